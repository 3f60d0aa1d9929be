import { firstIndexAtOrAbove } from '../core/vectors.js';
import type { Stretch } from '../engine/stretch.js';
import { cubicBSpline, resample, RESAMPLE_REACH } from '../waveform/resample.js';

/** Even samples of each signal over one period. */
export type Period = readonly Float64Array[];

const FOLDED_PERIODS = 4;

function join(a: Float64Array, b: Float64Array): Float64Array {
  const joined = new Float64Array(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/**
 * Blends four periods into one, weighted by a cubic B-spline that spans them.
 *
 * What repeats passes unchanged. Drift left from the start-up would make a step where the period wraps round, and that
 * would drown the microvolts at every harmonic; the spline turns any drift up to the third degree into a constant.
 */
export function foldPeriods(periods: readonly Period[]): Period {
  const weights = new Float64Array(FOLDED_PERIODS);
  return periods[0].map((first, signal) => {
    const [a, b, c, d] = periods.map((period) => period[signal]);
    return first.map((_, i) => {
      cubicBSpline(i / first.length, weights);
      return weights[3] * a[i] + weights[2] * b[i] + weights[1] * c[i] + weights[0] * d[i];
    });
  });
}

/** Cuts a running transient into whole periods, and gives the fold of the last four after each. */
export class PeriodFolder {
  private pending?: Stretch;
  private readonly recent: Period[] = [];

  /** `next` is the number of the first period to take, counted from time 0. */
  constructor(
    private readonly periodS: number,
    private readonly samples: number,
    private next: number,
  ) {}

  add(stretch: Stretch): Period[] {
    const { pending, periodS, samples, recent } = this;
    const timesS = pending ? join(pending.timesS, stretch.timesS) : stretch.timesS;
    const signals = stretch.signals.map((values, i) => (pending ? join(pending.signals[i], values) : values));
    const stepS = periodS / samples;
    const reachS = RESAMPLE_REACH * stepS;
    const folded: Period[] = [];
    for (; (this.next + 1) * periodS + reachS <= timesS[timesS.length - 1]; this.next++) {
      const grid = { startS: this.next * periodS, stepS, count: samples };
      if (recent.push(signals.map((values) => resample(timesS, values, grid))) > FOLDED_PERIODS) recent.shift();
      if (recent.length === FOLDED_PERIODS) folded.push(foldPeriods(recent));
    }
    const kept = Math.max(0, firstIndexAtOrAbove(timesS, this.next * periodS - reachS) - 1);
    this.pending = { timesS: timesS.subarray(kept), signals: signals.map((values) => values.subarray(kept)) };
    return folded;
  }
}

/** (a + b)/2 and (a − b)/2. */
export function modesOf(a: Float64Array, b: Float64Array): { cm: Float64Array; dm: Float64Array } {
  return { cm: a.map((value, i) => (value + b[i]) / 2), dm: a.map((value, i) => (value - b[i]) / 2) };
}
