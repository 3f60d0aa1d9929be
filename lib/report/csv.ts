import { DETECTOR_NAMES, DETECTORS, type Spectrum } from '../receiver/spectrum.js';
import type { Waveform } from '../waveform/waveform.js';

export interface Column {
  /** Always one of our own names, so it needs no quoting. */
  readonly name: string;
  readonly values: ArrayLike<number>;
  /** All digits are kept by default. */
  readonly decimals?: number;
}

export function formatCsv(columns: readonly Column[]): string {
  const cell = ({ values, decimals }: Column, row: number): string => {
    if (!Number.isFinite(values[row])) return '';
    return decimals === undefined ? String(values[row]) : values[row].toFixed(decimals);
  };
  const rows = Array.from({ length: columns[0].values.length }, (_, row) =>
    columns.map((column) => cell(column, row)).join(','),
  );
  return `${columns.map(({ name }) => name).join(',')}\n${rows.join('\n')}\n`;
}

export function spectrumCsv({ frequenciesHz, levelsDbuv }: Spectrum): string {
  return formatCsv([
    { name: 'frequency_hz', values: frequenciesHz },
    ...DETECTORS.map((detector) => ({
      name: `${DETECTOR_NAMES[detector].key}_dbuv`,
      values: levelsDbuv[detector],
      decimals: 2,
    })),
  ]);
}

export function waveformCsv({ timesS, channels }: Waveform): string {
  return formatCsv([{ name: 'time_s', values: timesS }, ...channels]);
}
