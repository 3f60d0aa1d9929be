import { formatQuantity } from '../../core/wording.js';
import type { SetValues, Yield } from '../../study/result.js';

/** By what a path's last key holds. A netlist's parameter has no known unit. */
const UNITS: readonly (readonly [RegExp, string])[] = [
  [/\.params\./, ''],
  [/capacitance|capacitor$|damper$|parasitic$/, 'F'],
  [/inductance$|inductor$|choke$|leakage$|_ground$/, 'H'],
  [/resistance$/, 'Ω'],
  [/frequency$|^receiver\./, 'Hz'],
  [/voltage$|^supply\./, 'V'],
  [/current$/, 'A'],
  [/time$|skew$/, 's'],
  [/harness\.(length|height|spacing|diameter)$/, 'm'],
];

export function formatValue(path: string, value: number | string): string {
  if (typeof value === 'string') return value;
  const unit = UNITS.find(([pattern]) => pattern.test(path))?.[1];
  return unit === undefined && Math.abs(Math.log10(Math.abs(value))) < 2.5
    ? String(Number(value.toPrecision(4)))
    : formatQuantity(value, unit ?? '');
}

export function formatValues(values: SetValues): string {
  return Object.entries(values)
    .map(([path, value]) => `${path} = ${formatValue(path, value)}`)
    .join(', ');
}

/** Rounded down, so that 100 % means that every sample passed. */
export function formatShare(share: number): string {
  return `${Math.floor(1000 * share + 1e-9) / 10} %`;
}

export function describeYield({ share, samples, interval }: Yield): string {
  return `${formatShare(share)} of ${samples} samples pass (95 % confidence: ${interval.map(formatShare).join(' to ')})`;
}
