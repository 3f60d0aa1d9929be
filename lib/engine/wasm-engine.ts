import { Worker } from 'node:worker_threads';
import { packagePath } from '../core/package-files.js';
import { Engine } from './engine.js';
import type { EngineOptions } from './options.js';
import type { Command, WorkerInput, WorkerMessage } from './protocol.js';

/** ngspice in a thread of its own, which cannot reach real files. */
export class WasmEngine extends Engine {
  private readonly worker: Worker;
  private readonly doorbell = new Int32Array(new SharedArrayBuffer(4));

  constructor(options: EngineOptions) {
    super(options);
    this.worker = new Worker(packagePath('dist', 'lib', 'engine', 'worker.js'), {
      workerData: { doorbell: this.doorbell } satisfies WorkerInput,
      execArgv: [],
      // Held back from the user's terminal.
      stdout: true,
      stderr: true,
    });
    this.worker.on('message', (message: WorkerMessage) => {
      if (message.kind === 'prompt') this.prompted(message.output);
      else if (message.kind === 'question') this.ended();
      else this.heard(message.line);
    });
    this.worker.on('error', (error: Error) => {
      this.heard(`Error: the engine crashed: ${error.message.slice(0, 200)}`);
    });
    this.worker.on('exit', () => {
      this.ended();
    });
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  protected send(command: Command): void {
    this.worker.postMessage(command);
    Atomics.store(this.doorbell, 0, 1);
    Atomics.notify(this.doorbell, 0);
  }
}
