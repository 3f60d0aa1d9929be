import { join, normalize } from 'node:path';
import fc from 'fast-check';
import { InputError } from '../core/errors.js';
import { folderWith } from '../testing/files.js';
import { setupOf, valuesOf } from './designs.js';
import { combinations } from './grid.js';
import { seriesValues } from './series.js';
import { loadStudy } from './study.js';

const BASE = `supply: {dc: 12}
filter:
  - {x_capacitor: 1u}
  - {cm_choke: 1m}
  - {x_capacitor: 100n}
converter: {type: buck}
limit: cispr25-5
`;

function studyOf(text, files = {}) {
  const folder = folderWith({ 'setups/base.yaml': BASE, 'study.yaml': `setup: setups/base.yaml\n${text}`, ...files });
  return { folder, ...loadStudy(join(folder, 'study.yaml')) };
}
const designsOf = (study) => combinations(study.variations).map((settings) => ({ settings }));
const valuesIn = (study) => designsOf(study).map((design) => valuesOf(study, design, [])[0]);
const setupsIn = (study) => designsOf(study).map((design) => setupOf(study, design, study.points[0]).setup);

test.each([
  ['[100u, 4.7 mH, 2m2, 1e-3, 1m/4]', [1e-4, 4.7e-3, 2.2e-3, 1e-3, 2.5e-4]],
  ['470u', [4.7e-4]],
  ['{from: 1m, to: 2m, steps: 3}', [1e-3, 1.5e-3, 2e-3]],
  ['{from: 100u, to: 10m, steps: 3, scale: log}', [1e-4, 1e-3, 1e-2]],
  ['{from: 0.3m, to: 0.1m, step: 0.1m}', [3e-4, 2e-4, 1e-4]],
  ['{series: e6, from: 470u, to: 1.5m}', [4.7e-4, 6.8e-4, 1e-3, 1.5e-3]],
  ['{expression: "100u * 2^i", count: 3}', [1e-4, 2e-4, 4e-4]],
])('%s gives its values in SI units', (text, values) => {
  expect(valuesIn(studyOf(`vary:\n  filter.cm_choke: ${text}`))).toEqual(
    values.map((value) => ({ 'filter.cm_choke': value })),
  );
});

test('the series are those of IEC 60063', () => {
  expect(seriesValues('E3', 1, 10)).toEqual([1, 2.2, 4.7, 10]);
  expect(seriesValues('E12', 10, 99)).toEqual([10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82]);
  expect(seriesValues('E48', 100, 125)).toEqual([100, 105, 110, 115, 121]);
  expect(seriesValues('E96', 900, 999)).toEqual([909, 931, 953, 976]);
});

test('any range has as many values as asked for, from its start to its end', () => {
  const microfarads = fc.integer({ min: 1, max: 9999 });
  fc.assert(
    fc.property(
      microfarads,
      microfarads,
      fc.integer({ min: 2, max: 40 }),
      fc.constantFrom('linear', 'log'),
      (from, to, steps, scale) => {
        const vary = { 'filter.x_capacitor': { from: `${from}u`, to: `${to} µF`, steps, scale } };
        const values = loadStudy({ setup: {}, vary }).variations[0].values.map(({ keys }) => keys);
        expect([values.length, values[0], values.at(-1)]).toEqual([steps, Number(`${from}e-6`), Number(`${to}e-6`)]);
      },
    ),
  );
});

