import { type Complex, zeroMatrix } from '../core/complex-matrix.js';
import { leastSquares } from '../core/least-squares.js';
import { beyondNoise } from '../core/noise.js';
import { addScaled, zeroColumns } from '../core/vectors.js';
import { basisColumns, partialFractions } from './basis.js';
import type { RationalModel } from './rational-model.js';
import { changeFromDc, type FitData, type Response, weighted } from './responses.js';

/** The responses as combinations of `basisColumns`. */
export interface ResidueFit {
  readonly poles: readonly Complex[];
  /** For each response. The last coefficient is the DC value. */
  readonly coefficients: readonly Float64Array[];
  /** For each response, R by columns: changing the free coefficients by Δ adds |R·Δ|² to the squared error. */
  readonly factors: readonly (readonly Float64Array[])[];
}

/** A coefficient of 1 costs as much as this relative error at every sample. It keeps the extrapolation tame. */
const RIDGE = 3e-4;

/** Weighted least squares for fixed poles. A response's value at DC is met exactly. */
export function fitResidues(data: FitData, poles: readonly Complex[]): ResidueFit {
  const basis = basisColumns(poles, data.frequenciesHz);
  const count = data.frequenciesHz.length;
  const free = data.responses[0].atDc === undefined ? basis.length : basis.length - 1;
  const [target, ...columns] = zeroColumns(free + 1, 2 * count + free);
  const fits = data.responses.map((response) => {
    const coefficients = new Float64Array(basis.length);
    coefficients[basis.length - 1] = response.atDc ?? 0;
    columns.forEach((column, k) => {
      weighted(basis[k], response.weights, column)[2 * count + k] = RIDGE * Math.sqrt(count);
    });
    coefficients.set(leastSquares(columns, weighted(changeFromDc(response), response.weights, target)));
    return { coefficients, factor: columns.map((column) => column.slice(0, free)) };
  });
  return { poles, coefficients: fits.map((fit) => fit.coefficients), factors: fits.map((fit) => fit.factor) };
}

/** For each response, its weighted error at each frequency, less what its noise explains. */
export function relativeErrors(data: FitData, { poles, coefficients }: ResidueFit): Float64Array[] {
  const basis = basisColumns(poles, data.frequenciesHz);
  return data.responses.map(({ values, weights, noise }, r) => {
    const miss = values.slice();
    basis.forEach((phi, k) => {
      addScaled(miss, -coefficients[r][k], phi);
    });
    return beyondNoise(miss, noise).map((error, i) => error * weights[i]);
  });
}

/** The single-ended pole-residue form of a fit. */
export function toModel(
  { ports, responses }: { readonly ports: number; readonly responses: readonly Pick<Response, 'pattern'>[] },
  { poles, coefficients }: Omit<ResidueFit, 'factors'>,
): RationalModel {
  const residues = poles.map(() => zeroMatrix(ports));
  const constant = new Float64Array(ports * ports);
  responses.forEach(({ pattern }, r) => {
    const fractions = partialFractions(poles, coefficients[r]);
    addScaled(constant, fractions.constant, pattern);
    fractions.residues.forEach(({ re, im }, k) => {
      addScaled(residues[k].re, re, pattern);
      addScaled(residues[k].im, im, pattern);
    });
  });
  return { ports, poles, residues, constant };
}
