export function sampled(rateHz, durationS, valueAt) {
  const timesS = Float64Array.from({ length: Math.round(rateHz * durationS) }, (_, i) => i / rateHz);
  return { source: 'signal.csv', timesS, channels: [{ name: 'v', values: timesS.map(valueAt) }] };
}

export const sine =
  (frequencyHz, volts = 1) =>
  (time) =>
    volts * Math.sin(2 * Math.PI * frequencyHz * time + 0.4);

/** The reading at the stop nearest to a frequency. */
export function levelAt({ frequenciesHz, levelsDbuv }, frequencyHz, detector = 'peak') {
  const distances = frequenciesHz.map((hz) => Math.abs(hz - frequencyHz));
  return levelsDbuv[detector][distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
}

export function expectWithin(actual, expected, tolerance) {
  expect(actual).toBeGreaterThanOrEqual(expected - tolerance);
  expect(actual).toBeLessThanOrEqual(expected + tolerance);
}

export const ONE_VOLT_PEAK = 116.99;
export const dbuv = (peakVolts) => 20 * Math.log10((1e6 * peakVolts) / Math.SQRT2);
/** Options for a reading at one frequency. */
export const around = (hz, band?) => ({ fromHz: hz, toHz: hz * 1.001, stepHz: hz, band });

/** Two lines with 54 dBµV of DM at 300 kHz, 60 of CM and 50 more beside it at 1 MHz, and 40 of DM over 37 of CM at 6 MHz. */
export function twoModeRecord(names = ['CH1', 'CH2']) {
  const tone = (hz, level) => sine(hz, 10 ** ((level - ONE_VOLT_PEAK) / 20));
  const cm = [tone(1e6, 60), tone(1.04e6, 50), tone(6e6, 37)];
  const dm = [tone(300e3, 54), tone(6e6, 40)];
  const total = (tones, time) => tones.reduce((sum, at) => sum + at(time), 0);
  const lines = [1, -1].map((sign) => sampled(25e6, 1e-4, (time) => total(cm, time) + sign * total(dm, time)));
  return { ...lines[0], channels: lines.map(({ channels }, i) => ({ ...channels[0], name: names[i] })) };
}
