import { type ComplexMatrix, magnitude, project } from '../core/complex-matrix.js';
import { InputError } from '../core/errors.js';
import { decibels, mean, quantile } from '../core/vectors.js';
import { formatLines, type Line, modalBasis, parseLines, portVector } from './lines.js';
import { cayley, type Network, REFERENCE_OHMS } from './network.js';

const LOWEST_POINTS = 7;
/** Data that begin above this may be past the resonances of the part, and get further tests. */
const SURELY_LOW_HZ = 30e3;
/** Admittances times 50 Ω below this (1 MΩ) are taken as no path at all. */
const NEGLIGIBLE_ADMITTANCE = 5e-5;
/** Up to this (5 kΩ) they may be the analyser's error, if every other pairing conducts many times better. */
const CALIBRATION_ERROR = 0.01;
const CLEAR_LEAD = 10;

function pairings(ports: readonly number[]): Line[][] {
  if (ports.length === 0) return [[]];
  const [supplyPort, ...others] = ports;
  return others.flatMap((loadPort) =>
    pairings(others.filter((port) => port !== loadPort)).map((rest) => [{ supplyPort, loadPort }, ...rest]),
  );
}

/**
 * With the ends of each line tied together, only capacitance joins one true line to another. A wrong pairing leaves a
 * winding between its "lines". This is the largest such admittance that a capacitor does not explain.
 */
function conductionBetweenLines(admittance: ComplexMatrix, lines: readonly Line[]): number {
  const tied = lines.map((line) => portVector(admittance.size, [line.supplyPort, line.loadPort]));
  const between = tied.flatMap((a, i) => tied.slice(i + 1).map((b) => project(admittance, a, b)));
  // The admittance between two nodes is the negative of their entry in Y.
  return Math.max(...between.map((y) => (-y.im > Math.abs(y.re) / 2 ? 0 : magnitude(y))));
}

function meanCommonModeDb(network: Network, lines: readonly Line[]): number {
  const basis = modalBasis(lines, network.ports);
  return mean(
    Float64Array.from(network.s, (s) => decibels(magnitude(project(s, basis[lines.length], basis[0])) + 1e-9)),
  );
}

/** Turns lines end for end where that makes the part block the common mode clearly better. Port 1 faces the supply. */
function orient(network: Network, lines: readonly Line[]): readonly Line[] {
  let best = lines;
  let bestDb = meanCommonModeDb(network, lines) - 3;
  for (let turns = 2; turns < 2 ** lines.length; turns += 2) {
    const turned = lines.map((line, i) =>
      (turns >> i) & 1 ? { supplyPort: line.loadPort, loadPort: line.supplyPort } : line,
    );
    const db = meanCommonModeDb(network, turned);
    if (db < bestDb) [best, bestDb] = [turned, db];
  }
  return best;
}

/**
 * Whether the DM voltage at either end follows that at the driven one. Past a filter's corner each stage turns the
 * phase over, and crossed lines cannot be told from straight ones.
 */
function isBelowCorner(s: ComplexMatrix, lines: readonly Line[]): boolean {
  const basis = modalBasis(lines, s.size);
  const sides = [basis[1], basis[lines.length + 1]];
  return sides.every((driven, i) => {
    const [reflected, far] = [project(s, driven, driven), project(s, sides[1 - i], driven)];
    const near = { re: 1 + reflected.re, im: reflected.im };
    return magnitude({ re: far.re - near.re, im: far.im - near.im }) < 0.3 * magnitude(near);
  });
}

/** Past resonance an X capacitor looks like a line of under 1 Ω and 300 nH, and a choke like under 1 nF between lines. */
function mayBeCapacitors(admittance: ComplexMatrix, frequencyHz: number, lines: readonly Line[]): boolean {
  const omega = 2 * Math.PI * frequencyHz;
  const siemens = (a: number[], b: number[]): number =>
    magnitude(project(admittance, portVector(admittance.size, a), portVector(admittance.size, b))) / REFERENCE_OHMS;
  const [first, second] = lines.map((line) => [line.supplyPort, line.loadPort]);
  const along = siemens(
    lines.map((line) => line.supplyPort),
    lines.map((line) => line.loadPort),
  );
  return along > 1 / (1 + omega * 300e-9) && siemens(first, second) < omega * 1e-9;
}

/**
 * Which ports are the ends of one conductor, in data without a 0 Hz row; undefined unless the data leave no doubt.
 * Odd port counts have no lines.
 */
export function findLines(network: Network): readonly Line[] | undefined {
  const { ports, frequenciesHz } = network;
  if (ports % 2 === 1) return [];
  const candidates = pairings(Array.from({ length: ports }, (_, port) => port));
  if (candidates.length === 1) return candidates[0];

  // On a linear sweep only the first point is low.
  const lowest = network.s.slice(0, LOWEST_POINTS).filter((_, i) => frequenciesHz[i] < 1.5 * frequenciesHz[0]);
  const admittances = lowest.map(cayley);
  const [best, second] = candidates
    .map((lines) => {
      const conductions = admittances.map((admittance) => conductionBetweenLines(admittance, lines));
      return { lines, conduction: Math.max(quantile(conductions, 0.5), NEGLIGIBLE_ADMITTANCE) };
    })
    .sort((a, b) => a.conduction - b.conduction);
  if (best.conduction > CALIBRATION_ERROR || second.conduction < CLEAR_LEAD * best.conduction) return undefined;
  const lines = orient(network, best.lines);
  if (frequenciesHz[0] <= SURELY_LOW_HZ) return lines;
  return isBelowCorner(lowest[0], lines) && !mayBeCapacitors(admittances[0], frequenciesHz[0], lines)
    ? lines
    : undefined;
}

/** The lines as given, with a warning if the data clearly show others; else those that the data show. */
export function chooseLines(network: Network, given?: string): { lines: readonly Line[]; warnings: string[] } {
  const file = network.source;
  const lines = given === undefined ? undefined : parseLines(given, network.ports, { file });
  const found = findLines(network);
  if (!lines) {
    if (found) return { lines: found, warnings: [] };
    throw new InputError(
      'the data do not show which ports are the ends of one line. Give the pairs, supply side first, like ' +
        '--lines 1-3,2-4 (in a setup: lines).',
      { file },
    );
  }
  const has = (set: readonly Line[], supplyPort: number, loadPort: number): boolean =>
    set.some((line) => line.supplyPort === supplyPort && line.loadPort === loadPort);
  const agrees =
    !found ||
    lines.every((line) => has(found, line.supplyPort, line.loadPort)) ||
    lines.every((line) => has(found, line.loadPort, line.supplyPort));
  const doubt = `the lines are given as ${formatLines(lines)}, but the data show ${formatLines(found ?? [])}`;
  return { lines, warnings: agrees ? [] : [`${file}: ${doubt}. If they are wrong, so is every result.`] };
}
