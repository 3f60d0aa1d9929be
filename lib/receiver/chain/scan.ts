import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../../core/package-files.js';
import type { Monitor } from '../../core/progress.js';
import { formatQuantity } from '../../core/wording.js';
import { levelsBy, type Spectrum } from '../spectrum.js';
import { longestStepS, type Recording } from './detectors.js';
import { envelopeGrid } from './if-filter.js';
import { createJob, JobRunner, type ScanJob, STOPS_PER_TASK } from './scan-job.js';

/** In envelope samples: about what this thread gets through while another one starts. */
const WORK_PER_THREAD = 1.2e7;
const MAX_THREADS = 8;

function startHelpers(job: ScanJob): Worker[] {
  const { spectra, widthHz, band } = job.recording;
  const work = job.stopsHz.length * spectra.blocks * envelopeGrid(spectra, widthHz, longestStepS(band)).size;
  const threads = Math.min(
    availableParallelism(),
    MAX_THREADS,
    Math.floor(work / WORK_PER_THREAD),
    job.tasks.length - 1,
  );
  const helpers: Worker[] = [];
  try {
    while (helpers.length < threads - 1) {
      const helper = new Worker(packagePath('dist', 'lib', 'receiver', 'chain', 'scan-worker.js'), {
        workerData: job,
        execArgv: [],
      });
      helper.on('error', () => undefined).unref();
      helpers.push(helper);
    }
  } catch {
    // Where threads are not allowed, this one does all the work.
  }
  return helpers;
}

/** Reads a recording at ascending frequencies as a CISPR 16-1-1 receiver would, by the chain of Yang 2020 fig. 8. */
export function scan(recording: Recording, frequenciesHz: ArrayLike<number>, { onProgress }: Monitor = {}): Spectrum {
  const job = createJob(recording, Float64Array.from(frequenciesHz));
  const { stopsHz, tasks } = job;
  const runner = new JobRunner(job);
  const helpers = startHelpers(job);
  try {
    for (let task = runner.runNext(); task !== undefined; task = runner.runNext()) {
      onProgress?.({ stage: 'Scanning', detail: formatQuantity(stopsHz[task * STOPS_PER_TASK], 'Hz', 3) });
    }
    // Doing a helper's last task again takes no longer than waiting for it, and cannot hang if the helper has failed.
    for (let task = 0; task < tasks.length - 1; task++) if (Atomics.load(tasks, task) === 0) runner.run(task);
    const { length } = stopsHz;
    return {
      frequenciesHz: stopsHz,
      levelsDbuv: levelsBy((_, k) => job.levelsDbuv.slice(k * length, (k + 1) * length)),
    };
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
}
