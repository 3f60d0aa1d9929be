import type { Complex } from '../core/complex-matrix.js';
import { dot, largest, minAndMax } from '../core/vectors.js';
import { relocatePoles } from './pole-relocation.js';
import { orderOf } from './rational-model.js';
import { fitResidues, relativeErrors, type ResidueFit } from './residues.js';
import { type FitData, thinOut } from './responses.js';

export interface PoleSet {
  readonly fit: ResidueFit;
  /** Of the relative errors beyond the noise, over frequency. */
  readonly worstError: number;
  readonly rmsError: number;
}

export const LOWEST_ORDER = 5;
/** The relative error at which the order stops rising: 0.09 dB. */
const TOLERANCE = 0.01;
const RELOCATION_SAMPLES = 400;
const RELOCATIONS_PER_ORDER = 4;

function realPoleAt(frequencyHz: number): Complex {
  return { re: -2 * Math.PI * frequencyHz, im: 0 };
}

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

/**
 * Pole sets of rising order, up to `highestOrder`. Each grows out of the one before. Two fixed real poles on each side
 * of the data give the way to the DC point and to a passive D some room.
 */
export function* growingPoleSets(data: FitData, highestOrder: number, dcMatrix?: Float64Array): Generator<PoleSet> {
  const samples = thinOut(data, RELOCATION_SAMPLES);
  const [lowest, highest] = minAndMax(data.frequenciesHz);
  const outOfBand = [lowest / 15, lowest / 3, highest * 3, highest * 15].map(realPoleAt);
  const middle = Math.sqrt(lowest * highest);
  let moving = [highestOrder % 2 === 1 ? realPoleAt(middle) : pairAt(middle)];
  for (;;) {
    for (let step = 0; step < RELOCATIONS_PER_ORDER; step++) moving = relocatePoles(samples, moving);
    const fit = fitResidues(data, [...moving, ...outOfBand], dcMatrix);
    const errors = relativeErrors(data, fit);
    yield { fit, worstError: largest(errors), rmsError: Math.sqrt(dot(errors, errors) / errors.length) };

    const order = orderOf(fit.poles);
    if (order >= highestOrder) return;
    const pairs = Math.min(1 + Math.floor(order / 20), (highestOrder - order) / 2);
    moving = [...moving, ...whereErrorLies(data.frequenciesHz, errors, pairs).map(pairAt)];
  }
}

/** The fits worth making passive, best first: the smallest that reaches the tolerance or stops gaining, then larger. */
export function* fitsWorthKeeping(sets: Iterable<PoleSet>): Generator<ResidueFit> {
  // The last set that was a real gain, and those after it.
  const pending: PoleSet[] = [];
  let searching = true;
  for (const set of sets) {
    const isEnough = set.worstError <= TOLERANCE;
    if (isEnough || set.rmsError < 0.8 * (pending.at(0)?.rmsError ?? Infinity)) pending.length = 0;
    pending.push(set);
    // Far from the data a plateau is no noise floor: the next resonance may need several more poles.
    const patience = pending[0].rmsError < 5 * TOLERANCE ? 3 : Infinity;
    searching &&= !isEnough && pending.length <= patience;
    if (!searching) yield* pending.splice(0).map(({ fit }) => fit);
  }
  yield* pending.map(({ fit }) => fit);
}
