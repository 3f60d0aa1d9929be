import { formatQuantity } from '../core/quantity.js';

export interface AxisSpec {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  readonly isLog?: boolean;
  /** Ticks are written with SI prefixes of this unit; as plain numbers without it. */
  readonly unit?: string;
}

export interface Axis {
  /** From 0 at the axis's start to 1 at its end. */
  readonly share: (value: number) => number;
  /** A tick without a label is a minor one. */
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

/** 1, 2 or 5 times a power of ten, for about eight intervals. */
function roundStep(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span / 9));
  return power * ([1, 2, 5].find((factor) => span / (power * factor) <= 9) ?? 10);
}

/** The range, widened to whole ticks. */
export function roundedRange(min: number, max: number): { from: number; to: number } {
  const span = max - min > 1e-9 * Math.abs(max) ? max - min : Math.abs(max) / 10 || 1;
  const step = roundStep(span);
  return { from: step * Math.floor(min / step), to: step * Math.ceil((min + span) / step) };
}

export function makeAxis({ from, to, isLog, unit }: AxisSpec): Axis {
  const label = (value: number): string =>
    unit === undefined ? String(Number(value.toPrecision(8))) : formatQuantity(value, unit, 8);
  const decades = Math.log10(to / from);
  if (!isLog || decades < 0.7) {
    const step = roundStep(to - from);
    const first = Math.ceil(from / step - 1e-9);
    const values = Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
    return {
      share: (value) => (value - from) / (to - from),
      ticks: values.map((value) => ({ value, label: label(value) })),
    };
  }
  const labelled = decades < 3.2 ? [1, 2, 5] : [1];
  const ticks = [];
  for (let power = Math.floor(Math.log10(from)); power <= Math.log10(to); power++) {
    for (let digit = 1; digit < 10; digit++) {
      const value = Number(`${digit}e${power}`);
      if (value >= from && value <= to) ticks.push({ value, label: labelled.includes(digit) ? label(value) : '' });
    }
  }
  return { share: (value) => Math.log10(value / from) / decades, ticks };
}
