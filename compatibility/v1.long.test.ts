import { complex, evaluate } from 'mathjs';
import { packagePath } from '../lib/core/package-files.js';
import { emispice } from '../lib/testing/cli.js';
import { folderWith } from '../lib/testing/files.js';
import { expectWithin } from '../lib/testing/signals.js';

/** Of the tone of subcircuit.yaml, through its coil and both LISNs, under its limit of 100 dBµV. */
function exactMarginDb(rload) {
  const { entries } = evaluate(
    `coil = 1 / (1 / (0.1 + s * 10e-6) + 1e-3 + s * 5e-12); branch = 50 + 1 / (s * 100e-9);
     lisn = 1 / (1 / branch + 1 / (s * 50e-6));
     abs(0.01 * rload / (rload + coil + 2 * lisn) * lisn * 50 / branch) / sqrt(2)`,
    { s: complex(0, 2 * Math.PI * 1e6), rload },
  );
  return 100 - 20 * Math.log10(entries[0] / 1e-6);
}

function summaryOf(command, name) {
  const run = emispice(folderWith(), command, packagePath('compatibility', 'v1', name), '--json');
  expect(run).toMatchObject({ status: 0 });
  return JSON.parse(run.stdout);
}

test('a setup with a stored model gives the margin of its circuit', () => {
  expectWithin(summaryOf('simulate', 'subcircuit.yaml').verdict.margin_db, exactMarginDb(20), 0.05);
});

test('a study ranks its candidates by the margins of their circuits', () => {
  const { candidates } = summaryOf('study', 'files.study.json');
  expect(candidates).toHaveLength(2);
  [20, 100].forEach((rload, i) => expectWithin(candidates[i].margin_db, exactMarginDb(rload), 0.05));
});
