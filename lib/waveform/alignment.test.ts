import fc from 'fast-check';
import { align } from './alignment.js';

const pulse = (turns) => Math.exp(40 * (Math.cos(2 * Math.PI * turns) - 1));
const sine = (turns) => Math.sin(2 * Math.PI * turns);
const periodOf = (shape) => Float64Array.from({ length: 1024 }, (_, i) => shape(i / 1024));

test('the shift of a record of any start and length is found, and an error of gain is that of eq. 33', () => {
  const turns = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(turns(0, 1), turns(-5, 5), fc.integer({ min: 1, max: 4 }), (shift, start, periods) => {
      const timesS = Float64Array.from({ length: 700 * periods }, (_, i) => 1e-5 * (start + i / 700));
      const recorded = (shape, gain) => timesS.map((timeS) => gain * shape(timeS / 1e-5 + shift));
      const pairings = [
        { measured: recorded(pulse, 1), period: periodOf(pulse) },
        { measured: recorded(sine, 1.25), period: periodOf(sine) },
      ];
      const { shiftS, errors } = align(timesS, pairings, 1e-5);
      expect(Math.sin(Math.PI * (shiftS / 1e-5 - shift))).toBeCloseTo(0, 3);
      expect(errors).toEqual([expect.closeTo(0, 3), expect.closeTo(0.25 / Math.SQRT2 / 1.25, 3)]);
    }),
  );
});
