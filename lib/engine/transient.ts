import { InputError, RunError } from '../core/errors.js';
import { formatQuantity } from '../core/quantity.js';
import { deckRemedy, ngspiceReason, ngspiceWarnings, reportsError, runRemedy } from './diagnosis.js';
import { type EngineLimits, NgspiceProcess } from './ngspice-process.js';
import { DECK_FILE } from './protocol.js';
import { readStretch, type Stretch, stretchCommands } from './stretch.js';

type Failure = (reason: string, log: readonly string[]) => Error;

const engineFailure: Failure = (reason) => new RunError(`The ngspice engine failed:${reason}`);

/**
 * A transient analysis that runs a given number of steps at a time. Its `.tran` line must end beyond the last of them.
 * Each has an ngspice of its own, so no earlier result exists that could be taken for this one's.
 */
export class Transient {
  steps = 0;
  timeS = -Infinity;
  /** What ngspice has remarked on so far. */
  readonly warnings = new Set<string>();

  private constructor(
    private readonly engine: NgspiceProcess,
    private readonly deck: string,
    private readonly signals: readonly string[],
  ) {}

  /** Loads a deck, lends the transient to `use`, and stops the engine however that ends. */
  static async run<T>(
    { deck, signals }: { readonly deck: string; readonly signals: readonly string[] },
    limits: EngineLimits,
    use: (transient: Transient) => Promise<T>,
  ): Promise<T> {
    const transient = new Transient(new NgspiceProcess(deck, limits), deck, signals);
    try {
      await transient.send(undefined);
      await transient.send(
        `source ${DECK_FILE}`,
        (reason, log) => new InputError(`ngspice cannot read the circuit:${reason}\n${deckRemedy(log, deck)}`),
      );
      return await use(transient);
    } finally {
      await transient.engine.close();
    }
  }

  async advance(steps: number): Promise<Stretch> {
    const request = { signals: this.signals, first: this.steps, total: this.steps + steps, afterS: this.timeS };
    await this.send(`stop after ${request.total}`);
    const when = this.steps > 0 ? `some time after ${formatQuantity(this.timeS, 's')}` : 'near the start';
    await this.send(
      this.steps === 0 ? 'run' : 'resume',
      (reason, log) => new RunError(`ngspice stopped ${when}:${reason}\n${runRemedy(log)}`),
    );
    let output: Uint8Array = new Uint8Array();
    for (const command of stretchCommands(request)) output = await this.send(command);
    const stretch = readStretch(output, request);
    for (const command of ['destroy', 'setplot tran1', 'delete all']) await this.send(command);
    [this.steps, this.timeS] = [request.total, stretch.timesS[steps - 1]];
    return stretch;
  }

  /** Changes `.options` between two stretches. */
  async setOptions(options: string): Promise<void> {
    await this.send(`option ${options}`);
  }

  private async send(command: string | undefined, failure = engineFailure): Promise<Uint8Array> {
    const { log, output } = await this.engine.reply(command);
    if (!output || reportsError(log)) throw failure(ngspiceReason(log, this.deck), log);
    for (const warning of ngspiceWarnings(log)) this.warnings.add(warning);
    return output;
  }
}
