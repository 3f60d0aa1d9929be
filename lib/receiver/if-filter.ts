import { complexFft, nextPowerOfTwo, realDft } from '../core/fft.js';

/** A periodic signal as sines at the multiples of `spacingHz`, from 0 Hz up. */
export interface Harmonics {
  readonly spacingHz: number;
  /** Interleaved real and imaginary parts, in volts r.m.s. Entry 0 is not used. */
  readonly phasors: Float64Array;
}

/** The filter is cut off this many bandwidths from its centre, where it is 150 dB down. */
export const FILTER_REACH = 2.5;
/** Its impulse response is as far down this many times 1/bandwidth from its peak. */
export const FILTER_SETTLING = 2.2;
const ENVELOPE_SAMPLES_PER_BANDWIDTH = 8;
const LEAST_ENVELOPE_SAMPLES = 64;

/** The harmonics up to `highestHz` of samples that make up one period. */
export function harmonicsOf(samples: Float64Array, stepS: number, highestHz: number): Harmonics {
  const spacingHz = 1 / (samples.length * stepS);
  const count = Math.min(Math.floor(highestHz / spacingHz) + 1, Math.ceil(samples.length / 2));
  const scale = Math.SQRT2 / samples.length;
  return { spacingHz, phasors: realDft(samples, count).map((value) => value * scale) };
}

/** A Gaussian IF filter (Yang 2020 eq. 1, 2) and the envelope detector behind it (eq. 7). */
export class IfFilter {
  /** Between the samples of an envelope, which cover one period. */
  readonly stepS: number;
  private readonly weighted: Float64Array;
  private readonly transformed: Float64Array;
  private readonly envelope: Float64Array;

  constructor(
    private readonly harmonics: Harmonics,
    private readonly bandwidthHz: number,
  ) {
    const wanted = (ENVELOPE_SAMPLES_PER_BANDWIDTH * bandwidthHz) / harmonics.spacingHz;
    const size = nextPowerOfTwo(Math.max(wanted, LEAST_ENVELOPE_SAMPLES));
    this.stepS = 1 / (harmonics.spacingHz * size);
    this.weighted = new Float64Array(2 * size);
    this.transformed = new Float64Array(2 * size);
    this.envelope = new Float64Array(size);
  }

  /** The envelope in volts r.m.s., valid until the next call; a plain number where at most one sine passes. */
  envelopeAt(tunedHz: number): Float64Array | number {
    const { weighted, transformed, envelope, bandwidthHz } = this;
    const { spacingHz, phasors } = this.harmonics;
    const first = Math.max(1, Math.ceil((tunedHz - FILTER_REACH * bandwidthHz) / spacingHz));
    const last = Math.min(phasors.length / 2 - 1, Math.floor((tunedHz + FILTER_REACH * bandwidthHz) / spacingHz));
    weighted.fill(0);
    for (let k = first, at = 0; k <= last; k++, at += 2) {
      const offset = (2 * (k * spacingHz - tunedHz)) / bandwidthHz;
      const gain = Math.exp(-Math.LN2 * offset * offset);
      // Conjugated, so that the forward transform has the magnitude of the inverse.
      weighted[at] = gain * phasors[2 * k];
      weighted[at + 1] = -gain * phasors[2 * k + 1];
    }
    if (last <= first) return Math.hypot(weighted[0], weighted[1]);
    complexFft(weighted, transformed);
    for (let i = 0; i < envelope.length; i++) {
      envelope[i] = Math.sqrt(
        transformed[2 * i] * transformed[2 * i] + transformed[2 * i + 1] * transformed[2 * i + 1],
      );
    }
    return envelope;
  }
}
