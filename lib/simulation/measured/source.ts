import type { AcSolver } from '../../engine/ac-solver.js';
import type { Bench } from '../../setup/bench.js';
import { probeLisns } from '../phasor/ac-probes.js';
import { scanSweeps } from '../phasor/grid.js';
import type { EquivalentSource } from '../phasor/source.js';
import { withoutRun } from '../run-figures.js';

/** What the checks of the phasor method would take from a converter's harmonics. */
export const NO_SOLUTION = { spreadDb: () => 0, ripple: { peakVolts: 0, frequencyHz: 0 } };

/** The LISNs of a measured converter, whose levels are in its bench. */
export async function measuredSource(bench: Bench, solver: AcSolver): Promise<EquivalentSource> {
  const { grid, lisns } = await probeLisns(bench, scanSweeps(bench.scanned), solver);
  const referenceDescription = 'the LISNs alone';
  return {
    grid,
    lisns,
    reference: lisns,
    referenceDescription,
    phases: [],
    residues: [],
    ...withoutRun(bench, solver.engine),
  };
}
