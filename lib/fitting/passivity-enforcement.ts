import { magnitude } from '../core/complex-matrix.js';
import { LeastDistanceProblem } from '../core/least-distance.js';
import { solveUpper, solveUpperTransposed } from '../core/least-squares.js';
import { largestSingularValue, type SingularPair, singularPairs } from '../core/singular-values.js';
import { addScaled, dot, logSpace, minAndMax } from '../core/vectors.js';
import { basisAt } from './basis.js';
import { activeFrequencies } from './passivity-test.js';
import { evaluateModel, type RationalModel } from './rational-model.js';
import { type ResidueFit, toModel } from './residues.js';
import type { FitData } from './responses.js';

const MAX_ROUNDS = 150;
const GRID_POINTS_PER_DECADE = 25;

/** Where violations are looked for between Hamiltonian tests: a log grid, made dense around each resonance. */
function searchGrid({ poles }: ResidueFit): number[] {
  const [lowest, highest] = minAndMax(poles.map((pole) => magnitude(pole) / (2 * Math.PI)));
  const [from, to] = [lowest / 300, highest * 100];
  const aroundPoles = poles.flatMap(({ re, im }) =>
    [-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4].map((widths) => (im + widths * re) / (2 * Math.PI)),
  );
  const evenly = logSpace(from, to, Math.ceil(GRID_POINTS_PER_DECADE * Math.log10(to / from)));
  return [0, ...evenly, ...aroundPoles.filter((frequencyHz) => frequencyHz > 0), Infinity];
}

/**
 * How far below 1 a cut holds a singular value. Near DC it must fit inside the megohms of the DC matrix. Above the data
 * it grows, which keeps the Hamiltonian well conditioned.
 */
function marginAt(frequencyHz: number, { frequenciesHz }: FitData): number {
  if (frequencyHz > 3 * frequenciesHz[frequenciesHz.length - 1]) return 1e-3;
  return 4e-6 + 2e-5 * Math.min(1, (frequencyHz / frequenciesHz[0]) ** 2);
}

/** The largest singular value's peak between two frequencies, by golden-section search. */
function peakBetween(model: RationalModel, low: number, high: number): number {
  const gain = (frequencyHz: number): number => largestSingularValue(evaluateModel(model, frequencyHz));
  let inner = low + 0.382 * (high - low);
  let [innerGain, near, far] = [gain(inner), low, high];
  for (let step = 0; step < 10; step++) {
    const probe = inner + 0.382 * (far - inner);
    const probeGain = gain(probe);
    if (probeGain > innerGain) [near, inner, innerGain] = [inner, probe, probeGain];
    else [near, far] = [probe, near];
  }
  return inner;
}

/** The frequencies to cut at: each peak of the gain that is over the bound, and a few points on its flanks. */
function findViolations(model: RationalModel, grid: readonly number[], data: FitData): number[] {
  const gains = grid.map((frequencyHz) => largestSingularValue(evaluateModel(model, frequencyHz)));
  return grid.flatMap((frequencyHz, i) => {
    const isOver = gains[i] > 1 - marginAt(frequencyHz, data) / 4;
    if (i === 0 || i >= grid.length - 2) return isOver ? [frequencyHz] : [];
    if (gains[i] < gains[i - 1] || gains[i] < gains[i + 1]) return isOver && i % 4 === 0 ? [frequencyHz] : [];
    if (gains[i] < 0.99) return [];
    const peak = peakBetween(model, grid[i - 1], grid[i + 1]);
    const peakIsOver = largestSingularValue(evaluateModel(model, peak)) > 1 - marginAt(peak, data) / 4;
    return peakIsOver ? [peak] : isOver ? [frequencyHz] : [];
  });
}

/** The cut Re(uᴴ·S·v) as a linear form in each response's coefficients. */
function cutGradients(data: FitData, fit: ResidueFit, frequencyHz: number, pair: SingularPair): Float64Array[] {
  const { left: u, right: v } = pair;
  const phi = basisAt(fit.poles, frequencyHz);
  return data.responses.map(({ pattern }) => {
    let [re, im] = [0, 0];
    pattern.forEach((share, k) => {
      const [i, j] = [Math.floor(k / data.ports), k % data.ports];
      re += share * (u.re[i] * v.re[j] + u.im[i] * v.im[j]);
      im += share * (u.re[i] * v.im[j] - u.im[i] * v.re[j]);
    });
    return phi.re.map((value, k) => re * value - im * phi.im[k]);
  });
}

/**
 * The passive fit nearest to the given one in its own weighted norm, or undefined if none was found.
 *
 * For fixed poles the passive fits are a convex set, and each singular pair (u, v) above 1 gives a plane
 * Re(uᴴ·S·v) ≤ 1 that cuts off the present fit and no passive one. In y = R·Δ the nearest fit inside all cuts so far
 * is a least-distance problem. A fit is returned only after the Hamiltonian test has passed it.
 */
export function enforcePassivity(data: FitData, start: ResidueFit): ResidueFit | undefined {
  const free = start.factors[0].length;
  const problem = new LeastDistanceProblem(free * data.responses.length);
  const grid = searchGrid(start);
  let fit = start;

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const model = toModel(data, fit);
    let violations = findViolations(
      model,
      [...new Set(grid)].sort((a, b) => a - b),
      data,
    );
    if (violations.length === 0) {
      violations = activeFrequencies(model);
      if (violations.length === 0) return fit;
      grid.push(...violations);
    }
    for (const frequencyHz of violations) {
      const margin = marginAt(frequencyHz, data);
      for (const pair of singularPairs(evaluateModel(model, frequencyHz))) {
        if (pair.value < 1 - margin) break;
        const normal = new Float64Array(problem.solution.length);
        let atStart = 0;
        cutGradients(data, start, frequencyHz, pair).forEach((gradient, r) => {
          atStart += dot(gradient, start.coefficients[r]);
          normal.set(solveUpperTransposed(start.factors[r], gradient), r * free);
        });
        problem.add(normal, 1 - margin - atStart, margin / 4);
      }
    }
    if (!problem.solve()) return undefined;
    const coefficients = start.coefficients.map((given, r) => {
      const moved = given.slice();
      addScaled(moved, 1, solveUpper(start.factors[r], problem.solution.subarray(r * free)));
      return moved;
    });
    fit = { ...start, coefficients };
  }
  return undefined;
}
