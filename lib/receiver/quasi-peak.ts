import { largest } from '../core/vectors.js';
import type { Band } from './bands.js';

/*
 * A diode charges a capacitor to U from an IF signal of envelope A, conducting over the angle ±θ with cos θ = U/A:
 * dU/dt = A·(sin θ − θ·cos θ)/(π·RC) − U/T_D. A plain RC detector misses the CISPR pulse table by up to 3.8 dB.
 */

const MAX_ITERATIONS = 50;
const METER_TAIL_STEPS = 400;

/** Steps the capacitor through an envelope, into `voltages`. It returns the change in U and its derivative by U₀. */
function charge(envelope: Float64Array, stepS: number, band: Band, start: number, voltages: Float64Array) {
  const gain = stepS / (Math.PI * band.chargeRcS);
  const leak = stepS / band.dischargeS;
  let voltage = start;
  let sensitivity = 1;
  for (let i = 0; i < envelope.length; i++) {
    const level = envelope[i];
    if (level > voltage) {
      const angle = Math.acos(voltage / level);
      voltage += gain * (Math.sqrt(level * level - voltage * voltage) - angle * voltage) - leak * voltage;
      sensitivity *= 1 - leak - gain * angle;
    } else {
      voltage -= leak * voltage;
      sensitivity *= 1 - leak;
    }
    voltages[i] = voltage;
  }
  return { change: voltage - start, slope: sensitivity - 1 };
}

/** Newton's method for the voltages that repeat with the envelope. The change is convex in U₀, so it converges. */
function repeatingVoltages(envelope: Float64Array, stepS: number, band: Band, guess: number): Float64Array {
  const voltages = new Float64Array(envelope.length);
  for (let iteration = 0, start = guess; iteration < MAX_ITERATIONS; iteration++) {
    const { change, slope } = charge(envelope, stepS, band, start, voltages);
    const correction = -change / slope;
    if (!(Math.abs(correction) > 1e-5 * start)) break;
    start = Math.max(0, start + correction);
  }
  return voltages;
}

/** One of the meter's two equal lags, in place. */
function lag(values: Float64Array, stepS: number, meterS: number, start: number): number {
  const share = -Math.expm1(-stepS / meterS);
  let output = start;
  for (let i = 0; i < values.length; i++) values[i] = output += share * (values[i] - output);
  return output;
}

/** The quasi-peak detector of a band with its meter, scaled so that a steady envelope reads itself. */
export class QuasiPeakDetector {
  private readonly steadyGain: number;

  constructor(private readonly band: Band) {
    this.steadyGain = repeatingVoltages(Float64Array.of(1), band.chargeRcS / 10, band, 0.5)[0];
  }

  /** For an envelope that repeats for ever. `guess` of the reading only saves time. */
  readRepeating(envelope: Float64Array, stepS: number, guess: number): number {
    const { meterS } = this.band;
    const values = repeatingVoltages(envelope, stepS, this.band, guess * this.steadyGain);
    for (let stage = 0; stage < 2; stage++) {
      const fromRest = lag(values.slice(), stepS, meterS, 0);
      lag(values, stepS, meterS, fromRest / -Math.expm1((-stepS * values.length) / meterS));
    }
    return largest(values) / this.steadyGain;
  }

  /** For an envelope that comes once. The meter may peak long after it. */
  readOnce(envelope: Float64Array, stepS: number): number {
    const { meterS, dischargeS } = this.band;
    const values = new Float64Array(envelope.length);
    const { change: left } = charge(envelope, stepS, this.band, 0, values);
    const tailStepS = (4 * meterS) / METER_TAIL_STEPS;
    const tail = new Float64Array(METER_TAIL_STEPS).map(
      (_, i) => left * Math.exp((-(i + 0.5) * tailStepS) / dischargeS),
    );
    for (let stage = 0; stage < 2; stage++) lag(tail, tailStepS, meterS, lag(values, stepS, meterS, 0));
    return Math.max(largest(values), largest(tail)) / this.steadyGain;
  }
}
