import fc from 'fast-check';
import { activeFrequencies } from './passivity-test.js';

/** S = 0.5 plus a resonance that adds `height` at `hz`, beside a faint pole at 1 GHz that stretches the scale. */
function resonator(hz, q, height) {
  const omega = 2 * Math.PI * hz;
  const scalar = (re) => ({ size: 1, re: Float64Array.of(re), im: Float64Array.of(0) });
  return {
    ports: 1,
    constant: Float64Array.of(0.5),
    poles: [
      { re: -omega / (2 * q), im: omega },
      { re: -2e9 * Math.PI, im: 0 },
    ],
    residues: [scalar((height * omega) / (2 * q)), scalar(1e3)],
  };
}

test('a violation too narrow for any grid is found, and a near miss is not', () => {
  const exponent = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(exponent(0, 10), exponent(2, 5), (decade, sharpness) => {
      const [hz, q] = [10 ** decade, 10 ** sharpness];
      const found = activeFrequencies(resonator(hz, q, 0.501));
      expect(found.length).toBeGreaterThan(0);
      for (const activeHz of found) expect(Math.abs(activeHz / hz - 1)).toBeLessThan(1 / q);
      expect(activeFrequencies(resonator(hz, q, 0.499))).toEqual([]);
    }),
  );
});

test('gain at infinity is found', () => {
  expect(activeFrequencies({ ...resonator(1e3, 1, -0.5), constant: Float64Array.of(1.01) })).toEqual([Infinity]);
});
