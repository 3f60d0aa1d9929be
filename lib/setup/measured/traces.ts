import { InputError, quote } from '../../core/errors.js';
import type { FrequencyRange } from '../../core/frequency-range.js';
import { suggestion } from '../../core/suggest.js';
import { firstIndexAtOrAbove } from '../../core/vectors.js';
import { formatQuantity } from '../../core/wording.js';
import { bandAt } from '../../receiver/bands.js';
import type { Limit } from '../../receiver/limit.js';
import type { MeasuredTrace } from '../../receiver/measured/measured-spectrum.js';
import { readSpectrum } from '../../receiver/measured/read-spectrum.js';
import { overlayWarnings } from '../../receiver/setting-checks.js';
import {
  type Detector,
  DETECTOR_NAMES,
  DETECTORS,
  FLOOR_DBUV,
  READINGS,
  type Reading,
  type Spectrum,
} from '../../receiver/spectrum.js';
import { sweepsOver } from '../../receiver/sweeps.js';

type Curve = Pick<MeasuredTrace, 'frequenciesHz' | 'levelsDbuv'>;

/** What a receiver read of one line or mode. */
export interface ReadTrace {
  readonly curves: Readonly<Record<Reading, Curve>>;
  /** Whether it still lacks the LISN's correction, as a scope's record does. */
  readonly isAtPort: boolean;
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

/** Points further apart than this share of their frequency, and than two bandwidths, say nothing of what lies between. */
const WIDEST_STEP = 0.25;

const curvesBy = (curveOf: (reading: Reading) => Curve) =>
  Object.fromEntries(READINGS.map((reading) => [reading, curveOf(reading)])) as ReadTrace['curves'];

export function curvesOf({ frequenciesHz, levelsDbuv }: Spectrum): ReadTrace['curves'] {
  return curvesBy((reading) => ({ frequenciesHz, levelsDbuv: levelsDbuv[reading] }));
}

const isGap = (fromHz: number, toHz: number): boolean =>
  toHz - fromHz > Math.max(WIDEST_STEP * toHz, 2 * bandAt(toHz).bandwidthHz);

/** Between two points, the higher: a harmonic may lie anywhere there. */
export function levelOf({ frequenciesHz, levelsDbuv }: Curve, hz: number): number {
  const above = firstIndexAtOrAbove(frequenciesHz, hz);
  if (frequenciesHz[above] === hz) return levelsDbuv[above];
  const isKnown = above > 0 && above < frequenciesHz.length && !isGap(frequenciesHz[above - 1], frequenciesHz[above]);
  return isKnown ? Math.max(levelsDbuv[above - 1], levelsDbuv[above]) : FLOOR_DBUV;
}

/** The traces of one line. Several of one detector may be different lines, unless they are our own two averages. */
function chosenTraces(
  traces: readonly MeasuredTrace[],
  wanted: string | undefined,
  file: string,
): readonly MeasuredTrace[] {
  const names = traces.map(({ name }) => name);
  if (wanted !== undefined) {
    const named = traces.filter(({ name }, i) => [name.toLowerCase(), String(i + 1)].includes(wanted.toLowerCase()));
    if (named.length > 0) return named.slice(0, 1);
    throw new InputError(`there is no trace ${quote(wanted)}. ${suggestion(wanted, names)}`, { file });
  }
  const kept = traces.some(({ detector }) => detector) ? traces.filter(({ detector }) => detector) : traces;
  const kinds = kept.map(({ name, detector }) => `${detector ?? ''}${/cispr/i.test(name) ? ' cispr' : ''}`);
  if (new Set(kinds).size === kinds.length) return kept;
  throw new InputError(`say which of its traces to take with "trace": ${names.map(quote).join(', ')}.`, { file });
}

/** A detector that the file lacks takes the readings of the next higher one, or failing that of a lower one. */
export function savedTrace(
  file: string,
  wanted: string | undefined,
  scanned: FrequencyRange,
  limit?: Limit,
): ReadTrace {
  const saved = readSpectrum(file);
  const traces = chosenTraces(saved.traces, wanted, file);
  const rankOf = (detector: Detector = 'peak'): number => DETECTORS.indexOf(detector);
  const ordered = traces.toSorted((a, b) => rankOf(a.detector) - rankOf(b.detector));
  const standIn = (detector: Detector): MeasuredTrace =>
    ordered.findLast((trace) => rankOf(trace.detector) <= rankOf(detector)) ?? ordered[0];
  const substitutes = DETECTORS.filter(
    (detector) => !limit || limit.segments.some(({ levelsDbuv }) => levelsDbuv[detector]),
  )
    .map((detector) => ({ detector, used: standIn(detector).detector ?? ('peak' as const) }))
    .filter(({ detector, used }) => used !== detector)
    .map(
      ({ detector, used }) =>
        `${file}: it has no ${DETECTOR_NAMES[detector].label} trace, so its ${DETECTOR_NAMES[used].label} stands for that. ` +
        `That is right for lone harmonics, and else too ${rankOf(used) < rankOf(detector) ? 'high' : 'low'}.`,
    );
  const [{ frequenciesHz }] = ordered;
  const gap = frequenciesHz.findIndex(
    (hz, i) => hz > scanned.fromHz && frequenciesHz[i - 1] < scanned.toHz && isGap(frequenciesHz[i - 1], hz),
  );
  const sparse = (): string =>
    `${file}: its points lie far apart, as below ${formatQuantity(frequenciesHz[gap], 'Hz', 3)}. Between such points it is ` +
    'taken as silent, so give the whole scan unless these are all its peaks.';
  return {
    curves: curvesBy((reading) => standIn(reading === 'cisprAverage' ? 'average' : reading)),
    isAtPort: false,
    files: [file],
    warnings: [
      ...overlayWarnings(sweepsOver(scanned, { limit }), saved),
      ...substitutes,
      ...(gap > 0 ? [sparse()] : []),
    ],
  };
}
