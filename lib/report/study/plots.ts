import { largest, minAndMax, quantile } from '../../core/vectors.js';
import { type Detector, DETECTOR_NAMES, FLOOR_DBUV } from '../../receiver/spectrum.js';
import type { Candidate, Outline, Ranking, Sizing } from '../../study/result.js';
import { type AxisSpec, roundedRange } from '../plot/axes.js';
import { COLOURS, type Curve, GREY, INK, type Plot } from '../plot/plot.js';
import { limitPieces } from '../scan/spectrum-plots.js';
import { formatMargin, levelUnit } from '../scan/verdict-views.js';

const BROWN = '#8c564b';

function frequencyAxis(frequenciesHz: ArrayLike<number>): AxisSpec {
  const [from, to] = minAndMax(frequenciesHz);
  return { label: 'Frequency', unit: 'Hz', isLog: true, from: from / 1.05, to: to * 1.05 };
}

function overlayPlot({ candidates, unfiltered, limit }: Ranking, detector: Detector): Plot[] {
  const curve = (label: string, colour: string, { [detector]: tops }: Outline): Curve => ({
    label,
    colour,
    hasDots: true,
    pieces: [{ x: tops.frequenciesHz, y: tops.levelsDbuv }],
  });
  const drawn = candidates.flatMap(({ rank, outline }) =>
    outline ? [curve(`rank ${rank}`, COLOURS[rank - 1] ?? BROWN, outline)] : [],
  );
  const curves = [...drawn, ...(unfiltered ? [curve('no filter', GREY, unfiltered)] : [])].filter(
    ({ pieces }) => pieces[0].x.length > 0,
  );
  if (curves.length === 0) return [];
  const x = frequencyAxis(curves.flatMap(({ pieces }) => minAndMax(pieces[0].x)));
  const pieces = limitPieces(limit, detector, x);
  const limits = pieces.flatMap(({ y }) => minAndMax(y));
  const levels = curves.map(({ pieces: [{ y }] }) => y);
  const top = Math.max(...levels.map(largest), ...limits) + 6;
  const bottom = Math.min(...limits.map((dbuv) => dbuv - 20), ...levels.map((dbuv) => quantile(dbuv, 0.3) - 10));
  const marked = candidates.find((candidate) => candidate.outline && candidate.detector === detector);
  const { label } = DETECTOR_NAMES[detector];
  return [
    {
      name: `candidates-${label}`,
      title: `The candidates against the ${label} limit`,
      caption:
        `${drawn.length < candidates.length ? 'The best few and the worst, each' : 'Each'} on its louder line, at its worst operating point. The lines only join ` +
        'the tops of the harmonics: nothing lies between two dots.',
      x,
      y: {
        label: `Level, ${label} (${levelUnit(limit)})`,
        floor: FLOOR_DBUV,
        ...roundedRange(Math.max(bottom, top - 160), top),
      },
      curves: [...curves, { label: 'limit', colour: INK, style: 'limit', pieces }],
      marker: marked && {
        x: marked.worstHz,
        y: marked.levelDbuv,
        label: `rank ${marked.rank}: ${formatMargin(marked.marginDb)}`,
      },
    },
  ];
}

function attenuationPlot({ attenuation: { frequenciesHz: x, cmDb, dmDb }, wantedMarginDb }: Sizing): Plot[] {
  if (x.length === 0) return [];
  return [
    {
      name: 'attenuation',
      title: 'Attenuation needed',
      caption:
        `How far each mode of the unfiltered converter must come down to lie ${wantedMarginDb} dB under the limit. ` +
        'The two add up on a line, by 6 dB at most. The curves run straight across the gaps of the limit.',
      x: frequencyAxis(x),
      y: { label: 'Attenuation (dB)', ...roundedRange(0, Math.max(10, largest(cmDb), largest(dmDb)) + 3) },
      curves: [
        { label: 'cm', colour: COLOURS[0], hasDots: true, pieces: [{ x, y: cmDb }] },
        { label: 'dm', colour: COLOURS[4], hasDots: true, pieces: [{ x, y: dmDb }] },
      ],
    },
  ];
}

function yieldPlot(candidates: readonly Candidate[]): Plot[] {
  const sampled = candidates
    .slice(0, COLOURS.length)
    .flatMap(({ rank, yield: found }) => (found?.marginsDb.length ? [{ rank, ...found }] : []));
  if (sampled.length === 0) return [];
  const [least, most] = minAndMax(sampled.flatMap(({ marginsDb }) => minAndMax(marginsDb)));
  const x = { label: 'Worst margin (dB)', ...roundedRange(least - 0.5, most + 0.5) };
  return [
    {
      name: 'yield',
      title: 'Margins over the tolerances',
      caption: 'The share of the Monte Carlo samples that have at least each margin. Its value at 0 dB is the yield.',
      x,
      y: { label: 'Samples (%)', from: 0, to: 105 },
      shaded: x.from < 0 ? [[x.from, Math.min(0, x.to)]] : [],
      curves: sampled.map(({ rank, marginsDb, samples }) => {
        const percent = (worse: number): number => (100 * (marginsDb.length - worse)) / samples;
        const steps = {
          x: [x.from, ...marginsDb.flatMap((db) => [db, db])],
          y: [percent(0), ...marginsDb.flatMap((_, i) => [percent(i), percent(i + 1)])],
        };
        return { label: `rank ${rank}`, colour: COLOURS[rank - 1], pieces: [steps] };
      }),
    },
  ];
}

/** An overlay for each detector that sets the margin of a candidate that is drawn. */
export function studyPlots(ranking: Ranking): Plot[] {
  const { candidates, sizing } = ranking;
  const detectors = new Set(candidates.filter(({ outline }) => outline).map(({ detector }) => detector));
  return [
    ...(sizing ? attenuationPlot(sizing) : []),
    ...[...detectors].flatMap((detector) => overlayPlot(ranking, detector)),
    ...yieldPlot(candidates),
  ];
}
