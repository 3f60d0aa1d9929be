import { loadLimit } from '../receiver/load-limit.js';
import { LEAST_STABILITY_DB } from '../simulation/phasor/assumptions.js';
import type { Assessor } from './assessor.js';
import { candidateOf, confirmed, type Entry, failuresOf, ranked, warningsOf } from './entries.js';
import { isFailure } from './failure.js';
import type { Candidate, FailedCase, Ranking } from './result.js';

/** How many of the best get an outline. */
const DRAWN = 6;
const MOST_RUN_WARNINGS = 10;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The outlines of the best and the worst, and that of the best without its filter. */
async function withOutlines(assessor: Assessor, entries: readonly Entry[]) {
  const subjectOf = ({ phasor: { design, solved } }: Entry) => ({ design, point: solved[0].point });
  const drawn = entries.filter((entry, i) => (i < DRAWN || i === entries.length - 1) && !confirmed(entry));
  const bare = entries.slice(0, 1).map((entry) => ({ ...subjectOf(entry), isUnfiltered: true }));
  const found = await assessor.look('outline', [...drawn.map(subjectOf), ...bare]);
  const outlines = found.map((outline) => (isFailure(outline) ? undefined : outline));
  return {
    entries: entries.map((entry) => ({ ...entry, outline: outlines[drawn.indexOf(entry)] })),
    unfiltered: outlines.at(drawn.length),
  };
}

function studyWarnings(
  entries: readonly Entry[],
  candidates: readonly Candidate[],
  failures: readonly FailedCase[],
): string[] {
  const ofRuns = [...new Set(entries.flatMap(({ phasor }) => warningsOf(phasor, 'runWarnings')))];
  const others = candidates.slice(1);
  const unstable = others.filter(({ stabilityDb = Infinity }) => stabilityDb < LEAST_STABILITY_DB).length;
  const warned = others.filter(({ warnings }) => warnings.length > 0).length;
  const isOvertaken = entries.some(confirmed) && !entries[0].transient;
  const when = (holds: boolean, warning: string): string[] => (holds ? [warning] : []);
  return [
    ...ofRuns.slice(0, MOST_RUN_WARNINGS),
    ...when(
      ofRuns.length > MOST_RUN_WARNINGS,
      `The converter's runs gave ${counted(ofRuns.length - MOST_RUN_WARNINGS, 'more warning')}.`,
    ),
    ...(candidates.at(0)?.warnings.map((warning) => `${others.length > 0 ? 'Rank 1: ' : ''}${warning}`) ?? []),
    ...when(
      isOvertaken,
      'The transients lowered the confirmed candidates, so the best is not confirmed. Raise confirm.',
    ),
    ...when(
      unstable > 0,
      `${counted(unstable, 'other candidate')} may oscillate with the converter: see Middlebrook's margin (stability_db).`,
    ),
    ...when(warned > 0, `There are warnings about ${counted(warned, 'other candidate')}, after the report's ranking.`),
    ...failures
      .slice(0, 1)
      .map(({ reason }) => `failed.csv lists ${counted(failures.length, 'failed case')}, such as: ${reason}`),
  ];
}

/** The ranking, less what only the whole run knows. */
export async function rankingOf(
  assessor: Assessor,
  all: readonly Entry[],
): Promise<Omit<Ranking, 'paths' | 'cases' | 'files'>> {
  const { study } = assessor;
  const { entries, unfiltered } = await withOutlines(assessor, ranked(all));
  const candidates = entries.map((entry, i) => candidateOf(study, entry, i + 1));
  const failures = all.flatMap((entry) => failuresOf(study, entry));
  const { limit, filter } = candidates.at(0)?.setup ?? {};
  return {
    candidates,
    failures,
    operatingPoints: study.points.length,
    limit: limit === undefined ? undefined : loadLimit(String(limit)),
    unscanned: entries.at(0)?.phasor.solved[0].unscanned ?? [],
    unfiltered: [filter ?? []].flat().length > 0 ? unfiltered : undefined,
    warnings: studyWarnings(entries, candidates, failures),
  };
}
