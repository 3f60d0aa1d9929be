import fc from 'fast-check';
import { matrixFrom } from '../core/complex-matrix.js';
import { largestSingularValue } from '../core/singular-values.js';
import { logSpace } from '../core/vectors.js';
import { readTouchstone } from '../network/touchstone.js';
import { example, fileWith, sample, testWithSamples } from '../testing/files.js';
import { beadImpedance, largestDifference, seriesPart } from '../testing/networks.js';
import { expectWithin } from '../testing/signals.js';
import { fitNetwork } from './fit-network.js';
import { formatModel, readModel } from './model-file.js';
import { evaluateModel, orderOf } from './rational-model.js';

const FREQUENCIES = [0, ...logSpace(0.01, 1e12, 5000), Infinity];
const highestGain = (model) => Math.max(...FREQUENCIES.map((hz) => largestSingularValue(evaluateModel(model, hz))));
const dcOhms = (model) => 100 * (1 / evaluateModel(model, 0).re[1] - 1);
const withRow = (network, through) => ({
  ...network,
  frequenciesHz: Float64Array.of(0, ...network.frequenciesHz),
  s: [matrixFrom(2, (i, j) => ({ re: i === j ? 1 - through : through, im: 0 })), ...network.s],
});

test('a bead is matched between its samples, with its resistance at DC', () => {
  const { model } = fitNetwork(seriesPart(beadImpedance));
  const between = seriesPart(beadImpedance, { points: 333 });
  between.s.forEach((s, i) =>
    expect(largestDifference(s, evaluateModel(model, between.frequenciesHz[i]))).toBeLessThan(1e-3),
  );
  expectWithin(dcOhms(model), 0.2, 0.005);
  expect(orderOf(model.poles)).toBeLessThanOrEqual(8);
});

test('any series R, L and C, however active its data, gives a passive model close to them', () => {
  const decades = (min, max) => fc.double({ min, max, noNaN: true }).map((exponent) => 10 ** exponent);
  const gains = fc.double({ min: 1, max: 1.03, noNaN: true });
  fc.assert(
    fc.property(decades(-2, 1), decades(-9, -5), decades(-9, -5), gains, (ohms, henries, farads, gain) => {
      const { model } = fitNetwork(
        seriesPart((w) => ({ re: ohms, im: w * henries - 1 / (w * farads) }), { gain, fromHz: 100 }),
      );
      expect(highestGain(model)).toBeLessThanOrEqual(1);
      expect(model.error.worstDb).toBeLessThan(1);
      expect(Math.abs(evaluateModel(model, 0).re[1])).toBeLessThan(1e-9);
    }),
    { numRuns: 15 },
  );
});

test('the synthetic filter gets a passive model with the 12.2 mΩ of its windings', () => {
  const { model } = fitNetwork(readTouchstone(example('single-stage.s4p')));
  expect(highestGain(model)).toBeLessThanOrEqual(1);
  expect(model.error.percentile95Db).toBeLessThan(0.2);
  expectWithin(model.dcResistanceOhms, 0.0122, 0.003);
  expect(model.warnings).toEqual([]);
});

test('the order, the band and the DC resistance can be given', () => {
  const { model } = fitNetwork(seriesPart(beadImpedance), { order: 11, fromHz: 1e5, toHz: 1e8, dcResistanceOhms: 0.1 });
  expect(orderOf(model.poles)).toBe(11);
  expect(model.fromHz).toBeCloseTo(1e5, 3);
  expect(model.toHz).toBeCloseTo(1e8, 3);
  expect(dcOhms(model)).toBeCloseTo(0.1, 2);
});

test('a plausible 0 Hz row is used, and a wrong one is reported', () => {
  expect(fitNetwork(withRow(seriesPart(beadImpedance), 100 / 100.18)).model.dcResistanceOhms).toBeCloseTo(0.18, 6);
  const { model } = fitNetwork(withRow(seriesPart(beadImpedance), 1.118));
  expectWithin(model.dcResistanceOhms, 0.2, 0.005);
  expect(model.warnings).toEqual([expect.stringMatching(/0 Hz row/)]);
});

test('data that no passive model can follow are reported as such', () => {
  const { warnings } = fitNetwork(seriesPart(beadImpedance, { gain: 1.5 })).model;
  expect(warnings).toEqual([expect.stringMatching(/give out energy/), expect.stringMatching(/fits poorly/)]);
});

test.each([
  [{ toHz: 30e-3 }, /a fit needs 8 frequencies.*covers 10 kHz to 1 GHz/],
  [{ order: 2.5 }, /order must be a whole number from 5/],
  [{ dcResistanceOhms: -1 }, /DC resistance must be/],
])('the options %j are refused', (options, message) => {
  expect(() => fitNetwork(seriesPart(beadImpedance), options)).toThrow(message);
});

describe('a model file', () => {
  const { model } = fitNetwork(seriesPart(beadImpedance));
  const readEdited = (edit) => {
    const stored = JSON.parse(formatModel(model));
    edit(stored);
    return readModel(fileWith('m.json', JSON.stringify(stored)));
  };

  test('reads back to the last bit', () => {
    expect(
      evaluateModel(
        readEdited(() => {}),
        3e6,
      ),
    ).toEqual(evaluateModel(model, 3e6));
  });

  test.each([
    [(stored) => (stored.version = 2), /Update emispice/],
    [(stored) => (stored.constant[0] += 1), /not passive/],
    [(stored) => (stored.terms[0].pole_re *= -1), /unstable/],
    [(stored) => stored.constant.pop(), /does not fit 2 ports/],
    [(stored) => delete stored.terms, /terms: a value is needed/],
  ])('is refused after %s', (edit, message) => {
    expect(() => readEdited(edit)).toThrow(message);
  });
});

testWithSamples.each(['murata_bead_blm15gg471.s2p', 'tdk_inductor_tfm201610.s2p', 'murata_mlcc_grm32.s2p'])(
  'the vendor file %s gives a passive model within 0.5 dB',
  (name) => {
    const { model } = fitNetwork(readTouchstone(sample(`touchstone/${name}`)));
    expect(highestGain(model)).toBeLessThanOrEqual(1);
    expect(model.error.worstDb).toBeLessThan(0.5);
  },
);
