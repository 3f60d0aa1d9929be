import { readFileSync } from 'node:fs';
import { matrixFrom } from '../core/complex-matrix.js';
import { example } from '../testing/files.js';
import { nativeNetwork, nativeVectors, testWithNgspice } from '../testing/native-ngspice.js';
import { invert, renumbered } from '../testing/networks.js';
import { chooseLines, findLines } from './find-lines.js';
import { insertionLossDb } from './insertion-loss.js';
import { formatLines, parseLines } from './lines.js';
import { cayley } from './network.js';
import { readTouchstone } from './touchstone.js';

const filter = readTouchstone(example('single-stage.s4p'));

test.each([
  [[0, 1, 2, 3], '1-3,2-4'],
  [[0, 2, 1, 3], '1-2,3-4'],
  [[0, 1, 3, 2], '1-4,2-3'],
  [[0, 2, 3, 1], '1-2,4-3'],
])('a filter whose X capacitor conducts better than its choke, with ports %j, has the lines %s', (order, lines) => {
  expect(formatLines(findLines(renumbered(filter, order)))).toBe(lines);
});

const keeping = (isKept) => ({
  ...filter,
  frequenciesHz: filter.frequenciesHz.filter(isKept),
  s: filter.s.filter((_, i) => isKept(filter.frequenciesHz[i], i)),
});

test('a calibration error that looks like 100 kΩ between the lines does not hide them', () => {
  const choke = (hz) => {
    const [cm, dm] = [1e-3, 2e-6].map((henries) => invert({ re: 0.02, im: 2 * Math.PI * hz * henries }));
    return cayley(
      matrixFrom(4, (i, j) => {
        const [side, line] = [i % 2 === j % 2 ? 25 : -25, i >> 1 === j >> 1 ? 1 : -1];
        return { re: side * (cm.re + line * dm.re) + (line * 50) / 4e5, im: side * (cm.im + line * dm.im) };
      }),
    );
  };
  expect(formatLines(findLines({ ...filter, s: Array.from(filter.frequenciesHz, choke) }))).toBe('1-2,3-4');
});

test('on a linear sweep the one low point decides', () => {
  expect(formatLines(findLines(keeping((hz, i) => i === 0 || hz > 1e6)))).toBe('1-3,2-4');
});

test.each([2e4, 1e5, 3e5, 1e6, 3e6, 1e7])('data that begin at %d Hz give the true lines or none', (fromHz) => {
  expect(formatLines(findLines(keeping((hz) => hz >= fromHz)) ?? [])).toMatch(/^(1-3,2-4)?$/);
});

test('lines that the data do not show are asked for, and given ones that they contradict are warned of', () => {
  expect(() => chooseLines(keeping((hz) => hz > 1e6))).toThrow(/--lines/);
  expect(chooseLines(filter, '1-2,3-4').warnings).toEqual([expect.stringMatching(/the data show 1-3,2-4/)]);
  expect(chooseLines(filter, '4-2,3-1').warnings).toEqual([]);
});

test.each(['1-3', '1-3,2-3', '1-3,2-5', '13,24'])('the lines "%s" do not fit four ports', (text) => {
  expect(() => parseLines(text, 4, { file: 'a.s4p' })).toThrow(/must name each of the 4 ports once/);
});

testWithNgspice.each([
  ['asymmetrical', 'X1 in in out out 0 single_stage\nV1 s 0 ac 2\nRs s in 50\nRl out 0 50'],
  // An ideal balun on each side: floating source and load.
  ['symmetrical', 'X1 in a b c 0 single_stage\nV1 s a ac 2\nRs s in 50\nRl b c 50\nE1 out 0 b c 1\nRg a 0 1e12'],
])('the %s insertion loss is that of the CISPR 17 circuit', (kind, bench) => {
  const library = readFileSync(example('single-stage.cir'), 'utf8');
  const { re, im } = nativeVectors(`bench\n${library}\n${bench}\n.ac dec 3 1e4 1e8\n.end\n`)['v(out)'];
  nativeNetwork(library, 'single_stage', 4, 'dec 3 1e4 1e8').s.forEach((s, i) => {
    const loss = insertionLossDb(s, parseLines('1-3,2-4', 4, { file: '' }), kind);
    expect(loss).toBeCloseTo(-20 * Math.log10(Math.hypot(re[i], im[i])), 1);
  });
});
