import { type Assessor, checkAnySolved } from './assessor.js';
import type { Design } from './designs.js';
import { type Entry, ranked } from './entries.js';
import { samplesOf } from './monte-carlo.js';

/** Solves every design by phasor, and the best by transient too. A shard does not know which those are. */
export async function solveDesigns(assessor: Assessor, designs: readonly Design[], isShard: boolean): Promise<Entry[]> {
  const assessments = await assessor.assess('phasor', designs, 'Solving');
  const entries = assessments.map((phasor) => ({ phasor }));
  if (isShard) return entries;
  checkAnySolved(assessments);
  const best = ranked(entries)
    .slice(0, assessor.study.confirm)
    .map(({ phasor }) => phasor.design);
  const transients = new Map(
    (await assessor.assess('transient', best, 'Confirming')).map((found) => [found.design, found]),
  );
  return entries.map(({ phasor }) => ({ phasor, transient: transients.get(phasor.design) }));
}

/** Adds Monte Carlo samples to the best. */
export async function withSamples(assessor: Assessor, entries: readonly Entry[]): Promise<Entry[]> {
  const { monteCarlo } = assessor.study;
  if (!monteCarlo) return [...entries];
  const chosen = ranked(entries).slice(0, monteCarlo.best);
  const designs = chosen.map(({ phasor }) => samplesOf(assessor.study, phasor.design, monteCarlo));
  const all = await assessor.assess('phasor', designs.flat(), 'Monte Carlo');
  const samples = new Map(chosen.map((entry, i) => [entry, all.splice(0, designs[i].length)]));
  return entries.map((entry) => ({ ...entry, samples: samples.get(entry) }));
}
