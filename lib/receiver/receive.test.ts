import fc from 'fast-check';
import { expectWithin, levelAt, sampled, sine } from '../testing/signals.js';
import { receive } from './receive.js';
import { DETECTORS } from './spectrum.js';

const ONE_VOLT_PEAK = 116.99;
const around = (hz, band) => ({ fromHz: hz, toHz: hz * 1.001, stepHz: hz, band });

test.each([
  ['A', 50e3, 4e5, 0.05],
  ['B', 1e6, 1e7, 1e-3],
  ['CD', 50e6, 4e8, 1e-4],
])('a 1 V peak sine reads 116.99 dBµV on every detector in band %s', (band, hz, rate, duration) => {
  for (const record of ['capture', 'periodic']) {
    const { spectrum, warnings } = receive(sampled(rate, duration, sine(hz)), { ...around(hz, band), record });
    for (const detector of DETECTORS) expectWithin(levelAt(spectrum, hz, detector), ONE_VOLT_PEAK, 0.01);
    expect(warnings).toEqual([]);
  }
});

test("a capture's level depends on neither its length nor its rate", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(2e5, 9e5), between(2.5e6, 9e6), between(6e-4, 3e-3), (hz, rate, duration) => {
      const { spectrum } = receive(sampled(rate, duration, sine(hz)), around(hz));
      for (const detector of DETECTORS) expectWithin(levelAt(spectrum, hz, detector), ONE_VOLT_PEAK, 0.02);
    }),
    { numRuns: 20 },
  );
});

test('the filter is 6 dB down at half its bandwidth, which changes at 150 kHz', () => {
  const record = sampled(2e6, 0.03, (time) => sine(1e5)(time) + sine(2e5)(time));
  const { spectrum } = receive(record, { fromHz: 99e3, toHz: 210e3 });
  expectWithin(levelAt(spectrum, 100.1e3), ONE_VOLT_PEAK - 6.02, 0.02);
  expectWithin(levelAt(spectrum, 204e3), ONE_VOLT_PEAK - 6.02 * (4 / 4.5) ** 2, 0.02);
});

test("a capture's ends do not splash: 10 µV are read beside 48 V and 10 V of ripple", () => {
  const record = sampled(5e6, 1.1e-3, (time) => 48 + sine(7321, 10)(time) + sine(3e5, 1e-5)(time));
  expectWithin(levelAt(receive(record, around(3e5)).spectrum, 3e5), ONE_VOLT_PEAK - 100, 0.1);
});

test('two equal tones in the filter peak at their sum and average 2/π of it', () => {
  const record = sampled(4e6, 1e-3, (time) => sine(499e3)(time) + sine(501e3)(time));
  const { spectrum } = receive(record, { ...around(5e5), record: 'periodic' });
  const sum = ONE_VOLT_PEAK + 6.02 - 6.02 * (1 / 4.5) ** 2;
  expectWithin(levelAt(spectrum, 5e5), sum, 0.02);
  expectWithin(levelAt(spectrum, 5e5, 'average'), sum + 20 * Math.log10(2 / Math.PI), 0.02);
});

test('a period saved with both its ends, or with uneven steps, reads like one without', () => {
  const even = sampled(1e8, 4.01e-6, sine(250e3));
  const timesS = even.timesS.map((time) => time + 1e-7 * Math.sin(2 * Math.PI * 250e3 * time));
  const uneven = { ...even, timesS, channels: [{ name: 'v', values: timesS.map(sine(250e3)) }] };
  for (const record of [even, uneven]) {
    const { spectrum } = receive(record, { toHz: 1e6, record: 'periodic' });
    expectWithin(levelAt(spectrum, 250e3), ONE_VOLT_PEAK, 0.01);
    expect(levelAt(spectrum, 500e3)).toBeLessThan(ONE_VOLT_PEAK - 80);
  }
});

