import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError, quote } from '../core/errors.js';
import { Engine } from './engine.js';
import type { EngineOptions } from './options.js';
import { type Command, DECK_FILE, QUESTION, RAW_FILE } from './protocol.js';

/** ngspice answers an unknown command on its error stream, after all that it had to say of the one before. */
const MARK = 'emispice_prompt';
const OLDEST_VERSION = 39;

/** The program, once it has shown itself to be an ngspice that will do. */
function installedNgspice(): string {
  const named = process.env.EMISPICE_NGSPICE || (process.platform === 'win32' ? 'ngspice_con' : 'ngspice');
  const program = /[\\/]/.test(named) ? resolve(named) : named;
  const answer = spawnSync(program, ['--version'], { encoding: 'utf8', timeout: 10_000 });
  const version = answer.error ? NaN : Number(/ngspice-(\d+)/.exec(answer.stdout)?.[1]);
  if (version >= OLDEST_VERSION) return program;
  const found = answer.error ? 'cannot be started' : version ? `is version ${version}` : 'is not ngspice';
  throw new InputError(
    `the native engine needs ngspice ${OLDEST_VERSION} or later, but ${quote(program)} ${found}. Install it, name it ` +
      'in the environment variable EMISPICE_NGSPICE, or use the wasm engine.',
  );
}

/** An installed ngspice, driven through its pipes in a temporary folder. */
export class NativeEngine extends Engine {
  private readonly folder: string;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<void>;

  constructor(options: EngineOptions) {
    super(options);
    const program = installedNgspice();
    this.folder = mkdtempSync(join(tmpdir(), 'emispice-'));
    writeFileSync(join(this.folder, RAW_FILE), '');
    // -n leaves out the user's .spiceinit, whose compatibility mode would change what the deck means.
    this.child = spawn(program, ['-n', '-p'], {
      cwd: this.folder,
      env: { ...process.env, DISPLAY: undefined, OMP_NUM_THREADS: '1' },
    });
    process.once('exit', this.kill);
    this.closed = new Promise((done) => {
      this.child.on('close', (_, signal) => {
        if (signal) this.heard(`Error: ngspice was ended by ${signal}.`);
        this.ended();
        done();
      });
    });
    this.child.on('error', (error) => {
      this.heard(`Error: ${error.message}`);
    });
    this.child.stdin.on('error', () => undefined);
    this.child.stdout.on('data', (text: Buffer) => {
      if (QUESTION.test(text.toString())) this.child.kill('SIGKILL');
    });
    let hasStarted = false;
    createInterface(this.child.stderr).on('line', (line) => {
      if (line.includes(`${MARK}:`)) {
        hasStarted = true;
        this.prompted(this.takeOutput());
        // Before that it complains of the missing display.
      } else if (hasStarted) this.heard(line);
    });
    this.send({ line: 'set filetype=binary num_threads=1' });
  }

  async close(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.closed;
    process.off('exit', this.kill);
    this.kill();
  }

  protected send({ line, deck }: Command): void {
    if (deck !== undefined) writeFileSync(join(this.folder, DECK_FILE), deck);
    this.child.stdin.write(`${line}\n${MARK}\n`);
  }

  private readonly kill = (): void => {
    this.child.kill('SIGKILL');
    rmSync(this.folder, { recursive: true, force: true });
  };

  /** Emptying the file makes sure that nothing is delivered twice. */
  private takeOutput(): Uint8Array {
    const file = join(this.folder, RAW_FILE);
    const output = readFileSync(file);
    if (output.length > 0) writeFileSync(file, '');
    return output;
  }
}
