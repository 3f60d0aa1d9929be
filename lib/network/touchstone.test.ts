import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { InputError } from '../core/errors.js';
import { sample, testWithSamples } from '../testing/files.js';
import { parseTouchstone, readTouchstone } from './touchstone.js';

const realParts = (text, file = 'a.s2p') =>
  [...parseTouchstone(text, file).s[0].re].map((x) => Number(x.toFixed(9)) + 0);
const VERSION_2 = '[Version] 2.0\n';

test('a 2-port is listed 11, 21, 12, 22, and larger networks row by row', () => {
  expect(realParts('# Hz S RI\n1 11 0 21 0 12 0 22 0')).toEqual([11, 12, 21, 22]);
  expect(realParts('# Hz S RI\n1 11 0 12 0 13 0\n21 0 22 0 23 0\n31 0 32 0 33 0', 'a.s3p')).toEqual([
    11, 12, 13, 21, 22, 23, 31, 32, 33,
  ]);
});

test.each([
  ['normalised Y', '# Hz Y RI R 100\n1 1 0 -1 0 -1 0 1 0'],
  ['normalised H', '# Hz H RI R 100\n1 1 0 -1 0 1 0 0 0'],
  ['S at 25 Ω', `# Hz S MA R 25\n1 ${2 / 3} 0 ${1 / 3} 0 ${1 / 3} 0 ${2 / 3} 0`],
  [
    'Y in siemens, as a triangle',
    `${VERSION_2}# Y RI\n[Number of Ports] 2\n[Matrix Format] Lower\n1 .01 0 -.01 0 .01 0`,
  ],
  ['dB', `# khz s db r 50\n1${` ${20 * Math.log10(0.5)} 0`.repeat(4)}`],
  ['decimal commas', 'My resistor\r# Hz S RI R 50,0\r1;0,5;0;0,5;0;0,5;0;0,5;0\r'],
  ['commas between numbers', '# Hz S RI R 50\n1,0.5,0,0.5,0,0.5,0,0.5,0'],
  ['a wrapped row and a noise block', '# Hz S RI\n2 .5 0 .5 0\n.5 0 .5 0\n1 2 .5 10 .3\n2 2 .5 10 .3'],
])('100 Ω in series given as %s has 0.5 in every entry', (_, text) => {
  expect(realParts(text)).toEqual([0.5, 0.5, 0.5, 0.5]);
});

test('without an option, frequencies are in GHz and numbers are magnitude and angle', () => {
  const { frequenciesHz, s } = parseTouchstone('#\n2 0.5 90', 'a.s1p');
  expect(frequenciesHz[0]).toBe(2e9);
  expect(s[0].im[0]).toBeCloseTo(0.5, 12);
});

test('points out of order are sorted, with a warning', () => {
  const network = parseTouchstone('# Hz RI\n2 .2 0\n1 .1 0\n3 .3 0', 'a.s1p');
  expect(network.s.map(({ re }) => re[0])).toEqual([0.1, 0.2, 0.3]);
  expect(network.warnings).toEqual([expect.stringContaining('a.s1p:3: the frequencies do not rise')]);
});

test.each([
  [
    '# MHz RI\n1 1 0 0 0 0 0 1 0\n1.2 1 0 0 0',
    'a.s2p:3: expected 9 numbers for the point at 1.2 MHz, found 5. The file seems to be cut short',
  ],
  ['# Hz RI\n1 1 0\n2 1 0\n3 1 0\n4 1 0', 'a.s2p:2: expected 9 numbers'],
  ['# Hz RI\n1 1 0 0 nan 0 0 1 0', 'a.s2p:2: "nan" is not a number'],
  ['1 1 0 0 0 0 0 1 0', 'a.s2p:1: data come before any option line'],
  ['# Hz S RI R 0\n', 'not a positive resistance'],
  ['# Hz S RI\n', 'no data points'],
  [`${VERSION_2}#\n[Number of Frequencies] 2\n1 1 0 0 0 0 0 1 0`, 'promises 2 frequencies, but 1 follow'],
  [`${VERSION_2}[Number of Ports] 99999999`, 'must be from 1 to 16'],
  [`${VERSION_2}[Mixed-Mode Order] D1,2 C1,2`, 'mixed-mode data cannot be read'],
])('%j is refused with its cause', (text, message) => {
  expect(() => parseTouchstone(text, 'a.s2p')).toThrow(message);
});

test('any port count reads back, however its rows are wrapped', () => {
  const network = fc
    .integer({ min: 3, max: 8 })
    .chain((ports) =>
      fc.tuple(fc.constant(ports), fc.array(fc.integer(), { minLength: ports ** 2, maxLength: ports ** 2 })),
    );
  fc.assert(
    fc.property(network, fc.integer({ min: 1, max: 9 }), ([ports, values], perRow) => {
      const point = values.map((value, k) => `${k > 0 && k % perRow === 0 ? '\n' : ' '}${value} 1`).join('');
      const { s } = parseTouchstone(`# RI\n1${point}\n2${point}`, `a.s${ports}p`);
      expect(s.map(({ re }) => [...re])).toEqual([values, values]);
    }),
  );
});

test('any sequence of Touchstone words gives finite data or an input error', () => {
  const words = ['#', '\n', '\n', '1', '0', '-1', '1e400', '.5', 'R', 'Z', 'db', '[Version] 2.0', '[Reference]', '!'];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 14 }), (list) => {
      let network;
      try {
        network = parseTouchstone(`#${list.join(' ')}`, 'a.s1p');
      } catch (error) {
        return error instanceof InputError;
      }
      return network.s.every(({ re, im }) => Number.isFinite(re[0] + im[0]));
    }),
    { numRuns: 3000 },
  );
});

testWithSamples('public files read as scikit-rf reads them', () => {
  const expected = JSON.parse(readFileSync(sample('expected.json'), 'utf8'));
  for (const [name, { ports, points, last_hz, last_s_50_ohm }] of Object.entries(expected)) {
    const network = readTouchstone(sample(name));
    const { re, im } = network.s.at(-1);
    const misses = last_s_50_ohm.flat().map(([a, b], k) => Math.hypot(a - re[k], b - im[k]) / (1 + Math.hypot(a, b)));
    expect([name, network.ports, network.s.length, Math.max(...misses) < 1e-6]).toEqual([name, ports, points, true]);
    expect(network.frequenciesHz.at(-1) / last_hz).toBeCloseTo(1, 9);
  }
});
