import { DETECTOR_NAMES, READINGS, type Spectrum } from '../../receiver/spectrum.js';
import { formatCsv } from '../csv.js';

export function spectrumCsv({ frequenciesHz, levelsDbuv, fftDbuv, noiseFloorDbuv }: Spectrum, unit = 'dbuv'): string {
  const levels = READINGS.map((reading) => ({
    name: `${DETECTOR_NAMES[reading].key}_${unit}`,
    values: levelsDbuv[reading],
  }));
  if (fftDbuv) levels.push({ name: 'fft_dbuv', values: fftDbuv });
  if (noiseFloorDbuv) levels.push({ name: 'noise_floor_dbuv', values: noiseFloorDbuv });
  return formatCsv([
    { name: 'frequency_hz', values: frequenciesHz },
    ...levels.map((column) => ({ ...column, decimals: 2 })),
  ]);
}
