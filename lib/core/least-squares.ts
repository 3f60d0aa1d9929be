import { addScaled, dot } from './vectors.js';

/**
 * Householder QR in place. Afterwards `columns[j][i]` is R's entry (i, j), and zero below the diagonal.
 * Columns from `count` on are right-hand sides: they are multiplied by Qᵀ. `npm run bench` compares it with ml-matrix.
 */
export function triangularise(columns: readonly Float64Array[], count = columns.length): void {
  for (let k = 0; k < Math.min(count, columns[0].length); k++) {
    const reflector = columns[k];
    const norm = Math.sqrt(dot(reflector, reflector, k));
    if (norm === 0) continue;
    const diagonal = reflector[k] > 0 ? -norm : norm;
    reflector[k] -= diagonal;
    const scale = 1 / (diagonal * reflector[k]);
    for (let j = k + 1; j < columns.length; j++) {
      addScaled(columns[j], scale * dot(reflector, columns[j], k), reflector, k);
    }
    reflector.fill(0, k);
    reflector[k] = diagonal;
  }
}

/** x of R·x = b, for an upper triangular R given by its columns. */
export function solveUpper(columns: readonly Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice(0, columns.length);
  for (let j = x.length - 1; j >= 0; j--) {
    const column = columns[j];
    x[j] /= column[j];
    for (let i = 0; i < j; i++) x[i] -= x[j] * column[i];
  }
  return x;
}

/** x of Rᵀ·x = b. */
export function solveUpperTransposed(columns: readonly Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice(0, columns.length);
  for (let j = 0; j < x.length; j++) {
    const column = columns[j];
    for (let i = 0; i < j; i++) x[j] -= column[i] * x[i];
    x[j] /= column[j];
  }
  return x;
}

/** The x that minimises |A·x − b|. It overwrites the columns of A with those of R, and b with Qᵀ·b. */
export function leastSquares(columns: readonly Float64Array[], b: Float64Array): Float64Array {
  triangularise([...columns, b], columns.length);
  return solveUpper(columns, b);
}
