import { spawnSync } from 'node:child_process';
import fs, { cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RunError } from '../core/errors.js';
import { packagePath } from '../core/package-files.js';
import { readSetup } from '../setup/setup-file.js';
import { checkSetup } from '../setup/setup.js';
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

test("the key is the same for netlists and tables with Windows' line ends", () => {
  const texts = Object.entries(FILES).map(([name, text]) => [
    name,
    name === 'f.s2p' ? text : text.replaceAll('\n', '\r\n'),
  ]);
  expect(keyIn(folderWith(Object.fromEntries(texts)))).toBe(keyIn(folderWith(FILES)));
});

describe('a write that goes wrong', () => {
  const key = sha256('case');
  const fault = (code) => Object.assign(new Error(code), { code });
  const filesIn = ({ folder }) => readdirSync(join(folder, key.slice(0, 2)));
  afterEach(() => jest.restoreAllMocks());

  test('leaves nothing on a full disk, and says so', () => {
    const [cache, write] = [new Cache(folderWith()), fs.writeFileSync];
    jest.spyOn(fs, 'writeFileSync').mockImplementation((file, bytes) => {
      write(file, bytes.subarray(0, -4));
      throw fault('ENOSPC');
    });
    expect(() => cache.write(key, { marginDb: 3 })).toThrow(/^Cannot write into the cache .* the disk is full/);
    expect([cache.read(key), filesIn(cache)]).toEqual([undefined, []]);
  });

  test('leaves no entry if the process is killed in it, and a later one succeeds', () => {
    const cache = new Cache(folderWith());
    const script = `
      import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const [url, folder, key] = process.argv.slice(1);
      const { Cache } = await import(url);
      const write = fs.writeFileSync;
      fs.writeFileSync = (file, bytes) => {
        write(file, bytes.subarray(0, -4));
        process.kill(process.pid, 'SIGKILL');
      };
      syncBuiltinESMExports();
      new Cache(folder).write(key, { marginDb: 3 });`;
    const url = pathToFileURL(packagePath('dist', 'lib', 'study', 'cache.js')).href;
    spawnSync(process.execPath, ['--input-type=module', '--eval', script, url, cache.folder, key]);
    expect([cache.read(key), filesIn(cache)]).toEqual([undefined, [expect.stringMatching(/\.tmp$/)]]);
    cache.write(key, { marginDb: 4 });
    expect(cache.read(key).marginDb).toBe(4);
  });

  test('waits for a file that another program has open', () => {
    const cache = new Cache(folderWith());
    jest.spyOn(fs, 'renameSync').mockImplementationOnce(() => {
      throw fault('EPERM');
    });
    cache.write(key, { marginDb: 3 });
    expect(cache.read(key).marginDb).toBe(3);
  });

  test('is no fault if an entry that stays open holds the result already', () => {
    const cache = new Cache(folderWith());
    cache.write(key, { marginDb: 3 });
    jest.spyOn(fs, 'renameSync').mockImplementation(() => {
      throw fault('EPERM');
    });
    cache.write(key, { marginDb: 3 });
    expect(filesIn(cache)).toHaveLength(1);
    expect(() => cache.write(sha256('other'), {})).toThrow(RunError);
  });
});

describe('fields', () => {
  const caseWith = (radiated, more = {}) => {
    const keys = { supply: { dc: 12 }, converter: { type: 'buck' }, receiver: { to: '100M' }, ...more };
    return new CaseMaker('program').caseOf(
      checkSetup({ ...keys, radiated: { layout: { input_ground: '5n' }, ...radiated } }),
    );
  };

  test('share their simulated switching if only their cables differ', () => {
    const [short, long] = [1, 2].map((input_cable) => caseWith({ antenna: { input_cable } }));
    expect(long.bench.key).toBe(short.bench.key);
    expect(long.key).not.toBe(short.key);
  });

  test.each([
    ['the commutation loop', { layout: { input_ground: '9n' } }, {}],
    ['the supply', {}, { supply: { dc: 14 } }],
    ['the top of the scan', {}, { receiver: { to: '200M' } }],
    ['the time step', {}, { simulation: { step: '100p' } }],
  ])('do not share it if %s differs', (_, radiated, more) => {
    expect(caseWith(radiated, more).bench.key).not.toBe(caseWith({}).bench.key);
  });

  test("get another key with a change in what their LISN's netlist includes", () => {
    const lisn = '.include l.inc\n.subckt lisn supply eut port ref\nL1 supply eut {henries}\nC1 eut port 100n\n.ends';
    const [first, second] = ['5u', '6u'].map((henries) => {
      const folder = folderWith({ 'lisn.cir': lisn, 'l.inc': `.param henries=${henries}` });
      return caseWith({}, { lisn: { netlist: join(folder, 'lisn.cir'), correction: 'none' } }).key;
    });
    expect(second).not.toBe(first);
  });
});
