import { InputError } from '../core/errors.js';
import { formatRange, type FrequencyRange } from '../core/quantity.js';
import { firstIndexAtOrAbove } from '../core/vectors.js';
import type { Sweep } from './bands.js';
import { type Limit, limitRange, type LimitSegment } from './limit.js';
import { type Detector, DETECTORS, type Spectrum } from './spectrum.js';

/** The closest approach of any trace to one detector's limit in one segment. */
export interface Margin {
  readonly segment: string;
  readonly detector: Detector;
  readonly trace: string;
  readonly frequencyHz: number;
  readonly levelDbuv: number;
  readonly limitDbuv: number;
  /** Positive passes. */
  readonly marginDb: number;
}

export interface Verdict {
  readonly limit: Limit;
  /** Whether no detector is over its limit in the scanned range. */
  readonly passes: boolean;
  /** Worst first; never empty. */
  readonly margins: readonly Margin[];
  /** The parts of the limit about which the verdict says nothing. */
  readonly unscanned: readonly FrequencyRange[];
}

/** The part of a segment that the sweeps read at its bandwidth. */
function scannedPart(segment: LimitSegment, sweeps: readonly Sweep[]): FrequencyRange | undefined {
  const fitting = sweeps.filter(({ band }) => (segment.bandwidthHz ?? band.bandwidthHz) === band.bandwidthHz);
  const fromHz = Math.max(segment.fromHz, Math.min(...fitting.map((sweep) => sweep.fromHz)));
  const toHz = Math.min(segment.toHz, Math.max(...fitting.map((sweep) => sweep.toHz)));
  return fromHz < toHz ? { fromHz, toHz } : undefined;
}

function noOverlap(limit: Limit, sweeps: readonly Sweep[]): InputError {
  const scanned = { fromHz: sweeps[0].fromHz, toHz: sweeps[sweeps.length - 1].toHz };
  return new InputError(
    `the scan from ${formatRange(scanned)} reads no band of ${limit.title} (${formatRange(limitRange(limit))}, with ` +
      "any gaps) at that band's bandwidth. Change the scan, or leave out the limit.",
  );
}

export function isLimitScanned(limit: Limit, sweeps: readonly Sweep[]): boolean {
  return limit.segments.some((segment) => scannedPart(segment, sweeps));
}

/** Lets a scan that could not be judged be refused before the work is done. */
export function checkLimitIsScanned(limit: Limit, sweeps: readonly Sweep[]): void {
  if (!isLimitScanned(limit, sweeps)) throw noOverlap(limit, sweeps);
}

function mergeRanges(ranges: readonly FrequencyRange[]): FrequencyRange[] {
  const merged: { fromHz: number; toHz: number }[] = [];
  for (const { fromHz, toHz } of ranges.toSorted((a, b) => a.fromHz - b.fromHz)) {
    const last = merged.at(-1);
    if (last && fromHz <= last.toHz) last.toHz = Math.max(last.toHz, toHz);
    else if (fromHz < toHz) merged.push({ fromHz, toHz });
  }
  return merged;
}

function worstMargin(
  traces: Readonly<Record<string, Spectrum>>,
  segment: LimitSegment,
  part: FrequencyRange,
  detector: Detector,
): Margin | undefined {
  const ends = segment.levelsDbuv[detector];
  if (!ends) return undefined;
  const slope = (ends[1] - ends[0]) / Math.log(segment.toHz / segment.fromHz);
  let worst: Margin | undefined;
  for (const [trace, { frequenciesHz, levelsDbuv }] of Object.entries(traces)) {
    for (let i = firstIndexAtOrAbove(frequenciesHz, part.fromHz); frequenciesHz[i] <= part.toHz; i++) {
      const [frequencyHz, levelDbuv] = [frequenciesHz[i], levelsDbuv[detector][i]];
      const limitDbuv = ends[0] + slope * Math.log(frequencyHz / segment.fromHz);
      const marginDb = limitDbuv - levelDbuv;
      if (worst && marginDb >= worst.marginDb) continue;
      worst = { segment: segment.name, detector, trace, frequencyHz, levelDbuv, limitDbuv, marginDb };
    }
  }
  return worst;
}

/** Compares every detector of every trace with its limit. */
export function judge(traces: Readonly<Record<string, Spectrum>>, sweeps: readonly Sweep[], limit: Limit): Verdict {
  const margins: Margin[] = [];
  const unscanned: FrequencyRange[] = [];
  for (const segment of limit.segments) {
    const part = scannedPart(segment, sweeps);
    const found = part ? DETECTORS.flatMap((detector) => worstMargin(traces, segment, part, detector) ?? []) : [];
    margins.push(...found);
    if (!part || found.length === 0) unscanned.push(segment);
    else unscanned.push({ fromHz: segment.fromHz, toHz: part.fromHz }, { fromHz: part.toHz, toHz: segment.toHz });
  }
  if (margins.length === 0) throw noOverlap(limit, sweeps);
  margins.sort((a, b) => a.marginDb - b.marginDb);
  return { limit, passes: margins[0].marginDb >= 0, margins, unscanned: mergeRanges(unscanned) };
}
