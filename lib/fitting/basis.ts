import { type Complex, magnitude } from '../core/complex-matrix.js';
import { orderOf } from './rational-model.js';

/*
 * A response is fitted as c₀ + Σ cₖ·φₖ(s) with real c. Every φ is zero at DC and peaks near 1, so c₀ alone holds the
 * DC point and the columns need no further scaling. With g(p) = (|Re p|/|p|)·s/(s − p), a real pole gives φ = g(p) and
 * a pair gives g(p) + g(p*) and j·g(p) − j·g(p*).
 */

/** The functions φₖ at a frequency, which may be Infinity, then the constant 1. */
export function basisAt(poles: readonly Complex[], frequencyHz: number): { re: Float64Array; im: Float64Array } {
  const size = orderOf(poles) + 1;
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  const omega = 2 * Math.PI * frequencyHz;
  let k = 0;
  for (const pole of poles) {
    const damping = -pole.re / magnitude(pole);
    const g = (poleIm: number): Complex => {
      if (omega === Infinity) return { re: damping, im: 0 };
      const scale = (damping * omega) / (pole.re * pole.re + (omega - poleIm) ** 2);
      return { re: scale * (omega - poleIm), im: -scale * pole.re };
    };
    const upper = g(pole.im);
    if (pole.im === 0) {
      re[k] = upper.re;
      im[k++] = upper.im;
    } else {
      const lower = g(-pole.im);
      re[k] = upper.re + lower.re;
      im[k++] = upper.im + lower.im;
      re[k] = lower.im - upper.im;
      im[k++] = upper.re - lower.re;
    }
  }
  re[k] = 1;
  return { re, im };
}

/** One column for each function of `basisAt`: its real parts at all the frequencies, then its imaginary parts. */
export function basisColumns(poles: readonly Complex[], frequenciesHz: Float64Array): Float64Array[] {
  const count = frequenciesHz.length;
  const columns = Array.from({ length: orderOf(poles) + 1 }, () => new Float64Array(2 * count));
  frequenciesHz.forEach((frequencyHz, i) => {
    const { re, im } = basisAt(poles, frequencyHz);
    for (let k = 0; k < columns.length; k++) {
      columns[k][i] = re[k];
      columns[k][count + i] = im[k];
    }
  });
  return columns;
}

/** The same response as d + Σ rₖ/(s − pₖ). */
export function partialFractions(
  poles: readonly Complex[],
  coefficients: Float64Array,
): { residues: Complex[]; constant: number } {
  let constant = coefficients[coefficients.length - 1];
  let k = 0;
  const residues = poles.map((pole) => {
    const damping = -pole.re / magnitude(pole);
    const re = damping * coefficients[k++];
    const im = pole.im === 0 ? 0 : damping * coefficients[k++];
    constant += pole.im === 0 ? re : 2 * re;
    return { re: re * pole.re - im * pole.im, im: re * pole.im + im * pole.re };
  });
  return { residues, constant };
}
