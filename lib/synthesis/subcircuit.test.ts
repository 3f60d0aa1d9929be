import { readFileSync } from 'node:fs';
import { magnitude, project } from '../core/complex-matrix.js';
import { packagePath, readPackageFile } from '../core/package-files.js';
import { fitNetwork } from '../fitting/fit-network.js';
import { readModel } from '../fitting/model-file.js';
import { evaluateModel } from '../fitting/rational-model.js';
import { readTouchstone } from '../network/touchstone.js';
import { example } from '../testing/files.js';
import { nativeNetwork, nativeVectors, testWithNgspice } from '../testing/native-ngspice.js';
import { beadImpedance, largestDifference, seriesPart } from '../testing/networks.js';
import { expectWithin } from '../testing/signals.js';
import { formatSubcircuit } from './subcircuit.js';
import { formatSymbol } from './symbol.js';

const filter = fitNetwork(readTouchstone(example('single-stage.s4p'))).model;
const library = formatSubcircuit(filter, 'f');

testWithNgspice.each([
  ['filter', filter],
  ['bead', fitNetwork(seriesPart(beadImpedance)).model],
])('in native ngspice the %s has the S-parameters of its model from 0.01 Hz to 1 THz', (_, model) => {
  const { frequenciesHz, s } = nativeNetwork(formatSubcircuit(model, '4711'), '4711', model.ports, 'dec 10 0.01 1e12');
  expect(s.length).toBeGreaterThanOrEqual(140);
  s.forEach((matrix, i) =>
    expect(largestDifference(matrix, evaluateModel(model, frequenciesHz[i]))).toBeLessThan(1e-9),
  );
});

testWithNgspice('DM and CM transmission are within 0.5 dB of the true circuit, down to 90 dB of loss', () => {
  const sweep = 'dec 40 1e4 1e8';
  const truth = nativeNetwork(readFileSync(example('single-stage.cir'), 'utf8'), 'single_stage', 4, sweep).s;
  nativeNetwork(library, 'f', 4, sweep).s.forEach((s, i) => {
    for (const sign of [1, -1]) {
      const db = (matrix) => 20 * Math.log10(magnitude(project(matrix, [0, 0, 1, sign], [1, sign, 0, 0])) / 2);
      if (db(truth[i]) > -90) expectWithin(db(s), db(truth[i]), 0.5);
    }
  });
});

testWithNgspice('200 V reach a 10 Ω load less the drop in the windings, with under 1 mA to earth', () => {
  const point = nativeVectors(`dc\n${library}\nV1 a 0 200\nX1 a 0 c d earth f\nRl c d 10\nVe earth 0 0\n.op\n.end\n`);
  expectWithin(point['v(c)'].re[0] - point['v(d)'].re[0], (200 * 10) / (10 + 0.012 + 0.01236), 0.2);
  expect(Math.abs(point['i(ve)'].re[0])).toBeLessThan(1e-3);
});

test('the subcircuit holds only positive R and C and linear G, which both dialects read alike', () => {
  const lines = library
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('*'));
  expect(lines[0]).toBe('.subckt f p1 p2 p3 p4 ref');
  for (const line of lines.slice(1, -1))
    expect(line).toMatch(/^([RC]\w+( \w+){2} |G\w+( \w+){4} -?)[\d.]+(e[+-]\d+)?$/);
});

test('text from a file name or a stored model cannot leave its comment', () => {
  const text = formatSubcircuit({ ...filter, warnings: ['a\n.control\rshell `id` \\\\'] }, 'f');
  expect(text).toContain('* Warning: a_.control_shell _id_ __\n');
  expect(() => formatSubcircuit(filter, 'f\n.control')).toThrow(/only up to 60 letters, digits and underscores/);
});

test('the symbol has the pins in the order of the subcircuit, supply side on the left', () => {
  const pins = [...formatSymbol(filter, 'f').matchAll(/PIN \S+ \S+ (\w+) 8\n.* (\w+)\n.* (\d)/g)];
  expect(pins.map((pin) => pin.slice(1).join(' '))).toEqual([
    'LEFT p1 1',
    'LEFT p2 2',
    'RIGHT p3 3',
    'RIGHT p4 4',
    'BOTTOM ref 5',
  ]);
});

test('the shipped sample filter is what its version 1 model file gives', () => {
  const model = readModel(packagePath('netlists', 'single_stage.model.json'));
  expect(formatSubcircuit(model, 'single_stage')).toBe(readPackageFile('netlists', 'single_stage.lib'));
  expect(formatSymbol(model, 'single_stage')).toBe(readPackageFile('netlists', 'single_stage.asy'));
});
