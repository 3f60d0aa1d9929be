import { dirname, join } from 'node:path';
import { fileWith } from '../testing/files.js';
import { readSetup } from './setup-file.js';

const BASE = 'supply: {dc: 12}\nconverter: {type: buck}\n';
const read = (text) => readSetup(fileWith('s.yaml', text));

test('quantities become SI units, and paths start at the setup', () => {
  const file = fileWith(
    's.yaml',
    Buffer.from(
      '\ufeffsupply: {dc: 48 V}\r\nlisn: CISPR25\r\nfilter: {netlist: parts\\f.cir, params: {cy: 4.7µF}}\r\n' +
        'converter: {netlist: c.cir, subckt: 4711, period: 1/250k}\r\nreceiver: {from: 150k, to: 30M, traces: [CM]}\r\n',
      'utf16le',
    ),
  );
  expect(readSetup(file)).toMatchObject({
    supply: { dc: 48 },
    lisn: 'cispr25',
    filter: [{ netlist: join(dirname(file), 'parts', 'f.cir'), params: { cy: 4.7e-6 } }],
    converter: { netlist: join(dirname(file), 'c.cir'), subckt: '4711', period: 4e-6 },
    receiver: { from: 150e3, to: 30e6, traces: ['cm'] },
  });
});

test.each(['', 'filter:\n', 'filter: none\n', 'filter: []\n'])('%j means no filter', (text) => {
  expect(read(BASE + text).filter).toEqual([]);
});

test.each([
  [`${BASE}reciever: {}`, 's.yaml:3: "reciever" is not a key here. Did you mean "receiver"?'],
  [
    'supply: {dc: 12}\nconverter:\n  type: buck\n  frequncy: 1M',
    's.yaml:4: converter: "frequncy" is not a key here. Did you mean "frequency"?',
  ],
  [
    'supply: {dc: 12}\nconverter:\n  type: buck\n  frequency: 2m',
    's.yaml:4: converter.frequency: 2 mHz is out of range',
  ],
  ['supply: {dc: 12}\nconverter: {type: boost}', 's.yaml:2: converter.type: "boost" is not known. Choose from: buck.'],
  ['supply: {dc: 12}\nconverter: {netlist: c.cir}', 's.yaml:2: converter.period: a value is needed here.'],
  ['supply: {dc: 12}', 'converter: give exactly one of the keys netlist, type.'],
  ['supply: {dc: 4}\nconverter: {type: buck}', 's.yaml:2: converter.output_voltage: a buck cannot make 5 V from 4 V'],
  ['supply: {dc: twelve}', 's.yaml:1: supply.dc: "twelve" is not a value in V'],
  [
    `${BASE}filter:\n  - {model: a.json}\n  - {touchstone: a.s2p, line: 3}`,
    's.yaml:5: filter.1.line: "3" is not known',
  ],
  [`${BASE}filter: {touchstone: a.s4p, model: a.json}`, 's.yaml:3: filter: give exactly one of the keys'],
  [`${BASE}receiver: {to: 30m}`, 's.yaml:3: cannot scan from 9 kHz to 30 mHz'],
  [`${BASE}limit: cispr52`, 's.yaml:3: the limit "cispr52" is not known'],
  [`${BASE}version: 2`, 'Update emispice'],
  [`${BASE}supply: {dc: 24}`, 's.yaml:3: this is not valid YAML'],
  ['just words', 'a setup holds keys'],
  [`a: &a [1,1,1,1,1,1]\nb: &b [${'*a,'.repeat(20)}]\nc: &c [${'*b,'.repeat(20)}]\nd: [${'*c,'.repeat(20)}]`, /alias/i],
])('%j is refused with its line and cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
