import { RunError } from '../core/errors.js';
import { type Assessment, type Assessor, checkAnySolved, marginOf } from './assessor.js';
import { confirmed, type Entry } from './entries.js';
import { type Failure, isFailure } from './failure.js';
import type { Attenuation, Sizing } from './result.js';
import { smallestReaching } from './search.js';
import type { SizeGoal, SizingSpace } from './sizing.js';

/** If the transient finds less margin than is wanted, the search is repeated for that much more. */
const MOST_ROUNDS = 3;

/** The most that any operating point needs at each frequency. */
function neededAttenuation(excesses: readonly (Attenuation | Failure)[], marginDb: number): Attenuation {
  const rows = new Map<number, number[]>();
  for (const excess of excesses) {
    if (isFailure(excess)) throw new RunError(`The converter cannot be solved without its filter: ${excess.reason}`);
    excess.frequenciesHz.forEach((hz, i) => {
      const known = rows.get(hz) ?? [-Infinity, -Infinity];
      rows.set(
        hz,
        [excess.cmDb[i], excess.dmDb[i]].map((db, mode) => Math.max(known[mode], db + marginDb)),
      );
    });
  }
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const [cmDb, dmDb] = [0, 1].map((mode) => Float64Array.from(sorted, ([, modes]) => modes[mode]));
  return { frequenciesHz: Float64Array.from(sorted, ([hz]) => hz), cmDb, dmDb };
}

async function smallestFilter(assessor: Assessor, space: SizingSpace, wantedDb: number): Promise<Assessment> {
  const { rungs } = await smallestReaching(space.lengths, wantedDb, async (all) =>
    (await assessor.assess('phasor', all.map(space.designAt), 'Sizing')).map(marginOf),
  );
  const found = await assessor.assess('phasor', [space.designAt(rungs)], 'Sizing');
  checkAnySolved(found);
  return found[0];
}

/** The attenuation that is needed, and the smallest filter that gives the wanted margin. */
export async function sizeFilter(
  assessor: Assessor,
  space: SizingSpace,
  goal: SizeGoal,
): Promise<{ entry: Entry; sizing: Sizing }> {
  const { points, confirm } = assessor.study;
  for (let [round, askedDb] = [1, goal.margin]; ; round++) {
    const phasor = await smallestFilter(assessor, space, askedDb);
    const [transient] = confirm > 0 ? await assessor.assess('transient', [phasor.design], 'Confirming') : [undefined];
    const entry = { phasor, transient };
    const marginDb = marginOf(confirmed(entry) ?? phasor);
    if (marginDb < goal.margin && marginOf(phasor) >= askedDb && round < MOST_ROUNDS) {
      askedDb = goal.margin + marginOf(phasor) - marginDb;
      continue;
    }
    const unfiltered = points.map((point) => ({ design: phasor.design, point, isUnfiltered: true }));
    const sizing = {
      wantedMarginDb: goal.margin,
      mostLeakageAmps: space.mostLeakageAmps,
      isReached: marginDb >= goal.margin,
      parts: phasor.solved[0].parts,
      attenuation: neededAttenuation(await assessor.look('excess', unfiltered), goal.margin),
    };
    return { entry, sizing };
  }
}
