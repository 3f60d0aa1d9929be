export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A square matrix, row by row. */
export interface ComplexMatrix {
  readonly size: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function zeroMatrix(size: number): ComplexMatrix {
  return { size, re: new Float64Array(size * size), im: new Float64Array(size * size) };
}

export function matrixFrom(size: number, value: (row: number, column: number) => Complex): ComplexMatrix {
  const matrix = zeroMatrix(size);
  for (let k = 0; k < size * size; k++) {
    ({ re: matrix.re[k], im: matrix.im[k] } = value(Math.floor(k / size), k % size));
  }
  return matrix;
}

export function entry(matrix: ComplexMatrix, row: number, column: number): Complex {
  return { re: matrix.re[row * matrix.size + column], im: matrix.im[row * matrix.size + column] };
}

export function magnitude({ re, im }: Complex): number {
  return Math.sqrt(re * re + im * im);
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / norm, im: (a.im * b.re - a.re * b.im) / norm };
}

/** aᵀ·M·b for real vectors. */
export function project(matrix: ComplexMatrix, a: ArrayLike<number>, b: ArrayLike<number>): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0, k = 0; i < matrix.size; i++) {
    for (let j = 0; j < matrix.size; j++, k++) {
      re += a[i] * matrix.re[k] * b[j];
      im += a[i] * matrix.im[k] * b[j];
    }
  }
  return { re, im };
}

/** M·diag(scale) + diag(shift). */
export function scaleAndShift(
  matrix: ComplexMatrix,
  scale: (column: number) => number,
  shift: (column: number) => number,
): ComplexMatrix {
  return matrixFrom(matrix.size, (row, column) => {
    const { re, im } = entry(matrix, row, column);
    return { re: re * scale(column) + (row === column ? shift(column) : 0), im: im * scale(column) };
  });
}

/** A⁻¹·B by Gauss-Jordan elimination with row pivoting. A singular A gives non-finite entries. */
export function solve(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  const { size } = a;
  const joined = (part: 're' | 'im'): number[][] =>
    Array.from({ length: size }, (_, i) => [a, b].flatMap((m) => [...m[part].subarray(i * size, (i + 1) * size)]));
  const [re, im] = [joined('re'), joined('im')];
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) {
      if (Math.hypot(re[i][k], im[i][k]) > Math.hypot(re[pivot][k], im[pivot][k])) pivot = i;
    }
    [re[k], re[pivot], im[k], im[pivot]] = [re[pivot], re[k], im[pivot], im[k]];
    const norm = re[k][k] ** 2 + im[k][k] ** 2;
    const [inverseRe, inverseIm] = [re[k][k] / norm, -im[k][k] / norm];
    for (let j = k; j < 2 * size; j++) {
      [re[k][j], im[k][j]] = [re[k][j] * inverseRe - im[k][j] * inverseIm, re[k][j] * inverseIm + im[k][j] * inverseRe];
    }
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const [factorRe, factorIm] = [re[i][k], im[i][k]];
      for (let j = k; j < 2 * size; j++) {
        re[i][j] -= factorRe * re[k][j] - factorIm * im[k][j];
        im[i][j] -= factorRe * im[k][j] + factorIm * re[k][j];
      }
    }
  }
  return matrixFrom(size, (i, j) => ({ re: re[i][size + j], im: im[i][size + j] }));
}
