import { readPackageFile } from '../core/package-files.js';
import { example, fileWith } from '../testing/files.js';
import { nativeVectors, testWithNgspice } from '../testing/native-ngspice.js';
import { beadImpedance, seriesPart, touchstoneText } from '../testing/networks.js';
import { expectWithin } from '../testing/signals.js';
import { composeDeck } from './deck.js';
import { lisnSubcircuit } from './lisns.js';

const BUCK = { supply: { dc: 12 }, converter: { type: 'buck' } };
const bead = fileWith('bead.s2p', touchstoneText(seriesPart(beadImpedance, { fromHz: 1e6 })));
const wiring = (filter) => composeDeck({ ...BUCK, filter }).text.match(/^(Xfilter|Vlink).*/gm);

testWithNgspice('the CISPR 25 network has its impedance curve', () => {
  const { text, name } = lisnSubcircuit('cispr25');
  const { re, im } = nativeVectors(`z\n${text}\nX1 0 e p 0 ${name}\nI1 0 e ac 1\n.ac dec 1 1e5 1e8\n.end\n`)['v(e)'];
  [3.2, 26.64, 47.1, 47.61].forEach((ohms, i) => expectWithin(Math.hypot(re[i], im[i]), ohms, 0.01));
});

test('the shipped network is what its template gives', () => {
  expect(readPackageFile('netlists', 'lisn_cispr25.lib')).toBe(lisnSubcircuit('cispr25').text);
});

test('a 2-port sits in line 1 unless told, and a list is a cascade from the supply on', () => {
  expect(wiring({ touchstone: bead })).toEqual([
    'Xfilter1 line1 filter1_1 0 emispice_filter1',
    'Vlink0 filter1_1 converter1 0',
    'Vlink1 line2 converter2 0',
  ]);
  expect(wiring([{ touchstone: bead, line: 2, lines: '2-1' }, { netlist: example('single-stage.cir') }])).toEqual([
    'Xfilter1 filter1_2 line2 0 emispice_filter1',
    'Xfilter2 line1 filter1_2 filter2_1 filter2_2 0 emispice_filter2',
    'Vlink0 filter2_1 converter1 0',
    'Vlink1 filter2_2 converter2 0',
  ]);
});

test('a scan beyond the data of a filter is warned of', () => {
  expect(composeDeck({ ...BUCK, filter: { touchstone: bead } }).warnings).toEqual([
    expect.stringMatching(/no data below 1 MHz/),
  ]);
});

test('a capacitor in series, and a 1-port, are refused as filters', () => {
  const capacitor = fileWith('c.s2p', touchstoneText(seriesPart((omega) => ({ re: 0.01, im: -1e6 / omega }))));
  expect(() => wiring({ touchstone: capacitor })).toThrow(/lets no DC through/);
  expect(() => wiring({ touchstone: fileWith('a.s1p', '#\n1 1 0') })).toThrow(/needs 2 or 4 ports/);
});

test.each([
  [{ to: '10M' }, 2.5e-9],
  [{ to: '100M' }, 0.25e-9],
  [{ to: '200k' }, 2.5e-9],
])('for the scan %j the step is %d s', (receiver, stepS) => {
  expect(Number(/^\.tran .* (\S+)$/m.exec(composeDeck({ ...BUCK, receiver }).text)[1])).toBe(stepS);
});

test('only the LTspice deck turns compression off', () => {
  expect(composeDeck(BUCK, { dialect: 'ltspice' }).text).toMatch(/^\.options .*plotwinsize=0 numdgt=15/m);
  expect(composeDeck(BUCK).text).not.toMatch(/plotwinsize/);
});
