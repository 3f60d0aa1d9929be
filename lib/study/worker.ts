import { setImmediate } from 'node:timers/promises';
import { BroadcastChannel, workerData } from 'node:worker_threads';
import type { Progress } from '../core/progress.js';
import { Cache } from './cache.js';
import type { Case } from './cases.js';
import { ConductedSolver } from './conducted-solver.js';
import { failureOf } from './failure.js';
import { FieldSolver } from './field-solver.js';
import { answerKey, type CaseSolver, STOP, type Task, type WorkerSettings } from './tasks.js';

const PROGRESS_INTERVAL_MS = 100;

// Tinypool puts its own data first.
const [, settings] = workerData as [unknown, WorkerSettings];
const controller = new AbortController();
const channel = new BroadcastChannel(settings.channel);
channel.onmessage = (event) => {
  if ((event as { data: unknown }).data === STOP) controller.abort();
};

let toldMs = 0;
function onProgress(progress: Progress): void {
  if (performance.now() - toldMs < PROGRESS_INTERVAL_MS) return;
  toldMs = performance.now();
  channel.postMessage(progress);
}

const cache = new Cache(settings.cacheFolder);
const options = { engine: settings.engine, signal: controller.signal, onProgress };
const solvers = {
  conducted: new ConductedSolver(cache, settings.programKey, options),
  field: new FieldSolver(cache, settings.programKey, options),
};

async function answer(question: Task['question'], one: Case): Promise<object> {
  // Solving blocks, so a stop gets through only here.
  await setImmediate();
  controller.signal.throwIfAborted();
  const solver: CaseSolver = solvers[one.kind];
  if (question === 'load') return solver.load(one.bench).then(() => ({}));
  const found = await solver[question](one);
  cache.write(answerKey(question, one), found);
  return found;
}

/** An answer or a failure for each case. Each answer is stored as soon as it is found. */
export default async function work({ question, cases }: Task): Promise<object[]> {
  const outcomes = [];
  for (const one of cases) outcomes.push(await answer(question, one).catch(failureOf));
  return outcomes;
}

export async function teardown(): Promise<void> {
  await solvers.conducted.close();
  channel.close();
}
