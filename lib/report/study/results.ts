import { largest } from '../../core/vectors.js';
import { formatQuantity } from '../../core/wording.js';
import type { CheckedSetup } from '../../setup/setup.js';
import type { Candidate, Ranking, Sizing } from '../../study/result.js';
import { benchViews } from '../bench/views.js';
import type { Page } from '../page.js';
import { assembleResults, type Results } from '../results.js';
import { formatMargin, limitFacts, unscannedDetails } from '../scan/verdict-views.js';
import { studyFiles, studySummary } from './files.js';
import { studyPlots } from './plots.js';
import { noteTables, rankingTable } from './tables.js';
import { describeYield, formatValues } from './wording.js';

function describeMargin({ marginDb, worstHz, mode, method }: Candidate): string {
  return `${formatMargin(marginDb)} at ${formatQuantity(worstHz, 'Hz', 5)} (${mode.toUpperCase()}, by ${method})`;
}

function describeSizing({ isReached, wantedMarginDb, mostLeakageAmps }: Sizing): string {
  const leakage = mostLeakageAmps === undefined ? '' : ` with at most ${formatQuantity(mostLeakageAmps, 'A')} to earth`;
  const goal = `a margin of ${wantedMarginDb} dB${leakage}`;
  return isReached
    ? `These are the smallest values found for ${goal}.`
    : `No values in the ranges reach ${goal}; these come nearest. Add a stage to the setup's filter, or give its parts less parasitics.`;
}

/** The words before the best margin. */
function subjectOf({ candidates, failures, sizing }: Ranking): string {
  if (sizing)
    return sizing.isReached
      ? 'the sized filter has'
      : `short of the ${sizing.wantedMarginDb} dB wanted, the best filter has`;
  const unranked = failures.filter(({ method, sample }) => method === 'phasor' && sample === undefined);
  const unsolved = new Set(unranked.map(({ values }) => JSON.stringify(values))).size;
  if (candidates.length + unsolved === 1) return 'worst margin';
  const passing = candidates.filter(({ marginDb }) => marginDb >= 0).length;
  const lost = unsolved > 0 ? `, and ${unsolved} could not be solved` : '';
  return `${passing} of ${candidates.length + unsolved} candidates pass${lost}; the best has`;
}

function headlineOf(ranking: Ranking): Page['headline'] {
  const { candidates, limit, shard, sizing, unscanned } = ranking;
  const best = candidates.at(0);
  if (shard || !best) {
    const text = `Shard ${String(shard?.index)} of ${String(shard?.count)}: ${candidates.length} candidates, ranked among themselves only.`;
    return {
      tone: 'plain',
      text,
      details: ['When all shards are done, run the study without --shard on the same cache.'],
    };
  }
  const details = [
    ranking.paths.length > 0 ? `Best: ${formatValues(best.values)}.` : '',
    sizing ? describeSizing(sizing) : '',
    best.yield ? `Yield: ${describeYield(best.yield)}.` : '',
    ...unscannedDetails(unscanned),
  ];
  return {
    tone: best.marginDb >= 0 && sizing?.isReached !== false ? 'good' : 'bad',
    text: `${best.marginDb >= 0 ? 'PASS' : 'FAIL'} ${limit?.title ?? ''}: ${subjectOf(ranking)} ${describeMargin(best)}`,
    details: details.filter(Boolean),
  };
}

function sizingFacts({ attenuation, parts }: Sizing): Page['facts'] {
  const needed = (mode: string, values: Float64Array): string => {
    const db = largest(values);
    const hz = attenuation.frequenciesHz[values.indexOf(db)];
    return db > 0 ? `${mode} up to ${db.toFixed(1)} dB (${formatQuantity(hz, 'Hz')})` : `${mode} none`;
  };
  return [
    ['Attenuation needed', `${needed('CM', attenuation.cmDb)}, ${needed('DM', attenuation.dmDb)}`],
    ...parts.map((part) => ['Part', part] as const),
  ];
}

function benchOfBest({ candidates }: Ranking): Pick<Page, 'bench' | 'assumptions'> {
  // A candidate's setup has been checked; its type is the looser one that scripts write.
  const setup = candidates.at(0)?.setup as CheckedSetup | undefined;
  return setup ? benchViews('The bench of the best candidate', setup, { isPhasor: true }) : { assumptions: [] };
}

export function studyResults(ranking: Ranking): Results {
  const { candidates, cases, failures, operatingPoints, sizing } = ranking;
  const points = operatingPoints > 1 ? `, over ${operatingPoints} operating points` : '';
  const told: Page['facts'] = [
    ...(sizing ? sizingFacts(sizing) : []),
    ['Cases', `${cases.computed} worked out, ${cases.cached} from the cache, ${failures.length} failed${points}`],
  ];
  const brief = candidates.length > 0 ? rankingTable(ranking, true) : undefined;
  const unshown = candidates.length - (brief?.rows.length ?? 0);
  return assembleResults({
    command: 'study',
    page: {
      title: sizing ? 'Filter sizing' : 'What-if study',
      headline: headlineOf(ranking),
      warnings: ranking.warnings,
      plots: studyPlots(ranking),
      tables: [...(brief ? [rankingTable(ranking)] : []), ...noteTables(ranking)],
      ...benchOfBest(ranking),
      facts: [...told, ...limitFacts(ranking.limit)],
    },
    brief,
    notes: [
      ...(unshown > 0 ? [`  and ${unshown} more in ranking.csv`] : []),
      ...told.map(([label, value]) => `${label}: ${value}`),
    ],
    summary: studySummary(ranking),
    files: studyFiles(ranking),
    inputs: ranking.files,
  });
}
