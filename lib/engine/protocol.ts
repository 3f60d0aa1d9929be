/** Between `WasmEngine` and its worker thread. */
export interface WorkerInput {
  /** Set to 1 when a command has been posted. The worker sleeps on it, as ngspice asks for input synchronously. */
  readonly doorbell: Int32Array;
}

export interface Command {
  readonly line: string;
  /** Replaces the deck's file first. */
  readonly deck?: string;
}

export type WorkerMessage =
  /** A line that ngspice wrote to its error stream. */
  | { readonly kind: 'log'; readonly line: string }
  /** ngspice waits for a command. `output` is what it has written to the raw file since the last prompt. */
  | { readonly kind: 'prompt'; readonly output: Uint8Array }
  /** ngspice asks whether to go on despite errors, and would ask for ever. */
  | { readonly kind: 'question' };

/** In the engine's own working folder. */
export const DECK_FILE = 'deck.cir';
export const RAW_FILE = 'deck.raw';
/** ngspice asks whether to go on despite errors. */
export const QUESTION = /y\/n \?/;
