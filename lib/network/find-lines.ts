import { type ComplexMatrix, magnitude, project } from '../core/complex-matrix.js';
import { InputError } from '../core/errors.js';
import { decibels, mean, quantile } from '../core/vectors.js';
import { formatLines, type Line, modalBasis, portVector } from './lines.js';
import { cayley, type Network } from './network.js';

const LOWEST_POINTS = 7;
/** Admittances times 50 Ω below this (1 MΩ) are taken as no path at all. */
const NEGLIGIBLE_ADMITTANCE = 5e-5;
/** A pairing is taken when every other conducts this many times better between its lines. */
const CLEAR_LEAD = 5;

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
  return Math.max(...between.map((y) => (-y.im > Math.abs(y.re) / 2 ? 0 : magnitude(y))), NEGLIGIBLE_ADMITTANCE);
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

/** Finds which ports are the ends of one conductor, in data without a 0 Hz row. Odd port counts have no lines. */
export function findLines(network: Network): readonly Line[] {
  if (network.ports % 2 === 1) return [];
  const candidates = pairings(Array.from({ length: network.ports }, (_, port) => port));
  if (candidates.length === 1) return candidates[0];

  const admittances = network.s.slice(0, LOWEST_POINTS).map(cayley);
  const [best, second] = candidates
    .map((lines) => ({
      lines,
      conduction: quantile(
        admittances.map((admittance) => conductionBetweenLines(admittance, lines)),
        0.5,
      ),
    }))
    .sort((a, b) => a.conduction - b.conduction);
  if (second.conduction > CLEAR_LEAD * best.conduction) return orient(network, best.lines);
  throw new InputError(
    `the data do not show which ports are the ends of one line: "${formatLines(best.lines)}" and ` +
      `"${formatLines(second.lines)}" fit alike. Give the pairs, supply side first, with --lines (in a setup: lines).`,
    { file: network.source },
  );
}
