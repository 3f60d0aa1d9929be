import { formatQuantity } from '../core/quantity.js';
import { largest, minAndMax } from '../core/vectors.js';
import type { Sweep } from './bands.js';
import { FILTER_REACH, FILTER_SETTLING, IfFilter } from './if-filter.js';
import { type Recording, usableBandwidth } from './scan.js';

/** A filter this much wider sees this much nearer to a capture's ends. */
const WIDENING = 6;
/** 10 dB. */
const CLEARLY_MORE = 3.2;
const LEAST_VOLTS = 3e-6;

/** A warning if samples said to be whole periods jump or bend where their end meets their start. */
export function seamWarnings(values: Float64Array, isEven: boolean): string[] {
  const last = values.length - 1;
  const bend = (before: number, at: number, after: number): number =>
    Math.abs(values[before] - 2 * values[at] + values[after]);
  let sharpest = 0;
  for (let i = 1; i < last; i++) sharpest = Math.max(sharpest, bend(i - 1, i, i + 1));
  const [min, max] = minAndMax(values);
  const isBroken = isEven
    ? Math.max(bend(last, 0, 1), bend(last - 1, last, 0)) > 3 * sharpest + 1e-9 * (max - min)
    : Math.abs(values[last] - values[0]) > 0.01 * (max - min);
  if (!isBroken) return [];
  return [
    "the record's end does not meet its start, and the step reads as emissions at all frequencies. Cut it to whole " +
      'periods of the steady state, or leave out --periodic.',
  ];
}

/** A warning if the ends of a capture, which are not read, hold far more than the rest at some frequency. */
export function unreadEndWarnings(recording: Recording, sweeps: readonly Sweep[]): string[] {
  const { durationS, harmonics } = recording;
  // The transform's rounding and the wide filter's skirts lie below this.
  const floor = Math.max(LEAST_VOLTS, 1e-5 * Math.max(...minAndMax(harmonics.phasors).map(Math.abs)));
  let worst = { volts: floor, hz: NaN, unreadS: 0 };
  for (const { band, fromHz, toHz } of sweeps) {
    const unreadS = FILTER_SETTLING / usableBandwidth(recording, band);
    const wideHz = (WIDENING * FILTER_SETTLING) / unreadS;
    const filter = new IfFilter(harmonics, wideHz);
    const topHz = Math.min(toHz, (harmonics.phasors.length / 2) * harmonics.spacingHz - FILTER_REACH * wideHz);
    for (let hz = Math.max(fromHz, FILTER_REACH * wideHz); hz <= topHz; hz += wideHz) {
      const envelope = filter.envelopeAt(hz);
      if (typeof envelope === 'number') continue;
      const highest = (fromS: number, toS: number): number =>
        largest(envelope.subarray(Math.floor(fromS / filter.stepS), Math.ceil(toS / filter.stepS)));
      const blindS = unreadS / WIDENING;
      const atEnds = Math.max(highest(blindS, unreadS), highest(durationS - unreadS, durationS - blindS));
      if (atEnds > Math.max(worst.volts, CLEARLY_MORE * highest(unreadS, durationS - unreadS)))
        worst = { volts: atEnds, hz, unreadS };
    }
  }
  if (Number.isNaN(worst.hz)) return [];
  return [
    `the first and last ${formatQuantity(worst.unreadS, 's', 2)} of a capture cannot be read, yet near ` +
      `${formatQuantity(worst.hz, 'Hz', 2)} they hold far more than the rest. Put the event in the middle of the record, ` +
      'or give --once.',
  ];
}
