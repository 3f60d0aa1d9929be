import type { FrequencyRange } from '../core/frequency-range.js';
import type { Limit } from '../receiver/limit.js';
import type { Detector } from '../receiver/spectrum.js';
import type { Setup } from '../setup/setup.js';
import type { Method } from '../simulation/options.js';

/** By path: numbers in SI units, and anything else as it was written. */
export type SetValues = Readonly<Record<string, number | string>>;

/** Where a spectrum comes nearest to the limit. */
export interface WorstMargin {
  /** Positive passes. */
  readonly marginDb: number;
  readonly worstHz: number;
  readonly levelDbuv: number;
  readonly trace: string;
  readonly detector: Detector;
  /** The higher of the two modes there, which sets the margin. */
  readonly mode: 'cm' | 'dm';
  readonly cmDbuv: number;
  readonly dmDbuv: number;
}

/** For each detector, the tops of the harmonics on the louder line. */
export type Outline = Readonly<
  Record<Detector, { readonly frequenciesHz: Float64Array; readonly levelsDbuv: Float64Array }>
>;

/** What a candidate's tolerances do to its margin. */
export interface Yield {
  readonly samples: number;
  /** The share of the samples that pass at all operating points. One that could not be solved does not. */
  readonly share: number;
  /** Wilson's 95 % interval of that share. */
  readonly interval: readonly [number, number];
  /** Of the samples that were solved, worst first. */
  readonly marginsDb: readonly number[];
}

/** Its worst margin is that of the transient if it was confirmed, and else that of the phasor method. */
export interface Candidate extends WorstMargin {
  /** From 1. */
  readonly rank: number;
  readonly values: SetValues;
  readonly method: Method;
  readonly phasorMarginDb: number;
  readonly transientMarginDb?: number;
  /** The one with the worst margin. */
  readonly operatingPoint: SetValues;
  /** The whole setup at that point, for `simulate`. */
  readonly setup: Setup;
  /** Middlebrook's criterion: the least by which the filter's output impedance stays under V²/P. On DC only. */
  readonly stabilityDb?: number;
  /** The most that flows to earth through the filter. On AC only, and not of measured parts. */
  readonly leakageAmps?: number;
  readonly yield?: Yield;
  /** Of the best few and the worst. */
  readonly outline?: Outline;
  readonly warnings: readonly string[];
}

export interface FailedCase {
  readonly values: SetValues;
  readonly operatingPoint: SetValues;
  /** A candidate that fails by phasor has no rank. One that fails by transient keeps its phasor margin. */
  readonly method: Method;
  /** Of a Monte Carlo sample, from 1. */
  readonly sample?: number;
  readonly reason: string;
}

/** How far each mode must come down, at the tops of the unfiltered spectrum, to have the wanted margin by itself. */
export interface Attenuation {
  readonly frequenciesHz: Float64Array;
  readonly cmDb: Float64Array;
  readonly dmDb: Float64Array;
}

export interface Sizing {
  readonly wantedMarginDb: number;
  readonly mostLeakageAmps?: number;
  /** If not, the candidate is the filter with the best margin that was found. */
  readonly isReached: boolean;
  /** The parts of the sized filter, from the supply on, in words. */
  readonly parts: readonly string[];
  readonly attenuation: Attenuation;
}

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

export interface Ranking {
  /** Best first. It is empty only for a shard. */
  readonly candidates: readonly Candidate[];
  readonly failures: readonly FailedCase[];
  /** Those that tell the candidates apart. */
  readonly paths: readonly string[];
  readonly operatingPoints: number;
  /** The best candidate's. */
  readonly limit?: Limit;
  /** The parts of that limit about which the margins say nothing. */
  readonly unscanned: readonly FrequencyRange[];
  /** The best candidate without its filter, by the phasor method. */
  readonly unfiltered?: Outline;
  readonly sizing?: Sizing;
  readonly shard?: Shard;
  /** How many cases were worked out now, and how many came from the cache. */
  readonly cases: { readonly computed: number; readonly cached: number };
  /** The files that were read for it. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}
