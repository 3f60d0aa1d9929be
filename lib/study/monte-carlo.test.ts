import { expectWithin } from '../testing/signals.js';
import { setupOf } from './designs.js';
import { checkTolerances, deviation, samplesOf, yieldOf } from './monte-carlo.js';
import { loadStudy } from './study.js';

const draws = (distribution, seed, place = ['a']) =>
  Array.from({ length: 4000 }, (_, i) => deviation({ seed, distribution }, i, place));
const meanProduct = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / a.length;
const studyWith = (tolerances) =>
  loadStudy({
    setup: {
      supply: { dc: 12 },
      filter: [{ x_capacitor: '1u' }, { cm_choke: '1m' }, { x_capacitor: '1u' }],
      converter: { type: 'buck' },
      limit: 'cispr25-5',
    },
    monte_carlo: { samples: 50, tolerances },
  });

test.each([
  ['uniform', 1 / Math.sqrt(3)],
  // A normal distribution that is cut at 3 σ has 0.9866 σ.
  ['normal', 0.9866 / 3],
])('%s draws stay within the tolerance and have their standard deviation', (distribution, sigma) => {
  const values = draws(distribution, 1);
  expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(1);
  expectWithin(Math.sqrt(meanProduct(values, values)) / sigma, 1, 0.03);
});

test('draws repeat with their seed, and are independent between seeds and between paths', () => {
  expect(draws('uniform', 7)).toEqual(draws('uniform', 7));
  for (const other of [draws('uniform', 8), draws('uniform', 7, ['b'])])
    expectWithin(3 * meanProduct(draws('uniform', 7), other), 0, 0.05);
});

test('a tolerance without a position scatters each such part by itself', () => {
  const study = studyWith({ 'filter.x_capacitor': '20%' });
  const samples = samplesOf(study, { settings: [] }, study.monteCarlo);
  expect(samples).toHaveLength(50);
  for (const sample of samples) {
    const [first, choke, second] = setupOf(study, sample, []).setup.filter;
    for (const { x_capacitor: farads } of [first, second]) expectWithin(farads, 1e-6, 0.2e-6);
    expect(first).not.toEqual(second);
    expect(choke).toEqual({ cm_choke: 1e-3 });
  }
});

test("a part's own tolerance goes before that of its kind, in whichever order they are written", () => {
  const study = studyWith({ 'filter.0.x_capacitor': '0%', 'filter.x_capacitor': '20%' });
  const [first, , second] = setupOf(study, samplesOf(study, { settings: [] }, study.monteCarlo)[0], []).setup.filter;
  expect(first.x_capacitor).toBe(1e-6);
  expect(second.x_capacitor).not.toBe(1e-6);
});

test('a design that no tolerance touches gets no samples', () => {
  const study = studyWith({ 'filter.y_capacitor': '20%' });
  expect(samplesOf(study, { settings: [] }, study.monteCarlo)).toEqual([]);
});

test('a tolerance that meets no number is refused', () => {
  const study = studyWith({ 'filter.y_capacitor': '20%' });
  expect(() => checkTolerances(study, study.monteCarlo, [{ settings: [] }])).toThrow(
    /filter.y_capacitor: the setup has no number/,
  );
  expect(() => studyWith({ 'filter.x_capacitor': 20 })).toThrow(/under 100 %/);
});

test("the yield has Wilson's interval, and a sample that failed does not pass", () => {
  // Newcombe 1998, table I: 81 of 263.
  const { share, interval, marginsDb } = yieldOf([...Array(81).fill(0), ...Array(181).fill(-0.1), -Infinity]);
  expect(share).toBe(81 / 263);
  expect(interval.map((bound) => bound.toFixed(4))).toEqual(['0.2553', '0.3662']);
  expect(marginsDb).toHaveLength(262);
});
