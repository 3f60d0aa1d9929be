import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { BroadcastChannel } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import { packagePath } from '../core/package-files.js';
import type { Progress } from '../core/progress.js';
import { STOP, type Task, type WorkerSettings } from './tasks.js';

/** How long workers get to end their ngspice before they are killed. */
const GRACE_MS = 1500;
/** A worker that has started ngspice is kept between the stages of a study. */
const IDLE_MS = 600_000;

/** Worker threads that start with the first task. */
export class Pool {
  private readonly channel = new BroadcastChannel(`emispice-${randomUUID()}`);
  private readonly running = new Set<Promise<unknown>>();
  private threads?: Promise<Tinypool>;
  private isClosed = false;

  constructor(
    private readonly jobs: number,
    private readonly settings: Omit<WorkerSettings, 'channel'>,
    onProgress: (progress: Progress) => void,
  ) {
    this.channel.onmessage = (event) => {
      onProgress((event as { data: Progress }).data);
    };
  }

  async run(task: Task): Promise<object[]> {
    const threads = await (this.threads ??= this.start());
    if (this.isClosed) throw new Error('the pool is closed');
    const result = threads.run(task) as Promise<object[]>;
    this.running.add(result);
    return result.finally(() => this.running.delete(result));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.channel.postMessage(STOP);
    this.channel.close();
    const threads = await this.threads;
    threads?.cancelPendingTasks();
    await Promise.race([Promise.allSettled(this.running), setTimeout(GRACE_MS, undefined, { ref: false })]);
    await threads?.destroy();
  }

  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    return new Tinypool({
      filename: pathToFileURL(packagePath('dist', 'lib', 'study', 'worker.js')).href,
      workerData: { ...this.settings, channel: this.channel.name } satisfies WorkerSettings,
      // The second loads its code while the first runs the converter.
      minThreads: Math.min(2, this.jobs),
      maxThreads: this.jobs,
      idleTimeout: IDLE_MS,
      // No terminateTimeout: on a busy machine it would end the program by a rejection that nobody can catch.
      // A worker that waits on an atomic would not hear the channel.
      useAtomics: false,
      teardown: 'teardown',
      execArgv: [],
    });
  }
}
