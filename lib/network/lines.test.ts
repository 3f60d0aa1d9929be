import { readFileSync } from 'node:fs';
import { example } from '../testing/files.js';
import { nativeNetwork, nativeVectors, testWithNgspice } from '../testing/native-ngspice.js';
import { renumbered } from '../testing/networks.js';
import { findLines } from './find-lines.js';
import { insertionLossDb } from './insertion-loss.js';
import { formatLines, parseLines } from './lines.js';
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

test('where the data begin above every resonance, the lines are asked for', () => {
  const open = { size: 4, re: new Float64Array(16).map((_, k) => Number(k % 5 === 0)), im: new Float64Array(16) };
  expect(() => findLines({ ...filter, s: filter.s.map(() => open) })).toThrow(/--lines/);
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
