import { InputError } from '../core/errors.js';
import { nextPowerOfTwo } from '../core/fft.js';
import { formatQuantity } from '../core/quantity.js';
import { mean } from '../core/vectors.js';
import { resample } from '../waveform/resample.js';
import { repeatsFirstSample } from '../waveform/sampling.js';
import type { Waveform } from '../waveform/waveform.js';
import type { Sweep } from './bands.js';
import { FILTER_REACH, FILTER_SETTLING, harmonicsOf } from './if-filter.js';
import { seamWarnings, unreadEndWarnings } from './record-checks.js';
import { type Recording, type RecordKind, usableBandwidth } from './scan.js';

const MAX_SAMPLES = 2 ** 25;
const RESAMPLES_PER_CYCLE = 8;

/** Makes one channel ready for a scan over `sweeps`: even samples, the treatment of its ends, and its harmonics. */
export function prepareRecording(
  { source, timesS }: Waveform,
  evenStepS: number | undefined,
  values: Float64Array,
  kind: RecordKind,
  sweeps: readonly Sweep[],
): { recording: Recording; warnings: string[] } {
  const spanS = timesS[timesS.length - 1] - timesS[0];
  const top = sweeps[sweeps.length - 1];
  const highestHz = top.toHz + FILTER_REACH * usableBandwidth({ kind, durationS: spanS }, top.band);
  const checkSize = (count: number): number => {
    if (count <= MAX_SAMPLES) return count;
    throw new InputError(
      `${formatQuantity(spanS, 's')} up to ${formatQuantity(top.toHz, 'Hz')} needs over ${MAX_SAMPLES} samples. ` +
        'Cut the record shorter, or scan a narrower range.',
      { file: source },
    );
  };

  let [samples, stepS] = [values, evenStepS];
  if (stepS === undefined) {
    const count = checkSize(nextPowerOfTwo(Math.max(64, RESAMPLES_PER_CYCLE * highestHz * spanS)));
    stepS = spanS / count;
    samples = resample(timesS, values, { startS: timesS[0], stepS, count }, kind === 'periodic');
  } else if (kind === 'periodic' && repeatsFirstSample(values)) samples = values.subarray(0, -1);
  const durationS = checkSize(samples.length) * stepS;
  if (kind === 'periodic') {
    const recording = { kind, durationS, harmonics: harmonicsOf(samples, stepS, highestHz) };
    return { recording, warnings: seamWarnings(evenStepS ? samples : values, evenStepS !== undefined) };
  }

  // Silence on both sides of a single event lets the filter ring out.
  const silence = kind === 'once' ? Math.ceil(FILTER_SETTLING / sweeps[0].band.bandwidthHz / stepS) : 0;
  const padded = new Float64Array(checkSize(nextPowerOfTwo(samples.length + 2 * silence)));
  // An event's baseline runs through both its ends, so that joining it to the silence makes no step.
  const first = kind === 'once' ? samples[0] : mean(samples);
  const slope = kind === 'once' ? (samples[samples.length - 1] - first) / (samples.length - 1) : 0;
  for (let i = 0; i < samples.length; i++) padded[silence + i] = samples[i] - first - slope * i;
  const recording = { kind, durationS, harmonics: harmonicsOf(padded, stepS, highestHz) };
  return { recording, warnings: kind === 'capture' ? unreadEndWarnings(recording, sweeps) : [] };
}
