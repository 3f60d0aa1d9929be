import { type Complex, type ComplexMatrix, entry, magnitude, project, zeroMatrix } from '../core/complex-matrix.js';
import { leastSquares } from '../core/least-squares.js';
import { formatQuantity } from '../core/quantity.js';
import { dot, quantile } from '../core/vectors.js';
import { type Line, modalBasis } from '../network/lines.js';
import { cayley, type Network, REFERENCE_OHMS } from '../network/network.js';

/** What a model is held to at 0 Hz. */
export interface DcPoint {
  /** S(0), row by row. Absent where the part is no plain conductor or capacitor: the fit then extrapolates freely. */
  readonly matrix?: Float64Array;
  /** The resistance of each line, where the lines conduct. */
  readonly lineOhms?: number;
  /** What was assumed and why, as a sentence. */
  readonly note: string;
  readonly warnings: readonly string[];
}

/** From each port to the reference. It keeps S(0) strictly passive and draws 20 µA at 200 V. */
const LEAKAGE_OHMS = 1e7;
const LEAST_LINE_OHMS = 1e-3;
const ASSUMED_LINE_OHMS = 1e-2;

function dcMatrix(ports: number, conducting: readonly Line[], lineOhms: number): Float64Array {
  const admittance = zeroMatrix(ports);
  const add = (row: number, column: number, ohms: number): void => {
    admittance.re[row * ports + column] += REFERENCE_OHMS / ohms;
  };
  for (let port = 0; port < ports; port++) add(port, port, LEAKAGE_OHMS);
  for (const { supplyPort, loadPort } of conducting) {
    for (const row of [supplyPort, loadPort]) {
      for (const column of [supplyPort, loadPort]) add(row, column, row === column ? lineOhms : -lineOhms);
    }
  }
  return cayley(admittance).re;
}

/**
 * The series impedance of a line over 50 Ω: the chain parameter B = ((1 + S11)(1 + S22) − S12·S21)/(2·S21). Several
 * lines are read in the differential mode, which has no core loss.
 */
function seriesImpedance(s: ComplexMatrix, lines: readonly Line[]): Complex {
  const basis = modalBasis(lines, s.size);
  const mode = Math.min(1, lines.length - 1);
  const [input, output] = [basis[mode], basis[lines.length + mode]];
  const times = (a: Complex, b: Complex): Complex => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
  const [near, far] = [input, output].map((side) => {
    const { re, im } = project(s, side, side);
    return { re: 1 + re, im };
  });
  const [forward, reverse] = [project(s, output, input), project(s, input, output)];
  const through = { re: (forward.re + reverse.re) / 2, im: (forward.im + reverse.im) / 2 };
  const [ends, loop] = [times(near, far), times(through, through)];
  const norm = 2 * magnitude(through) ** 2;
  return times({ re: ends.re - loop.re, im: ends.im - loop.im }, { re: through.re / norm, im: -through.im / norm });
}

/** Whether a 2-port with its ends tied together takes no current to the reference, or only a capacitor's. */
function isInsulated(s: ComplexMatrix): boolean {
  const { re, im } = project(s, [0.5, 0.5], [1, 1]);
  const admittance = entry(cayley({ size: 1, re: Float64Array.of(re), im: Float64Array.of(im) }), 0, 0);
  return admittance.im > Math.abs(admittance.re) || magnitude(admittance) < 0.025;
}

/** R₀ of R₀ + k·f² through the given resistances, with its standard error. */
function extrapolateToDc(frequenciesHz: Float64Array, ohms: Float64Array): { value: number; error: number } {
  const squares = frequenciesHz.map((frequencyHz) => (frequencyHz / frequenciesHz[0]) ** 2);
  const [ones, residual] = [ohms.map(() => 1), ohms.slice()];
  const [, value] = leastSquares([squares, ones], residual);
  return { value, error: Math.sqrt(dot(residual, residual, 2) / Math.max(1, ohms.length - 2)) / Math.abs(ones[1]) };
}

/** The lines' resistance by a 0 Hz row; NaN unless each line's is plausible. */
function resistanceOfRow(row: ComplexMatrix, lines: readonly Line[], mostOhms: number): number {
  const each = lines.map((line) => 2 * REFERENCE_OHMS * (1 / entry(row, line.loadPort, line.supplyPort).re - 1));
  return each.every((ohms) => ohms >= 0 && ohms <= mostOhms) ? quantile(each, 0.5) : NaN;
}

/** Decides on S(0) from the lowest frequencies of `network`, which has no 0 Hz row; `zeroHzRow` is the file's. */
export function findDcPoint(
  network: Network,
  lines: readonly Line[],
  { zeroHzRow, givenOhms }: { zeroHzRow?: ComplexMatrix; givenOhms?: number },
): DcPoint {
  const { ports, frequenciesHz } = network;
  const conducting = (ohms: number, reason: string, warnings: string[] = []): DcPoint => {
    const lineOhms = Math.max(ohms, LEAST_LINE_OHMS);
    const note = `At DC each line is held to ${formatQuantity(lineOhms, 'Ω', 3)}, ${reason}.`;
    return { matrix: dcMatrix(ports, lines, lineOhms), lineOhms, note, warnings };
  };
  const free = { note: 'The part is no plain series conductor, so its DC behaviour is extrapolated.', warnings: [] };
  if (lines.length === 0) return free;
  if (givenOhms !== undefined) return conducting(givenOhms, 'as given');

  const count = Math.max(4, frequenciesHz.filter((frequencyHz) => frequencyHz < 2 * frequenciesHz[0]).length);
  const lowest = network.s.slice(0, count);
  const series = lowest.map((s) => seriesImpedance(s, lines));
  const mostly = <T>(values: T[], test: (value: T) => boolean): boolean => values.filter(test).length > count / 2;
  if (lines.length === 1) {
    if (!mostly(lowest, isInsulated)) return free;
    const fallsWithFrequency = magnitude(series[count - 1]) < magnitude(series[0]);
    if (fallsWithFrequency && mostly(series, (z) => -z.im > Math.max(Math.abs(z.re), 1e-3))) {
      return { matrix: dcMatrix(ports, [], 0), note: 'The part is a series capacitor and blocks DC.', warnings: [] };
    }
    // With 60 dB of loss at the lowest frequency, as in a band-pass, the series impedance is only noise.
    if (mostly(series, (z) => magnitude(z) > 2000)) return free;
  }

  const ohms = Float64Array.from(series, (z) => z.re * REFERENCE_OHMS);
  // A winding's resistance only rises with frequency; 0.5 Ω allows for the analyser's calibration.
  const fromRow = zeroHzRow ? resistanceOfRow(zeroHzRow, lines, 1.5 * Math.abs(quantile(ohms, 0.5)) + 0.5) : NaN;
  if (!Number.isNaN(fromRow)) return conducting(fromRow, "from the file's 0 Hz row");
  const warnings = zeroHzRow ? [`${network.source}: the 0 Hz row contradicts the other data and was ignored.`] : [];
  const { value, error } = extrapolateToDc(frequenciesHz.subarray(0, count), ohms);
  const override = 'give the datasheet value with --dc-resistance (in a setup: dc_resistance)';
  return value > 2 * error
    ? conducting(value, `extrapolated from ${formatQuantity(frequenciesHz[0], 'Hz')}; ${override}`, warnings)
    : conducting(ASSUMED_LINE_OHMS, `a guess, as the data do not show it; ${override}`, warnings);
}
