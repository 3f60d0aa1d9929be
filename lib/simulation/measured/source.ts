import type { AcSolver } from '../../engine/ac-solver.js';
import type { Bench } from '../../setup/bench.js';
import { probeLisns } from '../phasor/ac-probes.js';
import { scanSweeps } from '../phasor/grid.js';
import { type EquivalentSource, sourceWithoutRun } from '../phasor/source.js';

/** What the checks of the phasor method would take from a converter's harmonics. */
export const NO_SOLUTION = { spreadDb: () => 0, ripple: { peakVolts: 0, frequencyHz: 0 } };

/** The LISNs of a measured converter, whose levels are in its bench. */
export async function measuredSource(bench: Bench, solver: AcSolver): Promise<EquivalentSource> {
  const probed = await probeLisns(bench, scanSweeps(bench.scanned), solver);
  return { ...sourceWithoutRun(bench, probed, solver.engine), phases: [], residues: [] };
}
