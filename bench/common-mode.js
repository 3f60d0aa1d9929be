// `emispice simulate` of a common-mode model by phasors, against its transient.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject, median, timeCommand } from './timing.js';

const RUNS = 3;
const out = mkdtempSync(join(tmpdir(), 'emispice-bench-'));
const setup = inProject('examples/sic-testbed-case3.yaml');

try {
  const [phasor, transient] = ['phasor', 'transient'].map(
    (method) =>
      median(Array.from({ length: RUNS }, () => timeCommand('simulate', setup, '--method', method, '--out', out)))
        .seconds,
  );
  const rounded = (value) => Number(value.toFixed(2));
  console.table({
    'sic-testbed-case3': { phasor: rounded(phasor), transient: rounded(transient), ratio: rounded(phasor / transient) },
  });
} finally {
  rmSync(out, { recursive: true });
}
