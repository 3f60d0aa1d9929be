// `emispice study` with `confirm: 0` and an empty cache, against one transient `simulate` of the same setup.
// The measured candidates are the synthetic single-stage.s4p with its frequencies scaled.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatTouchstone, readTouchstone } from '../dist/lib/index.js';
import { inProject, median, timeCommand } from './timing.js';

const RUNS = 3;
const folder = mkdtempSync(join(tmpdir(), 'emispice-bench-'));
const out = join(folder, 'out');

/** Every candidate has a choke and Y capacitors of its own, so that none shares their AC runs. */
function lumped(count) {
  return {
    'filter.cm_choke': { from: '100u', to: '2m', steps: count, scale: 'log' },
    'filter.y_capacitor': { expression: 'filter.cm_choke / 50k' },
  };
}

function measured(count) {
  const network = readTouchstone(inProject('examples/single-stage.s4p'));
  mkdirSync(join(folder, String(count)));
  for (let i = 0; i < count; i++) {
    const frequenciesHz = network.frequenciesHz.map((hz) => hz * 2 ** (i / count - 0.5));
    writeFileSync(join(folder, String(count), `${i}.s4p`), formatTouchstone({ ...network, frequenciesHz }));
  }
  return { 'filter.touchstone': { glob: `${count}/*.s4p` } };
}

function timed(...command) {
  const runs = Array.from({ length: RUNS }, () => {
    rmSync(out, { recursive: true, force: true });
    return timeCommand(...command, '--out', out);
  });
  return median(runs);
}

const rounded = ({ seconds, megabytes }, against = { seconds, megabytes }) => ({
  seconds: Number(seconds.toFixed(1)),
  megabytes: Math.round(megabytes),
  'time ratio': Number((seconds / against.seconds).toFixed(2)),
  'memory ratio': Number((megabytes / against.megabytes).toFixed(2)),
});

try {
  for (const [name, example, vary] of [
    ['lumped', 'buck-lumped-filter', lumped],
    ['measured', 'buck', measured],
  ]) {
    const setup = inProject(`examples/${example}.yaml`);
    const [hundred, thousand] = [100, 1000].map((count) => {
      writeFileSync(join(folder, 'study.json'), JSON.stringify({ setup, vary: vary(count), confirm: 0 }));
      const run = timed('study', join(folder, 'study.json'));
      if (run.candidates.length !== count || run.cases.cached > 0) throw new Error('not every case was worked out');
      return run;
    });
    const transient = timed('simulate', setup);
    console.table({
      [`simulate ${example}.yaml`]: rounded(transient),
      [`100 ${name} candidates, against that`]: rounded(hundred, transient),
      [`1000 ${name} candidates, against 100`]: rounded(thousand, hundred),
    });
  }
} finally {
  rmSync(folder, { recursive: true });
}
