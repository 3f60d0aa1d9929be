import { magnitude, project } from '../core/complex-matrix.js';
import { decibels, quantile } from '../core/vectors.js';
import { type Line, modalBasis, modeName } from '../network/lines.js';
import type { Network } from '../network/network.js';
import { evaluateModel, type RationalModel } from './rational-model.js';
import type { FitData } from './responses.js';

/** A model against its data. */
export interface FitError {
  /** Of each mode's transmission, where the loss is under 90 dB and the data stand 20 dB above their noise. */
  readonly worstDb: number;
  readonly worstHz: number;
  readonly percentile95Db: number;
  /** The largest |S_model − S_data| of any single-ended entry. */
  readonly largestDeviation: number;
}

/** A modal transmission (for a part without lines, an S-parameter) in the data and in the model. */
export interface ComparedCurve {
  readonly name: string;
  readonly dataDb: Float64Array;
  readonly modelDb: Float64Array;
}

const DEEPEST_JUDGED_DB = -90;
const DEEPEST_JUDGED_REFLECTION_DB = -40;

export function compareWithData(
  model: RationalModel,
  network: Network,
  lines: readonly Line[],
  { responses, frequenciesHz }: FitData,
): { error: FitError; curves: ComparedCurve[] } {
  const basis = modalBasis(lines, network.ports);
  const modelled = Array.from(frequenciesHz, (frequencyHz) => evaluateModel(model, frequencyHz));
  const misses: { db: number; hz: number }[] = [];
  const curves = responses
    .filter(({ row, column }) => lines.length === 0 || row === column + lines.length)
    .map(({ row, column, noise }) => {
      const [dataDb, modelDb] = [network.s, modelled].map((matrices) =>
        Float64Array.from(matrices, (s) => decibels(magnitude(project(s, basis[row], basis[column])) + 1e-15)),
      );
      const deepest = row === column ? DEEPEST_JUDGED_REFLECTION_DB : DEEPEST_JUDGED_DB;
      dataDb.forEach((db, i) => {
        if (db < Math.max(deepest, decibels(10 * noise[i]))) return;
        misses.push({ db: Math.abs(modelDb[i] - db), hz: frequenciesHz[i] });
      });
      return { name: lines.length > 0 ? modeName(column, lines.length) : `S${row + 1}${column + 1}`, dataDb, modelDb };
    });

  let largestDeviation = 0;
  modelled.forEach(({ re, im }, i) => {
    for (let k = 0; k < re.length; k++) {
      largestDeviation = Math.max(largestDeviation, Math.hypot(re[k] - network.s[i].re[k], im[k] - network.s[i].im[k]));
    }
  });
  const worst = misses.reduce((a, b) => (b.db > a.db ? b : a), { db: 0, hz: frequenciesHz[0] });
  const percentile95Db = quantile([0, ...misses.map(({ db }) => db)], 0.95);
  return { error: { worstDb: worst.db, worstHz: worst.hz, percentile95Db, largestDeviation }, curves };
}
