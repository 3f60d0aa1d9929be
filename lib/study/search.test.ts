import fc from 'fast-check';
import { smallestReaching } from './search.js';

const LENGTHS = [25, 19, 12];
const search = (wantedDb, marginDb) => smallestReaching(LENGTHS, wantedDb, async (all) => all.map(marginDb));

test('the result reaches the margin, and no single value can go down a rung', async () => {
  const slope = fc.double({ min: 0.5, max: 4, noNaN: true });
  await fc.assert(
    fc.asyncProperty(slope, slope, slope, fc.integer({ min: 0, max: 11 }), async (a, b, c, wantedDb) => {
      // The worse of two modes, one of which has a resonance.
      const marginDb = ([x, choke, y]) => Math.min(a * x + choke / 4, b * choke + c * y - (choke + y === 9 ? 30 : 0));
      const { rungs } = await search(wantedDb, marginDb);
      expect(marginDb(rungs)).toBeGreaterThanOrEqual(wantedDb);
      for (const i of [0, 1, 2].filter((k) => rungs[k] > 0)) {
        expect(marginDb(rungs.with(i, rungs[i] - 1))).toBeLessThan(wantedDb);
      }
    }),
    { numRuns: 30 },
  );
});

test('it finds the smallest of all where the modes are apart', async () => {
  expect((await search(0, ([x, choke, y]) => Math.min(x - 7, choke - 13, y - 3))).rungs).toEqual([7, 13, 3]);
});

test('where nothing reaches the margin, it gives the best', async () => {
  const marginDb = ([x, choke, y]) => -1 - Math.abs(x - 8) - Math.abs(choke - 6) - Math.abs(y - 11);
  expect(await search(0, marginDb)).toEqual({ rungs: [8, 6, 11], marginDb: -1 });
});
