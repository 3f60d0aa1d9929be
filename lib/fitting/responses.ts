import { magnitude, project } from '../core/complex-matrix.js';
import { quantile } from '../core/vectors.js';
import { type Line, modalBasis } from '../network/lines.js';
import type { Network } from '../network/network.js';

/** One entry of the symmetrised modal S-matrix over frequency. */
export interface Response {
  readonly row: number;
  readonly column: number;
  /** What a unit of this response adds to the single-ended S-matrix, row by row. */
  readonly pattern: Float64Array;
  /** The real parts at all frequencies, then the imaginary parts. */
  readonly values: Float64Array;
  /** The r.m.s. scatter of the data at each frequency. */
  readonly noise: Float64Array;
  /** One over the size against which an error at each frequency is judged. */
  readonly weights: Float64Array;
}

export interface FitData {
  readonly ports: number;
  readonly frequenciesHz: Float64Array;
  readonly responses: readonly Response[];
}

const TRANSMISSION_FLOOR = 1e-5;
const REFLECTION_FLOOR = 1e-2;
/** The least distance from ±1 that counts: 0.02 is 0.5 Ω or 5 kΩ. */
const UNITY_FLOOR = 0.02;
const NOISE_MULTIPLE = 20;
const SIXTH_DIFFERENCE = [1, -6, 15, -20, 15, -6, 1];
const NOISE_WINDOW = 10;

/** A sixth difference removes a smooth curve and leaves the noise; the running median ignores sharp resonances. */
function estimateNoise(values: Float64Array): Float64Array {
  const count = values.length / 2;
  if (count <= 4 * NOISE_WINDOW) return new Float64Array(count);
  const gain = Math.hypot(...SIXTH_DIFFERENCE);
  const difference = (at: number): number => SIXTH_DIFFERENCE.reduce((sum, c, k) => sum + c * values[at + k], 0);
  const rough = Float64Array.from({ length: count - 6 }, (_, i) => Math.hypot(difference(i), difference(count + i)));
  return Float64Array.from({ length: count }, (_, i) => {
    const start = Math.max(0, Math.min(i - 3 - NOISE_WINDOW, rough.length - 2 * NOISE_WINDOW - 1));
    // The median of a complex Gaussian's magnitude is √ln 2 of its r.m.s.
    return quantile(rough.subarray(start, start + 2 * NOISE_WINDOW + 1), 0.5) / gain / Math.sqrt(Math.LN2);
  });
}

/**
 * Splits a network into modal responses with weights. A stop band is a small difference of large single-ended terms,
 * so only in the modal basis can it be given a relative weight. Near ±1 the impedance lies in the distance from ±1.
 */
export function modalResponses(network: Network, lines: readonly Line[]): FitData {
  const { ports, frequenciesHz } = network;
  const count = frequenciesHz.length;
  const basis = modalBasis(lines, ports);
  const sideSize = lines.length || 1;
  const through = lines.map((_, mode) =>
    network.s.map((s) => magnitude(project(s, basis[sideSize + mode], basis[mode]))),
  );

  const response = (row: number, column: number): Response => {
    const values = new Float64Array(2 * count);
    network.s.forEach((s, i) => {
      const [forward, reverse] = [project(s, basis[row], basis[column]), project(s, basis[column], basis[row])];
      values[i] = (forward.re + reverse.re) / 2;
      values[count + i] = (forward.im + reverse.im) / 2;
    });
    const [rowMode, columnMode] = [row % sideSize, column % sideSize];
    const floor = (i: number): number => {
      if (Math.floor(row / sideSize) === Math.floor(column / sideSize)) return REFLECTION_FLOOR;
      if (rowMode === columnMode) return TRANSMISSION_FLOOR;
      // Mode conversion matters only beside the direct paths with which it competes.
      return Math.max(TRANSMISSION_FLOOR, Math.sqrt(through[rowMode][i] * through[columnMode][i]));
    };
    const noise = estimateNoise(values);
    const weights = noise.map((scatter, i) => {
      const [re, im] = [values[i], values[count + i]];
      const fromUnity = Math.max(UNITY_FLOOR, Math.hypot(1 - Math.abs(re), im));
      return 1 / Math.max(Math.min(Math.hypot(re, im), fromUnity), floor(i), NOISE_MULTIPLE * scatter);
    });
    const pattern = Float64Array.from({ length: ports * ports }, (_, k) => {
      const [i, j] = [Math.floor(k / ports), k % ports];
      return basis[row][i] * basis[column][j] + (row === column ? 0 : basis[column][i] * basis[row][j]);
    });
    return { row, column, pattern, values, noise, weights };
  };
  const responses = basis.flatMap((_, row) => basis.slice(0, row + 1).map((__, column) => response(row, column)));
  return { ports, frequenciesHz, responses };
}

/** At most `most` of the samples: half spread evenly by index, half evenly in log frequency. */
export function thinOut(data: FitData, most: number): FitData {
  const { frequenciesHz } = data;
  const count = frequenciesHz.length;
  if (count <= most) return data;
  const logSpan = Math.log(frequenciesHz[count - 1] / frequenciesHz[0]);
  const slot = (i: number): number =>
    Math.floor(((most - 1) / 2) * (i / (count - 1) + Math.log(frequenciesHz[i] / frequenciesHz[0]) / logSpan));
  const kept = [...frequenciesHz.keys()].filter((i) => i === 0 || i === count - 1 || slot(i) > slot(i - 1));
  const pick = (values: Float64Array, indices = kept): Float64Array => Float64Array.from(indices, (i) => values[i]);
  return {
    ports: data.ports,
    frequenciesHz: pick(frequenciesHz),
    responses: data.responses.map((response) => ({
      ...response,
      values: pick(response.values, [...kept, ...kept.map((i) => count + i)]),
      noise: pick(response.noise),
      weights: pick(response.weights),
    })),
  };
}

/** A column of real then imaginary parts times the weights, followed by `spare` zeros. */
export function weighted(column: Float64Array, weights: Float64Array, spare = 0): Float64Array {
  const count = weights.length;
  const result = new Float64Array(2 * count + spare);
  for (let i = 0; i < count; i++) {
    result[i] = column[i] * weights[i];
    result[count + i] = column[count + i] * weights[i];
  }
  return result;
}