describe('the CISPR 16-1-1 pulse calibration', () => {
  // Pulse area in volt-seconds at a matched input, reference rate, and a frequency and sample rate for the test.
  const SETTINGS = { A: [6.75e-6, 25, 1e4, 4e4], B: [0.158e-6, 100, 16e4, 2 ** 19], CD: [0.022e-6, 100, 4e5, 2 ** 21] };
  const reading = (band, repeatHz, detector = 'quasiPeak') => {
    const [area, , hz, rate] = SETTINGS[band];
    const record = sampled(rate, repeatHz ? 1 / repeatHz : 1000 / rate, (_, i) => (i === 50 ? area * rate : 0));
    return levelAt(
      receive(record, { ...around(hz, band), record: repeatHz ? 'periodic' : 'once' }).spectrum,
      hz,
      detector,
    );
  };

  test.each(['A', 'B', 'CD'])('in band %s the reference pulses read 60 dBµV ± 1.5 dB', (band) => {
    expectWithin(reading(band, SETTINGS[band][1]), 60, 1.5);
  });

  test.each([
    ['B', 1000, -4.5, 1],
    ['B', 20, 6.5, 1],
    ['B', 10, 10, 1.5],
    ['B', 2, 20.5, 2],
    ['B', 1, 22.5, 2],
    ['B', 0, 23.5, 2],
    ['A', 100, -4, 1],
    ['A', 2, 13, 2],
    ['A', 0, 19, 2],
    ['CD', 1000, -8, 1],
    ['CD', 10, 14, 1.5],
    ['CD', 0, 31.5, 2],
  ])('in band %s pulses at %d Hz (0: a single one) read %d dB lower ± %d', (band, repeatHz, drop, tolerance) => {
    expectWithin(reading(band, SETTINGS[band][1]) - reading(band, repeatHz), drop, tolerance);
  });

  test('the peak is √2·area·1.064·bandwidth, and the average √2·area·rate', () => {
    const dbuv = (volts) => 20 * Math.log10(Math.SQRT2 * volts * 1e6);
    expectWithin(reading('B', 100, 'peak'), dbuv(0.158e-6 * 1.0645 * 9e3), 0.02);
    expectWithin(reading('B', 100, 'average'), dbuv(0.158e-6 * 100), 0.02);
  });
});

test("a burst in a capture's unread start is warned of, and one in its middle is not", () => {
  const burstAt = (startS) =>
    sampled(1e7, 2e-3, (time) => (time > startS && time < startS + 1e-4 ? sine(1e6)(time) : 0));
  expect(receive(burstAt(5e-5), { toHz: 3e6 }).warnings).toEqual([
    expect.stringMatching(/near 1 MHz they hold far more/),
  ]);
  expect(receive(burstAt(1e-3), { toHz: 3e6 }).warnings).toEqual([]);
});

test('a record said to be periodic whose ends do not meet is warned of', () => {
  const { warnings } = receive(sampled(1e8, 10.3e-6, sine(4e5)), { record: 'periodic' });
  expect(warnings).toEqual([expect.stringMatching(/does not meet its start/)]);
});

test('a record that is too short or too slow says so, and still reads a sine right', () => {
  const { spectrum, warnings } = receive(sampled(1e7, 1e-4, sine(1e6)));
  expect(warnings).toEqual([
    expect.stringMatching(/too short for the 9 kHz/),
    expect.stringMatching(/only .* to 4.5 MHz/),
  ]);
  expectWithin(levelAt(spectrum, 1e6), ONE_VOLT_PEAK, 0.02);
});

test.each([
  [sampled(1e3, 1, sine(50)), {}, /too short or too slow/],
  [sampled(1e7, 1e-3, (_, i) => (i === 7 ? NaN : 0)), {}, /sample 8 is not finite/],
  [sampled(1e7, 1e-3, sine(1e6)), { trace: 'w' }, /no trace "w"/],
  [sampled(1e7, 1e-3, sine(1e6)), { fromHz: 2e6, toHz: 1e6 }, /range must rise/],
  [sampled(1e7, 1e-3, sine(1e6)), { stepHz: 1e-3 }, /over 1000000 frequencies/],
  [sampled(1e7, 1e-3, sine(1e6)), { periodic: true }, /"periodic" is not a key here/],
  [sampled(1e7, 1e-3, sine(1e6)), { toHz: '2M' }, /options.toHz: this must be a number/],
])('bad request %# is refused', (record, options, message) => {
  expect(() => receive(record, options)).toThrow(message);
});
