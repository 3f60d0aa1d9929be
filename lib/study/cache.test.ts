import { cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSetup } from '../setup/setup-file.js';
import { folderWith } from '../testing/files.js';
import { Cache, sha256 } from './cache.js';
import { CaseMaker } from './cases.js';

const FILES = {
  'setup.yaml': `supply: {dc: 12}
lisn: {netlist: lisn.cir, correction: loss.csv}
filter: [{netlist: f.cir}, {touchstone: f.s2p}, {y_capacitor: 1n}]
converter: {netlist: c.cir, period: 4u}
limit: limit.csv`,
  'lisn.cir': '.subckt lisn supply eut port ref\nL1 supply eut 5u\nC1 eut port 100n\n.ends',
  'loss.csv': 'frequency_hz,correction_db\n100000,0.5\n40000000,0.5\n',
  'f.cir': '.include parts.inc\n.subckt f a b c d r\nR1 a c {ohms}\nR2 b d 1m\n.ends',
  'parts.inc': '.param ohms=0.5',
  'f.s2p': '# Hz S RI R 50\n1 0 0 0.5 0 0.5 0 0 0',
  'c.cir': '.include load.inc\n.subckt c p n ch\nI1 p n sin(0 {amps} 250k)\nC1 n ch 1n\n.ends',
  'load.inc': '.param amps=0.5',
  'limit.csv': 'frequency_hz,peak_dbuv\n150000,60.5\n30000000,60.5\n',
};
const keyIn = (folder, program = 'program') => new CaseMaker(program).caseOf(readSetup(join(folder, 'setup.yaml'))).key;

test.each([
  ...['loss.csv', 'parts.inc', 'f.s2p', 'load.inc', 'limit.csv'].map((name) => [name, '0.5', '0.6']),
  ['lisn.cir', '5u', '6u'],
  ['setup.yaml', '1n', '2n'],
  ['setup.yaml', '12', '13'],
])('a change in %s changes the key, even with its size and time kept', (name, from, to) => {
  const folder = folderWith(FILES);
  const [before, { atime, mtime }] = [keyIn(folder), statSync(join(folder, name))];
  writeFileSync(join(folder, name), FILES[name].replace(from, to));
  utimesSync(join(folder, name), atime, mtime);
  expect(keyIn(folder)).not.toBe(before);
});

test('the key is the same in another folder, and differs for another program', () => {
  const [folder, copy] = [folderWith(FILES), folderWith()];
  cpSync(folder, copy, { recursive: true });
  expect(keyIn(copy)).toBe(keyIn(folder));
  expect(keyIn(folder, 'newer')).not.toBe(keyIn(folder));
});

test('an entry comes back whole, and not at all if it is cut short or changed', () => {
  const [cache, key] = [new Cache(folderWith()), sha256('case')];
  const value = { levels: Float64Array.of(1.5, -Infinity), text: 'µ' };
  cache.write(key, value);
  expect([[...cache.read(key).levels], cache.read(key).text]).toEqual([[1.5, -Infinity], 'µ']);
  const file = join(cache.folder, readdirSync(cache.folder, { recursive: true }).at(-1));
  const bytes = readFileSync(file);
  for (const damaged of [
    bytes.subarray(0, -1),
    bytes.map((byte, i) => (i === bytes.length - 3 ? byte ^ 1 : byte)),
    '',
  ]) {
    writeFileSync(file, damaged);
    expect(cache.read(key)).toBeUndefined();
  }
});
