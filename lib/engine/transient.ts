import { RunError } from '../core/errors.js';
import { formatQuantity } from '../core/wording.js';
import { runRemedy } from './diagnosis.js';
import type { EngineOptions } from './options.js';
import { Prompt } from './prompt.js';
import { readSnapshot, type Snapshot, SNAPSHOT_COMMAND } from './snapshot.js';
import { forgetCommands, readStretch, type Stretch, writeCommand } from './stretch.js';

/** ngspice could not solve the circuit with its present settings. */
export class ConvergenceError extends RunError {}

/**
 * A transient analysis that runs a given number of steps at a time. Its `.tran` line must end beyond the last of them.
 * Each has an ngspice of its own, so no earlier result exists that could be taken for this one's.
 */
export class Transient {
  steps = 0;
  timeS = -Infinity;
  readonly snapshots: Snapshot[] = [];
  private dueS: number[] = [];

  private constructor(
    private readonly prompt: Prompt,
    private readonly signals: readonly string[],
  ) {}

  /** Loads a deck, lends the transient to `use`, and stops the engine however that ends. */
  static async run<T>(
    { deck, signals }: { readonly deck: string; readonly signals: readonly string[] },
    options: EngineOptions,
    use: (transient: Transient) => Promise<T>,
  ): Promise<T> {
    const prompt = new Prompt(options);
    try {
      await prompt.load(deck);
      return await use(new Transient(prompt, signals));
    } finally {
      await prompt.close();
    }
  }

  /** What ngspice has remarked on so far. */
  get warnings(): ReadonlySet<string> {
    return this.prompt.warnings;
  }

  /** From now on `advance` ends early just after each of these times, and adds to `snapshots`. */
  takeSnapshotsAt(timesS: readonly number[]): void {
    this.dueS = timesS.toSorted((a, b) => a - b);
  }

  async advance(count: number): Promise<Stretch> {
    const { prompt } = this;
    const untilS = this.dueS.at(0);
    const request = { signals: this.signals, count, afterS: this.timeS, untilS };
    await prompt.send(`stop after ${this.steps + count}`);
    if (untilS !== undefined) await prompt.send(`stop when time > ${untilS.toExponential()}`);
    const when = this.steps > 0 ? `some time after ${formatQuantity(this.timeS, 's')}` : 'near the start';
    await prompt.send(
      this.steps === 0 ? 'run' : 'resume',
      (reason, log) => new ConvergenceError(`ngspice stopped ${when}:${reason}\n${runRemedy(log)}`),
    );
    const stretch = readStretch(await prompt.send(writeCommand(request)), request);
    for (const command of [...forgetCommands(request), 'delete all']) await prompt.send(command);
    this.steps += stretch.timesS.length;
    this.timeS = stretch.timesS[stretch.timesS.length - 1];
    if (untilS !== undefined && this.timeS >= untilS) {
      this.snapshots.push(readSnapshot(await prompt.send(SNAPSHOT_COMMAND), this.timeS));
      this.dueS = this.dueS.filter((timeS) => timeS > this.timeS);
    }
    return stretch;
  }

  /** Changes `.options` between two stretches. */
  async setOptions(options: string): Promise<void> {
    await this.prompt.send(`option ${options}`);
  }
}
