import { RunError } from '../core/errors.js';

/** Runs `work` with a signal that fires on Ctrl-C and after `timeoutS`. `outcome` says what an interruption leaves. */
export async function interruptibly<T>(
  work: (signal: AbortSignal) => Promise<T>,
  outcome: string,
  timeoutS?: number,
): Promise<T> {
  const controller = new AbortController();
  const giveUp = (): void => {
    controller.abort(
      new RunError(`The run was stopped after its ${String(timeoutS)} s. Raise --timeout to let it finish.`),
    );
  };
  const timer = timeoutS === undefined ? undefined : setTimeout(giveUp, 1000 * timeoutS);
  const interrupt = (): void => {
    controller.abort(new DOMException(`Interrupted. ${outcome}`, 'AbortError'));
  };
  // A fit runs before this returns and would not notice a handler, so until then Ctrl-C ends the process.
  const pending = work(controller.signal);
  process.once('SIGINT', interrupt);
  try {
    return await pending;
  } finally {
    clearTimeout(timer);
    process.off('SIGINT', interrupt);
  }
}
