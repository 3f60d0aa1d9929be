import { minAndMax } from '../core/vectors.js';

/** The smallest change in the largest time that its printed digits can show; 0 if they are too few to be rounded. */
function timeResolution(timesS: Float64Array): number {
  const [first, last] = [timesS[0], timesS[timesS.length - 1]];
  const sample = [...timesS.subarray(0, 100), ...timesS.subarray(-100)];
  let digits = 1;
  // Scaling from the file's unit may have left an error in the last bits.
  const fits = (time: number): boolean => Math.abs(Number(time.toPrecision(digits)) - time) <= 1e-14 * Math.abs(time);
  while (digits < 15 && !sample.every(fits)) digits++;
  const largest = Math.max(-first, last);
  const printed = digits < 4 ? 0 : 10 ** (Math.floor(Math.log10(largest)) + 1 - digits);
  // Scopes often hold the time in single precision, and print more digits than that has.
  const isSingle =
    digits > 6 &&
    sample.every((time) => Math.abs(Math.fround(time) - time) <= 10 ** (1 - digits) * Math.abs(time) + 1e-30);
  return printed + (isSingle ? largest * 2 ** -23 : 0);
}

/** The step of a time axis that is even but for the rounding of its digits; undefined for a simulator's uneven one. */
export function evenStep(timesS: Float64Array): number | undefined {
  const stepS = (timesS[timesS.length - 1] - timesS[0]) / (timesS.length - 1);
  const tolerance = Math.max(0.01 * stepS, timeResolution(timesS));
  return timesS.every((time, i) => Math.abs(time - timesS[0] - i * stepS) <= tolerance) ? stepS : undefined;
}

/** Whether an evenly sampled period was saved with both its ends, so that its last sample is the first again. */
export function repeatsFirstSample(values: Float64Array): boolean {
  const last = values.length - 1;
  const [min, max] = minAndMax(values);
  const gap = Math.abs(values[last] - values[0]);
  const slope = Math.min(Math.abs(values[1] - values[0]), Math.abs(values[last] - values[last - 1]));
  // Where the ends are flat the samples cannot tell, but a count such as 1001 can.
  return gap < 0.1 * slope || (gap <= 1e-6 * (max - min) && last % 10 === 0);
}