test('any keys give a study or an input error', () => {
  const key = fc.constantFrom(
    'filter',
    'filter.0',
    'filter.9.x',
    'supply.dc',
    'a..b',
    '__proto__.x',
    'from',
    'to',
    'steps',
    'step',
    'series',
    'count',
  );
  fc.assert(
    fc.property(fc.dictionary(key, fc.anything({ key, maxDepth: 2 })), (vary) => {
      try {
        const study = loadStudy({
          setup: { supply: { dc: 12 }, converter: { type: 'buck' }, limit: 'cispr25-5' },
          vary,
        });
        expect(setupsIn(study).length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 300 },
  );
});

test('paths combine, and an expression follows the others', () => {
  const study = studyOf(
    'vary:\n  filter[0].x_capacitor: [1u, 2u]\n  filter.2.x_capacitor: {expression: "filter[0].x_capacitor / 4"}\n  supply.dc: [9, 16]',
  );
  expect(
    setupsIn(study).map(({ supply, filter }) => [supply.dc, filter[0].x_capacitor, filter[2].x_capacitor]),
  ).toEqual([
    [9, 1e-6, 2.5e-7],
    [9, 2e-6, 5e-7],
    [16, 1e-6, 2.5e-7],
    [16, 2e-6, 5e-7],
  ]);
});

test("a glob is relative to the study, in any letter case and in natural order, and the setup's files to the setup", () => {
  const files = {
    'parts/f10.s4p': '!',
    'parts/f9 (old).S4P': '!',
    'parts/notes.txt': '!',
    'setups/base.yaml': BASE.replace('{cm_choke: 1m}', '{netlist: f.cir}'),
  };
  const study = studyOf('vary:\n  filter.0: {glob: parts/*.s4p}', files);
  expect(valuesIn(study)).toEqual([{ 'filter.0': 'parts/f9 (old).S4P' }, { 'filter.0': 'parts/f10.s4p' }]);
  expect(setupsIn(study)[1].filter.slice(0, 2)).toEqual([
    { touchstone: join(study.folder, 'parts', 'f10.s4p') },
    { netlist: join(study.folder, 'setups', 'f.cir') },
  ]);
});

test('a glob may have backslashes, or be absolute with brackets in its folder', () => {
  const elsewhere = join(folderWith({ 'parts [old]/f.s4p': '!' }), 'parts [old]');
  const study = studyOf(`vary:\n  filter.0:\n    - parts\\*.s4p\n    - ${join(elsewhere, '*.s4p')}`, {
    'parts/g.s4p': '!',
  });
  expect(setupsIn(study).map(({ filter }) => normalize(filter[0].touchstone))).toEqual([
    join(study.folder, 'parts', 'g.s4p'),
    join(elsewhere, 'f.s4p'),
  ]);
});

test('a part can be left out or added, and the positions after it still hold', () => {
  const study = studyOf('vary:\n  filter.0: [none]\n  filter.2.x_capacitor: [220n]\n  filter.3: [{y_capacitor: 1n}]');
  expect(setupsIn(study)[0].filter).toEqual([{ cm_choke: 1e-3 }, { x_capacitor: 2.2e-7 }, { y_capacitor: 1e-9 }]);
  expect(valuesIn(study)[0]['filter.2.x_capacitor']).toBe(2.2e-7);
});

test('a key that no part states goes to the one that can have it, and a nested point changes only its own keys', () => {
  const study = studyOf('vary:\n  filter.leakage: [3u]\noperating_points: [{converter: {output_current: 1}}]');
  expect(setupsIn(study)).toMatchObject([
    { filter: [{}, { leakage: 3e-6 }, {}], converter: { type: 'buck', output_current: 1 } },
  ]);
});

test("a harness's length comes out in metres", () => {
  expect(valuesIn(studyOf('vary:\n  harness.length: [20 cm, 2 m]'))).toEqual([
    { 'harness.length': 0.2 },
    { 'harness.length': 2 },
  ]);
});

test('operating points are a grid or a list', () => {
  const labels = (text) =>
    studyOf(`operating_points: ${text}`).points.map((point) => point.map(({ value }) => value.label).join(' '));
  expect(labels('{supply.dc: [9, 16], converter.output_current: [1, 2]}')).toEqual(['9 1', '9 2', '16 1', '16 2']);
  expect(labels('[{supply.dc: 9, converter.output_current: 1}, {supply.dc: 16}]')).toEqual(['9 1', '16']);
});

test.each([
  ['vray: {}', /study.yaml:2: .*Did you mean "vary"/],
  ['vary:\n  filter.x_capacitor: [1u]', /study.yaml:3: more than one part .* like filter.0.x_capacitor/],
  ['vary:\n  filter.7.x_capacitor: [1u]', /study.yaml:3: filter has 3 entries/],
  ['vary:\n  converter.frequncy: [1M]', /study.yaml:3: .*Did you mean "frequency"/],
  ['vary:\n  filter.cm_choke: [5]', /study.yaml:3: .*5 H is out of range/],
  ['vary:\n  filter.cm_choke: []', /study.yaml:3: .*gives no value/],
  ['vary:\n  converter:\n    frequency: [1M]', /study.yaml:3: .*like converter.frequency/],
  ['vary:\n  filter.0: "*.s4p"', /study.yaml:3: .*no file matches "\*.s4p"/],
  ['vary:\n  supply.dc: {from: 1, to: 2, step: 0}', /study.yaml:3: .*over 100000 values/],
  ['vary:\n  supply.dc: {from: 0, to: 2, series: E6}', /study.yaml:3: .*above 0/],
  ['vary:\n  supply.dc: {expression: 12 + i}', /study.yaml:3: .*give count too/],
  ['vary:\n  supply.dc: {expression: "import(1)"}', /study.yaml:3: .*An expression holds numbers/],
  ['vary:\n  harness.length: {from: 20 m, to: 30 m, steps: 2}', /study.yaml:3: .*in metres without a unit/],
  [
    'vary:\n  supply.dc: {from: 9, to: 16, steps: 999}\n  filter.cm_choke: {from: 1m, to: 2m, steps: 999}',
    /998001 cases/,
  ],
  ['vary:\n  supply.dc: [9]\noperating_points:\n  supply.dc: [16]', /study.yaml:5: "supply.dc" would undo/],
  [
    'vary:\n  filter.cm_choke: [1m]\noperating_points:\n  filter.1.cm_choke: [2m]',
    /study.yaml:5: .* would undo "filter.cm_choke"/,
  ],
  ['vary:\n  filter.cm_choke: [1m]\n  filter[1].cm_choke: [2m]', /study.yaml:4: .* would undo/],
  ['vary:\n  filter.cm_chok: [1m]', /study.yaml:3: .*Did you mean "cm_choke"/],
  ['vary:\n  filter.cm_choke: 1m, 2m', /study.yaml:3: .*needs brackets/],
  ['vary:\n  filter.leakage: {expression: filter.cm_choke / 100}', /study.yaml:3: .*"filter.cm_choke" is not varied/],
  ['vary:\n  supply.dc: 9,16', /study.yaml:3: .*needs brackets/],
  ['vary:\n  converter.params.r: 1k-10k', /study.yaml:3: .*a range is written like/],
  ['vary:\n  radiated.antenna.input_cable: {from: 1 m, to: 2 m, steps: 2}', /study.yaml:3: .*in metres without a unit/],
  ['confirm: 1\nconfirm: 2', /study.yaml:3: this key is given twice/],
  ['vary:\n  supply.dc: [9]\nsize: {margin: 6}', /study.yaml:4: .*either size or vary/],
  ['confirm: 1.5', /study.yaml:2: confirm: this must be a whole number/],
])('%j is refused with its line', (text, message) => {
  expect(() => setupsIn(studyOf(text))).toThrow(message);
});

test("a fault of the setup has the setup's line", () => {
  const files = { 'setups/base.yaml': BASE.replace('buck', 'bock') };
  expect(() => setupsIn(studyOf('vary:\n  supply.dc: [9]', files))).toThrow(/base.yaml:6: /);
});
