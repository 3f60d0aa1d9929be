import { readFileSync } from 'node:fs';
import { InputError } from '../core/errors.js';
import { example } from '../testing/files.js';
import { nativeNetwork, nativeVectors, testWithNgspice } from '../testing/native-ngspice.js';
import { seriesPart } from '../testing/networks.js';
import { insertionLossDb } from './insertion-loss.js';
import { parseLines } from './lines.js';

const BENCHES = {
  asymmetrical: (source, load) => `X1 in in out out 0 single_stage\nV1 s 0 ac 1\nRs s in ${source}\nRl out 0 ${load}`,
  // An ideal balun on each side: floating source and load.
  symmetrical: (source, load) =>
    `X1 in a b c 0 single_stage\nV1 s a ac 1\nRs s in ${source}\nRl b c ${load}\nE1 out 0 b c 1\nRg a 0 1e12`,
  unsymmetrical: (source, load) =>
    `X1 in a out b 0 single_stage\nV1 s 0 ac 1\nRs s in ${source}\nRl out 0 ${load}\nRa a 0 50\nRb b 0 50`,
};
const ENDS = [
  [50, 50],
  [0.1, 100],
  [100, 0.1],
  [7, 3000],
];

testWithNgspice.each(Object.keys(BENCHES))(
  'the %s loss is that of the CISPR 17 circuit, at any termination',
  (kind) => {
    const library = readFileSync(example('single-stage.cir'), 'utf8');
    const { s } = nativeNetwork(library, 'single_stage', 4, 'dec 3 1e4 1e8');
    for (const [sourceOhms, loadOhms] of ENDS) {
      const deck = `bench\n${library}\n${BENCHES[kind](sourceOhms, loadOhms)}\n.ac dec 3 1e4 1e8\n.end\n`;
      const { re, im } = nativeVectors(deck)['v(out)'];
      s.forEach((matrix, i) => {
        const loss = insertionLossDb(matrix, parseLines('1-3,2-4', 4, { file: '' }), { kind, sourceOhms, loadOhms });
        expect(loss).toBeCloseTo(20 * Math.log10(loadOhms / (sourceOhms + loadOhms) / Math.hypot(re[i], im[i])), 1);
      });
    }
  },
);

test('a reactance in series that cancels that of the load gives a gain', () => {
  const [s] = seriesPart(() => ({ re: 0, im: 30 })).s;
  const setup = { kind: 'unsymmetrical', sourceOhms: 15, loadOhms: { re: 25, im: -30 } };
  expect(insertionLossDb(s, [{ supplyPort: 0, loadPort: 1 }], setup)).toBeCloseTo(20 * Math.log10(40 / 50), 9);
});

test('a single line has no symmetrical loss', () => {
  const [s] = seriesPart(() => ({ re: 1, im: 0 })).s;
  expect(() => insertionLossDb(s, [{ supplyPort: 0, loadPort: 1 }], { kind: 'symmetrical' })).toThrow(/has no/);
});

test.each([{ load: 5 }, { loadOhms: -5 }, { sourceOhms: NaN }])('the setup %j is refused', (setup) => {
  const [s] = seriesPart(() => ({ re: 1, im: 0 })).s;
  const lines = [{ supplyPort: 0, loadPort: 1 }];
  expect(() => insertionLossDb(s, lines, { kind: 'unsymmetrical', ...setup })).toThrow(InputError);
});
