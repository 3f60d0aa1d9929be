import { matrixFrom } from '../core/complex-matrix.js';
import { logSpace } from '../core/vectors.js';

export const divide = (a, b) => {
  const norm = b.re ** 2 + b.im ** 2;
  return { re: (a.re * b.re + a.im * b.im) / norm, im: (a.im * b.re - a.re * b.im) / norm };
};
export const invert = (z) => divide({ re: 1, im: 0 }, z);

/** A synthetic ferrite bead: 0.2 Ω in series with 2 µH ∥ 600 Ω ∥ 1 pF. */
export function beadImpedance(omega) {
  const core = invert({ re: 1 / 600, im: omega * 1e-12 - 1 / (omega * 2e-6) });
  return { re: core.re + 0.2, im: core.im };
}

/** The closed form for an impedance in series between two 50 Ω ports, with every entry times `gain`. */
export function seriesPart(impedanceAt, { fromHz = 1e4, toHz = 1e9, points = 201, gain = 1 } = {}) {
  const frequenciesHz = Float64Array.from(logSpace(fromHz, toHz, points));
  const s = Array.from(frequenciesHz, (hz) => {
    const z = impedanceAt(2 * Math.PI * hz);
    const sum = { re: (z.re + 100) / gain, im: z.im / gain };
    return matrixFrom(2, (row, column) => divide(row === column ? z : { re: 100, im: 0 }, sum));
  });
  return { source: 'part.s2p', ports: 2, frequenciesHz, s, warnings: [] };
}

/** New port i is old port `order[i]`. */
export function renumbered(network, order) {
  const s = network.s.map(({ size, re, im }) =>
    matrixFrom(size, (i, j) => ({ re: re[order[i] * size + order[j]], im: im[order[i] * size + order[j]] })),
  );
  return { ...network, s };
}

export function touchstoneText({ frequenciesHz, s }) {
  const rows = s.map(({ re, im }, i) => [frequenciesHz[i], ...[...re].flatMap((value, k) => [value, im[k]])].join(' '));
  return `# Hz S RI R 50\n${rows.join('\n')}\n`;
}

export function largestDifference(a, b) {
  return Math.max(...a.re.map((value, k) => Math.hypot(value - b.re[k], a.im[k] - b.im[k])));
}
