import { type Complex, zeroMatrix } from '../core/complex-matrix.js';
import { leastSquares } from '../core/least-squares.js';
import { addScaled, dot } from '../core/vectors.js';
import { basisColumns, partialFractions } from './basis.js';
import type { RationalModel } from './rational-model.js';
import { type FitData, weighted } from './responses.js';

/** The responses as combinations of `basisAt`. */
export interface ResidueFit {
  readonly poles: readonly Complex[];
  /** For each response. The last coefficient is the DC value. */
  readonly coefficients: readonly Float64Array[];
  /** For each response, R by columns: changing the free coefficients by Δ adds |R·Δ|² to the squared error. */
  readonly factors: readonly (readonly Float64Array[])[];
}

/** A coefficient of 1 costs as much as this relative error at every sample. It keeps the extrapolation tame. */
const RIDGE = 1e-4;

/** Weighted least squares for fixed poles. `dcMatrix`, single-ended and row by row, is met exactly. */
export function fitResidues(data: FitData, poles: readonly Complex[], dcMatrix?: Float64Array): ResidueFit {
  const basis = basisColumns(poles, data.frequenciesHz);
  const free = dcMatrix ? basis.slice(0, -1) : basis;
  const count = data.frequenciesHz.length;
  const fits = data.responses.map(({ values, weights, pattern }) => {
    const coefficients = new Float64Array(basis.length);
    const held = dcMatrix ? dot(pattern, dcMatrix) / dot(pattern, pattern) : 0;
    coefficients[basis.length - 1] = held;
    const columns = free.map((phi, k) => {
      const column = weighted(phi, weights, free.length);
      column[2 * count + k] = RIDGE * Math.sqrt(count);
      return column;
    });
    const target = values.map((value, i) => (i < count ? value - held : value));
    coefficients.set(leastSquares(columns, weighted(target, weights, free.length)));
    return { coefficients, factor: columns.map((column) => column.slice(0, free.length)) };
  });
  return { poles, coefficients: fits.map((fit) => fit.coefficients), factors: fits.map((fit) => fit.factor) };
}

/** At each frequency, the largest weighted error of any response, less what its noise explains. */
export function relativeErrors(data: FitData, { poles, coefficients }: ResidueFit): Float64Array {
  const basis = basisColumns(poles, data.frequenciesHz);
  const count = data.frequenciesHz.length;
  const errors = new Float64Array(count);
  data.responses.forEach(({ values, weights, noise }, r) => {
    const miss = values.slice();
    basis.forEach((phi, k) => {
      addScaled(miss, -coefficients[r][k], phi);
    });
    for (let i = 0; i < count; i++) {
      errors[i] = Math.max(errors[i], (Math.hypot(miss[i], miss[count + i]) - 3 * noise[i]) * weights[i]);
    }
  });
  return errors;
}

/** The single-ended pole-residue form of a fit. */
export function toModel({ ports, responses }: FitData, { poles, coefficients }: ResidueFit): RationalModel {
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
