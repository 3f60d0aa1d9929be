import { Worker } from 'node:worker_threads';
import { RunError } from '../core/errors.js';
import { packagePath } from '../core/package-files.js';
import type { WorkerInput, WorkerMessage } from './protocol.js';

export interface EngineLimits {
  /** Stops ngspice at once; the pending call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** How long one command may take before ngspice counts as hung. */
  readonly stallS?: number;
}

export interface Reply {
  /** What ngspice wrote to its error stream. */
  readonly log: readonly string[];
  /** What it wrote to the raw file; absent if it has quit or will take no more commands. */
  readonly output?: Uint8Array;
}

const DEFAULT_STALL_S = 180;
const MAX_LOG_LINES = 200;

/** A fresh ngspice in a thread of its own, where it can be killed. It holds one deck and cannot reach real files. */
export class NgspiceProcess {
  private readonly worker: Worker;
  private readonly doorbell = new Int32Array(new SharedArrayBuffer(4));
  private log: string[] = [];
  private hasEnded = false;
  private onReply?: (output?: Uint8Array) => void;

  constructor(
    deck: string,
    private readonly limits: EngineLimits,
  ) {
    this.worker = new Worker(packagePath('dist', 'lib', 'engine', 'worker.js'), {
      workerData: { deck, doorbell: this.doorbell } satisfies WorkerInput,
      execArgv: [],
      // Held back from the user's terminal.
      stdout: true,
      stderr: true,
    });
    const end = (): void => {
      this.hasEnded = true;
      this.onReply?.();
    };
    this.worker.on('message', (message: WorkerMessage) => {
      if (message.kind === 'prompt') this.onReply?.(message.output);
      else if (message.kind === 'question') end();
      else if (message.line.trim() && this.log.push(message.line.trim()) > MAX_LOG_LINES) {
        this.log.splice(MAX_LOG_LINES / 2, 1);
      }
    });
    this.worker.on('error', (error: Error) =>
      this.log.push(`Error: the engine crashed: ${error.message.slice(0, 200)}`),
    );
    this.worker.on('exit', end);
  }

  /** Sends a command and waits for the next prompt. Without a command, it waits for the first. */
  async reply(command?: string): Promise<Reply> {
    const { signal, stallS = DEFAULT_STALL_S } = this.limits;
    signal?.throwIfAborted();
    let timer: NodeJS.Timeout | undefined;
    let onAbort = (): void => undefined;
    try {
      const output = await new Promise<Uint8Array | undefined>((resolve, reject) => {
        if (this.hasEnded) resolve(undefined);
        this.onReply = resolve;
        onAbort = () => {
          reject(signal?.reason as Error);
        };
        signal?.addEventListener('abort', onAbort);
        if (command === undefined) return;
        timer = setTimeout(() => {
          const said = this.log.length > 0 ? ` It last said: ${this.log.slice(-3).join(' ')}` : '';
          reject(
            new RunError(`ngspice made no progress for ${stallS} s and was stopped. Simplify the circuit.${said}`),
          );
        }, 1000 * stallS);
        this.worker.postMessage(command);
        Atomics.store(this.doorbell, 0, 1);
        Atomics.notify(this.doorbell, 0);
      });
      return { log: this.log.splice(0), output };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    }
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
