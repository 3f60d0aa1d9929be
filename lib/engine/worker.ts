import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { Simulation } from 'eecircuit-engine';
import { type Command, DECK_FILE, QUESTION, RAW_FILE, type WorkerInput, type WorkerMessage } from './protocol.js';

/*
 * The package's `runSim` cannot pause, reports no failure, and returns the last good run's data after a bad one. So
 * this thread takes over ngspice's command prompt instead. That rests on the package's internals, hence its pinned version.
 */
interface SpiceModule {
  readonly FS: { readFile(path: string): Uint8Array; writeFile(path: string, data: string): void };
  setGetInput(nextCommand: () => string): void;
  setHandleThings(betweenCommands: null): void;
}

const port = parentPort;
if (!port) throw new Error('This module runs only as a worker thread.');
const { doorbell } = workerData as WorkerInput;
const post = (message: WorkerMessage): void => {
  port.postMessage(message);
};
console.error = (line: unknown): void => {
  post({ kind: 'log', line: String(line) });
};

// The package fetches its WebAssembly from a data URL, which Node.js's own fetch takes most of a second to decode.
globalThis.fetch = (url) => {
  const base64 = (url as string).slice((url as string).indexOf(',') + 1);
  return Promise.resolve(
    new Response(Buffer.from(base64, 'base64'), { headers: { 'content-type': 'application/wasm' } }),
  );
};

const simulation = new Simulation();
await simulation.start();
const spice = simulation.__getSpiceModuleForTests() as SpiceModule;
spice.FS.writeFile(RAW_FILE, '');
spice.setHandleThings(null);
spice.setGetInput(() => {
  const isQuestion = QUESTION.test(simulation.getInfo().slice(-100));
  post(isQuestion ? { kind: 'question' } : { kind: 'prompt', output: takeOutput() });
  // The bell of the last command may still ring, so only a message counts.
  for (;;) {
    Atomics.store(doorbell, 0, 0);
    const command = receiveMessageOnPort(port)?.message as Command | undefined;
    if (command?.deck !== undefined) spice.FS.writeFile(DECK_FILE, command.deck);
    if (command) return command.line;
    Atomics.wait(doorbell, 0, 0);
  }
});
// This only wakes the prompt; its promise never settles.
void simulation.runSim();

/** Emptying the file makes sure that nothing is delivered twice. */
function takeOutput(): Uint8Array {
  const output = spice.FS.readFile(RAW_FILE);
  spice.FS.writeFile(RAW_FILE, '');
  return output;
}
