import type { Monitor } from '../core/progress.js';
import { formatQuantity } from '../core/quantity.js';
import type { Band } from './bands.js';
import { FILTER_SETTLING, type Harmonics, IfFilter } from './if-filter.js';
import { QuasiPeakDetector } from './quasi-peak.js';
import { type Detector, DETECTORS, type Spectrum, toDbuv } from './spectrum.js';
import type { TunedSweep } from './tuning.js';

/**
 * What a record stands for: a `capture` is typical of a longer signal, `periodic` is exactly one period (or several),
 * and `once` is a single event with silence around it.
 */
export type RecordKind = 'capture' | 'periodic' | 'once';

export interface Recording {
  readonly kind: RecordKind;
  /** Of the record with any silence that was put after it. */
  readonly harmonics: Harmonics;
  /** Without that silence. */
  readonly durationS: number;
}

const PROGRESS_EVERY = 200;

/** The band's own bandwidth, unless a capture is too short for that filter to settle in it. */
export function usableBandwidth({ kind, durationS }: Omit<Recording, 'harmonics'>, band: Band): number {
  return kind === 'capture' ? Math.max(band.bandwidthHz, (2.2 * FILTER_SETTLING) / durationS) : band.bandwidthHz;
}

/** Yang 2020 eq. 9 and 10. The peak is refined between samples by a parabola. */
function peakAndSum(envelope: Float64Array): { peak: number; sum: number } {
  let [top, sum] = [0, 0];
  for (let i = 0; i < envelope.length; i++) {
    sum += envelope[i];
    if (envelope[i] > envelope[top]) top = i;
  }
  const [before, at, after] = [envelope[top - 1], envelope[top], envelope[top + 1]];
  const curvature = 2 * at - before - after;
  return { peak: curvature > 0 ? at + (after - before) ** 2 / (8 * curvature) : at, sum };
}

/** A function that reads the three detectors at a tuned frequency, in volts r.m.s. */
function reader(recording: Recording, band: Band): (tunedHz: number) => Record<Detector, number> {
  const { kind, harmonics, durationS } = recording;
  const bandwidthHz = usableBandwidth(recording, band);
  const filter = new IfFilter(harmonics, bandwidthHz);
  const detector = new QuasiPeakDetector(band);
  const { stepS } = filter;
  // Near a capture's ends the filter still rings from the cut, so those parts are not read.
  const unsettled = FILTER_SETTLING / bandwidthHz / stepS;
  let lastRatio = 0.9;
  return (tunedHz) => {
    const whole = filter.envelopeAt(tunedHz);
    if (typeof whole === 'number') return { peak: whole, quasiPeak: whole, average: whole };
    const envelope =
      kind === 'capture' ? whole.subarray(Math.ceil(unsettled), Math.ceil(durationS / stepS - unsettled)) : whole;
    const { peak, sum } = peakAndSum(envelope);
    if (kind === 'once') {
      return {
        peak,
        quasiPeak: detector.readOnce(envelope, stepS),
        average: Math.min(peak, (sum * stepS) / durationS),
      };
    }
    const quasiPeak = Math.min(peak, detector.readRepeating(envelope, stepS, lastRatio * peak));
    lastRatio = quasiPeak / peak || lastRatio;
    return { peak, quasiPeak, average: sum / envelope.length };
  };
}

/** Reads a recording as a CISPR 16-1-1 receiver would, by the chain of Yang 2020 fig. 8. */
export function scan(recording: Recording, sweeps: readonly TunedSweep[], { onProgress }: Monitor = {}): Spectrum {
  const frequenciesHz = Float64Array.from(sweeps.flatMap((sweep) => sweep.frequenciesHz));
  const column = (): Float64Array => new Float64Array(frequenciesHz.length);
  const levelsDbuv = { peak: column(), quasiPeak: column(), average: column() };
  let index = 0;
  for (const sweep of sweeps) {
    const read = reader(recording, sweep.band);
    for (const tunedHz of sweep.frequenciesHz) {
      if (index % PROGRESS_EVERY === 0) onProgress?.({ stage: 'Scanning', detail: formatQuantity(tunedHz, 'Hz', 3) });
      const reading = read(tunedHz);
      for (const detector of DETECTORS) levelsDbuv[detector][index] = toDbuv(reading[detector]);
      index++;
    }
  }
  return { frequenciesHz, levelsDbuv };
}
