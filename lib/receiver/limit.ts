import type { FrequencyRange } from '../core/quantity.js';
import type { Detector } from './spectrum.js';

export interface LimitSegment extends FrequencyRange {
  readonly name: string;
  /** If given, only readings at this bandwidth are judged. */
  readonly bandwidthHz?: number;
  /** At `fromHz` and at `toHz`; linear against log f between them. */
  readonly levelsDbuv: Readonly<Partial<Record<Detector, readonly [number, number]>>>;
}

/** Segments may overlap, and no limit holds between them. */
export interface Limit {
  readonly name: string;
  readonly title: string;
  /** The user's file, if it came from one. */
  readonly file?: string;
  readonly segments: readonly LimitSegment[];
}

export function limitRange({ segments }: Limit): FrequencyRange {
  return {
    fromHz: Math.min(...segments.map(({ fromHz }) => fromHz)),
    toHz: Math.max(...segments.map(({ toHz }) => toHz)),
  };
}

export function limitEdgesHz(limit: Limit | undefined): number[] {
  return limit?.segments.flatMap(({ fromHz, toHz }) => [fromHz, toHz]) ?? [];
}
