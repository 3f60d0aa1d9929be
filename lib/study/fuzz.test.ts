import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { InputError } from '../core/errors.js';
import { packagePath } from '../core/package-files.js';
import { readSetup } from '../setup/setup-file.js';
import { folderWith } from '../testing/files.js';
import { setupOf } from './designs.js';
import { combinations } from './grid.js';
import { loadStudy } from './study.js';

/** Set EMISPICE_FUZZ_RUNS for a longer search. */
const RUNS = Number(process.env.EMISPICE_FUZZ_RUNS ?? 100);

const folder = folderWith();
cpSync(packagePath('compatibility', 'v1'), folder, { recursive: true });
const NAMES = readdirSync(folder).filter((name) => /\.(yaml|json)$/.test(name));
const TEXTS = Object.fromEntries(NAMES.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
const KEYS = Object.fromEntries(NAMES.map((name) => [name, parse(TEXTS[name])]));
const isStudy = (name) => name.includes('.study.');

/** With the setups of its first and its last case. */
function readStudy(file) {
  const study = loadStudy(file);
  const candidates = combinations(study.variations);
  const setups = [0, -1].map((i) => setupOf(study, { settings: candidates.at(i) }, study.points.at(i)).setup);
  return {
    setups,
    candidates: candidates.length,
    points: study.points.length,
    size: study.size,
    monteCarlo: study.monteCarlo,
  };
}

/** What is read, or nothing if it is refused as it should be: as bad input, with the file at fault. */
function outcomeOf(name, text) {
  const file = join(folder, 'changed');
  writeFileSync(file, text);
  try {
    return isStudy(name) ? readStudy(file) : readSetup(file);
  } catch (error) {
    if (!(error instanceof InputError) || !error.place || /\[object |\bNaN [A-Z]/.test(error.message)) throw error;
    return undefined;
  }
}

const isBranch = (value) => typeof value === 'object' && value !== null;
const pathsIn = (value) =>
  isBranch(value)
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
    : [];
const at = (value, path) => path.reduce((inner, key) => inner?.[key], value);

function expectOnlyFiniteNumbers(outcome) {
  const numbers = pathsIn(outcome).map((path) => at(outcome, path));
  expect(numbers.filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
}

/** The keys of a file, with `change` made to the section or list that holds the value at `path`. */
function changed(name, path, change) {
  const keys = JSON.parse(JSON.stringify(KEYS[name]));
  change(at(keys, path.slice(0, -1)), path.at(-1));
  return keys;
}

const placesIn = (names) => names.flatMap((name) => pathsIn(KEYS[name]).map((path) => ({ name, path })));
const [SETUP_PLACES, STUDY_PLACES] = [NAMES.filter((name) => !isStudy(name)), NAMES.filter(isStudy)].map(placesIn);
const place = fc.oneof(fc.constantFrom(...SETUP_PLACES), fc.constantFrom(...STUDY_PLACES));
const write = fc.constantFrom(stringify, (keys) => JSON.stringify(keys, null, '\t'));

test('damaged text is read or refused, and no more', () => {
  const piece = fc.constantFrom(
    ...'\n\t ,.:-#{}[]"\'\\*&!|>?%“0e',
    '&a ',
    '*a',
    '<<: ',
    '\n---\n',
    '.inf',
    '1e999',
    '~',
    '',
  );
  const edit = fc.record({ where: fc.nat(), cut: fc.nat(3), piece });
  fc.assert(
    fc.property(place, fc.array(edit, { minLength: 1, maxLength: 3 }), ({ name }, edits) => {
      const text = edits.reduce((old, { where, cut, piece }) => {
        const start = where % old.length;
        return old.slice(0, start) + piece + old.slice(start + cut);
      }, TEXTS[name]);
      expectOnlyFiniteNumbers(outcomeOf(name, text));
    }),
    { numRuns: RUNS },
  );
});

test('a value of any shape in any place is read or refused, and no more', () => {
  const key = fc.constantFrom(
    'type',
    'netlist',
    'toString',
    'constructor',
    'length',
    '0',
    'from',
    'to',
    'glob',
    'filter',
  );
  const leaf = fc.constantFrom(null, true, 0, -1, 1e308, 5e-324, '', 'none', 'buck', '1u', '50%', '*', '1/0', '/');
  const borrowed = place.map(({ name, path }) => at(KEYS[name], path));
  const value = fc.oneof(leaf, borrowed, fc.anything({ key, values: [leaf], maxDepth: 2, maxKeys: 2 }));
  fc.assert(
    fc.property(place, fc.option(value, { nil: undefined }), write, ({ name, path }, given, format) => {
      expectOnlyFiniteNumbers(outcomeOf(name, format(changed(name, path, (outer, last) => (outer[last] = given)))));
    }),
    { numRuns: RUNS },
  );
});

test('no key is passed over, wherever it is added', () => {
  const key = fc.constantFrom('extra', '__proto__', 'constructor', 'toString', '', '1');
  const inSection = place.filter(({ name, path }) => !Array.isArray(at(KEYS[name], path.slice(0, -1))));
  fc.assert(
    fc.property(inSection, key, write, ({ name, path }, added, format) => {
      const add = (outer) => Object.defineProperty(outer, added, { value: 1e-9, enumerable: true });
      const outcome = outcomeOf(name, format(changed(name, path, add)));
      // Only among the names from a netlist may it stand.
      if (outcome)
        expect(pathsIn(outcome).filter((found) => found.at(-1) === added && at(outcome, found) === 1e-9)).toHaveLength(
          1,
        );
    }),
    { numRuns: RUNS },
  );
});

test('a number arrives as it was meant however it is typed, or is refused', () => {
  const SPELLINGS = [
    (whole, tenths, prefix) => `${whole}.${tenths}${prefix}`,
    (whole, tenths, prefix) => `${whole},${tenths}${prefix}`,
    (whole, tenths, prefix) => `${whole},${tenths} ${prefix}F`,
    (whole, tenths, prefix) => `"${whole},${tenths}${prefix}"`,
    (whole, tenths, prefix) => `${whole}${prefix}${tenths}`,
    (whole, tenths, prefix) => `0${whole}.${tenths}${prefix}`,
    (whole, tenths, prefix) => `${whole} ${tenths}${prefix}`,
    (whole, tenths, prefix) => `${whole}.${tenths}${prefix} +-1${prefix}`,
    (whole, tenths, prefix, power) => `${whole},${tenths}E${power}`,
    (whole, tenths, prefix, power) => `0${whole}${tenths}e${power - 1}`,
  ];
  const bench = 'supply: {dc: 12}, converter: {type: buck}, limit: cispr25-5';
  const PLACES = [
    ['s.yaml', (typed) => `{${bench}, filter: {x_capacitor: ${typed}}}`, ({ filter }) => [filter[0].x_capacitor]],
    [
      's.yaml',
      (typed) => `{${bench}, filter: {netlist: f.cir, params: {c: ${typed}}}}`,
      ({ filter }) => Object.values(filter[0].params),
    ],
    [
      's.study.yaml',
      (typed) => `setup: {${bench}, filter: {netlist: f.cir}}\nvary: {filter.params.c: [${typed}]}`,
      ({ setups, candidates }) => setups.slice(0, candidates).map(({ filter }) => filter[0].params.c),
    ],
  ];
  const scale = fc.constantFrom(['n', -9], ['u', -6], ['µ', -6]);
  let arrived = 0;
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 99 }),
      fc.nat(9),
      scale,
      fc.constantFrom(...SPELLINGS),
      fc.constantFrom(...PLACES),
      (whole, tenths, [prefix, power], spell, [name, textWith, pick]) => {
        const outcome = outcomeOf(name, textWith(spell(whole, tenths, prefix, power)));
        if (!outcome) return;
        arrived++;
        expect(pick(outcome)).toEqual([Number(`${whole}.${tenths}e${power}`)]);
      },
    ),
    { numRuns: RUNS },
  );
  expect(arrived).toBeGreaterThan(RUNS / 4);
});
