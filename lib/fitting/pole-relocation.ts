import { type Complex, magnitude } from '../core/complex-matrix.js';
import { eigenvalues } from '../core/eigenvalues.js';
import { leastSquares, triangularise } from '../core/least-squares.js';
import { dot, mean } from '../core/vectors.js';
import { basisColumns, partialFractions } from './basis.js';
import { realise, stateMatrix } from './rational-model.js';
import { type FitData, weighted } from './responses.js';

/** Poles stay within this factor of the data's band: further out they only slow a transient or stiffen it. */
const REACH = 100;
/** A Q of 250. Sharper poles hide between the samples. */
const LEAST_DAMPING = 0.002;

/** −w·H·φ: the columns of the unknown weighting function σ. */
function sigmaColumn(phi: Float64Array, weightedValues: Float64Array): Float64Array {
  const count = phi.length / 2;
  const column = new Float64Array(2 * count);
  for (let i = 0, j = count; i < count; i++, j++) {
    column[i] = weightedValues[j] * phi[j] - weightedValues[i] * phi[i];
    column[j] = -weightedValues[i] * phi[j] - weightedValues[j] * phi[i];
  }
  return column;
}

/** Solves σ·H ≈ Σ c·φ for σ. A QR for each response removes its c (Deschrijver 2008). */
function fitSigma(data: FitData, poles: readonly Complex[]): Float64Array {
  const basis = basisColumns(poles, data.frequenciesHz);
  const [size, count] = [basis.length, data.frequenciesHz.length];
  const rows = size * (data.responses.length + 1) + 1;
  const stacked = basis.map(() => new Float64Array(rows));
  let energy = 0;
  data.responses.forEach(({ values, weights }, r) => {
    const weightedValues = weighted(values, weights);
    energy += dot(weightedValues, weightedValues);
    const ofSigma = basis.map((phi) => sigmaColumn(phi, weightedValues));
    triangularise([...basis.map((phi) => weighted(phi, weights)), ...ofSigma]);
    ofSigma.forEach((column, k) => {
      stacked[k].set(column.subarray(size, 2 * size), r * size);
    });
  });
  // The relaxed condition of Gustavsen 2006: the mean of Re σ is 1.
  const scale = Math.sqrt(energy / count) || 1;
  const target = new Float64Array(rows);
  target[rows - 1] = scale;
  stacked.forEach((column, k) => {
    column[rows - 1] = scale * mean(basis[k].subarray(0, count));
    // With more poles than the data need, σ is not unique. This trace of damping leaves the spare ones in place.
    if (k < size - 1) column[rows - 1 - size + k] = 1e-10 * scale;
  });
  return leastSquares(stacked, target);
}

function admissible(zero: Complex, { frequenciesHz }: FitData): Complex {
  const [lowest, highest] = [frequenciesHz[0] / REACH, frequenciesHz[frequenciesHz.length - 1] * REACH];
  const size = Math.min(Math.max(magnitude(zero), 2 * Math.PI * lowest), 2 * Math.PI * highest);
  if (zero.im === 0) return { re: -size, im: 0 };
  const damping = Math.min(Math.max(Math.abs(zero.re) / magnitude(zero), LEAST_DAMPING), 0.9999);
  return { re: -size * damping, im: size * Math.sqrt(1 - damping * damping) };
}

/** One step of relaxed vector fitting: the zeros of σ, mirrored into the left half-plane, are the new poles. */
export function relocatePoles(data: FitData, poles: readonly Complex[]): Complex[] {
  const { residues, constant } = partialFractions(poles, fitSigma(data, poles));
  if (!(Math.abs(constant) > 1e-14)) return [...poles];
  const states = realise({
    ports: 1,
    poles,
    residues: residues.map(({ re, im }) => ({ size: 1, re: Float64Array.of(re), im: Float64Array.of(im) })),
    constant: Float64Array.of(constant),
  });
  const matrix = stateMatrix(states);
  states.forEach(({ input, rate }, i) => {
    if (input !== undefined) states.forEach(({ outputs }, j) => (matrix[i][j] -= (rate * outputs[0]) / constant));
  });
  return eigenvalues(matrix)
    .filter((zero) => zero.im >= 0)
    .map((zero) => admissible(zero, data))
    .sort((a, b) => magnitude(a) - magnitude(b));
}
