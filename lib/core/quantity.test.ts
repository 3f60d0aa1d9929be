import fc from 'fast-check';
import { parseQuantity } from './quantity.js';
import { formatQuantity } from './wording.js';

test.each([
  ['150k', 'Hz', 150e3],
  ['30 MHz', 'Hz', 30e6],
  ['30meg', 'Hz', 30e6],
  ['10m', 'Ω', 0.01],
  ['10 mΩ', 'Ω', 0.01],
  ['4R7', 'Ω', 4.7],
  ['4k7', 'Ω', 4700],
  ['4.7\u00b5F', 'F', 4.7e-6],
  ['4,7 \u03bcF', 'F', 4.7e-6],
  ['100nf', 'F', 1e-7],
  ['1F', 'F', 1],
  ['1f', 'F', 1e-15],
  ['4us', 's', 4e-6],
  ['100 MS/s', 'S/s', 1e8],
  ['-1.5e-3', '', -0.0015],
  ['\u221212 V', 'V', -12],
  ['1/250kHz', 's', 4e-6],
  ['2*(1k+500)', '', 3000],
  ['2.2nF', undefined, 2.2e-9],
])('%s in %s is %d', (text, unit, value) => {
  expect(parseQuantity(text, unit)).toBe(value);
});

test.each(['', 'fast', '30 mhz', '1,000', '5 V', '1/0', '1e999', '0x10', 'import("fs")', '(1:1e9)', 'a=1+1', '12 +-1'])(
  '"%s" is refused as a frequency',
  (text) => expect(() => parseQuantity(text, 'Hz')).toThrow(/is not a value in Hz/),
);

test('a formatted quantity reads back to its four digits', () => {
  fc.assert(
    fc.property(fc.double({ min: -14, max: 13, noNaN: true }), (exponent) => {
      const value = 10 ** exponent;
      expect(Math.abs(parseQuantity(formatQuantity(value, 'H'), 'H') / value - 1)).toBeLessThan(5.1e-4);
    }),
  );
});
