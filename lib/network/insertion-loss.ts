import { type ComplexMatrix, entry, magnitude, matrixFrom, project } from '../core/complex-matrix.js';
import { decibels } from '../core/vectors.js';
import { type Line, modalBasis } from './lines.js';
import { cayley } from './network.js';

/** The CISPR 17 test circuits, each between a 50 Ω source and a 50 Ω load. */
export type InsertionLossKind = 'symmetrical' | 'asymmetrical' | 'unsymmetrical';

/** |S21| of the 2-port that is left when each side's voltages are `drive` times one voltage. */
function reducedTransmission(immittance: ComplexMatrix, drive: readonly number[][], scale: number): number {
  const reduced = matrixFrom(2, (row, column) => {
    const { re, im } = project(immittance, drive[row], drive[column]);
    return { re: re * scale, im: im * scale };
  });
  return magnitude(entry(cayley(reduced), 1, 0));
}

export function insertionLossKinds(lines: readonly Line[]): InsertionLossKind[] {
  if (lines.length === 0) return [];
  return lines.length === 1 ? ['unsymmetrical'] : ['symmetrical', 'asymmetrical', 'unsymmetrical'];
}

/**
 * Insertion loss in dB. Asymmetrical joins the lines on each side, so admittances add. Symmetrical forces equal and
 * opposite currents through the first two, so impedances add. Unsymmetrical is the first line, with 50 Ω on the rest.
 */
export function insertionLossDb(s: ComplexMatrix, lines: readonly Line[], kind: InsertionLossKind): number {
  if (kind === 'unsymmetrical') return -decibels(magnitude(entry(s, lines[0].loadPort, lines[0].supplyPort)));
  const basis = modalBasis(lines, s.size);
  if (kind === 'asymmetrical') {
    return -decibels(reducedTransmission(cayley(s), [basis[0], basis[lines.length]], lines.length));
  }
  // Z/50 comes from −S as 50·Y does from S; the sign drops out of the magnitude.
  const negated = { size: s.size, re: s.re.map((value) => -value), im: s.im.map((value) => -value) };
  return -decibels(reducedTransmission(cayley(negated), [basis[1], basis[lines.length + 1]], 2));
}
