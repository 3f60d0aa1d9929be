import type { Complex } from '../core/complex-matrix.js';
import { dot, logSpace, minAndMax } from '../core/vectors.js';
import { relocatePoles } from './pole-relocation.js';
import { orderOf } from './rational-model.js';
import { fitResidues, relativeErrors } from './residues.js';
import { type FitData, thinOut } from './responses.js';

export interface PoleSet {
  readonly poles: readonly Complex[];
  /** Of the relative errors beyond the noise, over frequency. */
  readonly worstError: number;
  readonly rmsError: number;
}

const RELOCATION_SAMPLES = 400;
const RELOCATIONS_PER_ORDER = 4;

function pairAt(frequencyHz: number): Complex {
  return { re: -0.2 * Math.PI * frequencyHz, im: 2 * Math.PI * frequencyHz };
}

/** Frequencies for new poles, placed so that each takes an equal share of the remaining error. */
function whereErrorLies(frequenciesHz: Float64Array, errors: Float64Array, count: number): number[] {
  let total = 0;
  const running = errors.map((error) => (total += error * error + 1e-12));
  return Array.from({ length: count }, (_, k) => {
    const at = running.findIndex((sum) => sum >= (total * (k + 0.5)) / count);
    // The offset keeps two poles that share a sample apart.
    return frequenciesHz[at] * (1 + 0.03 * k);
  });
}

/** Relocated pole sets of rising order, up to `highestOrder`. Each grows out of the one before. */
export function* growingPoleSets(data: FitData, highestOrder: number): Generator<PoleSet> {
  const samples = thinOut(data, RELOCATION_SAMPLES);
  const { frequenciesHz } = samples;
  const [lowest, highest] = minAndMax(frequenciesHz);
  const [middle] = logSpace(lowest, highest, 1);
  let poles = highestOrder % 2 === 1 ? [{ re: -2 * Math.PI * middle, im: 0 }] : [pairAt(middle)];
  for (;;) {
    for (let step = 0; step < RELOCATIONS_PER_ORDER; step++) poles = relocatePoles(samples, poles);
    const errors = relativeErrors(data, fitResidues(data, poles));
    yield { poles, worstError: minAndMax(errors)[1], rmsError: Math.sqrt(dot(errors, errors) / errors.length) };

    const order = orderOf(poles);
    if (order >= highestOrder) return;
    const pairs = Math.min(1 + Math.floor(order / 12), (highestOrder - order) / 2);
    poles = [...poles, ...whereErrorLies(data.frequenciesHz, errors, pairs).map(pairAt)];
  }
}
