import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { RunError } from '../core/errors.js';
import { describeFileFault } from '../core/input-files.js';
import { Engine } from './engine.js';
import { installedNgspice } from './installed-ngspice.js';
import type { EngineOptions } from './options.js';
import { type Command, DECK_FILE, QUESTION, RAW_FILE } from './protocol.js';
import { makeTemporaryFolder, removeTemporaryFolder } from './temporary-folder.js';

/** ngspice answers an unknown command on its error stream, after all that it had to say of the one before. */
const MARK = 'emispice_prompt';

/**
 * An installed ngspice, driven through its pipes in a temporary folder. Commands name files there without a path, since
 * ngspice would take its spaces and backslashes for syntax.
 */
export class NativeEngine extends Engine {
  private readonly folder: string;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<void>;

  constructor(options: EngineOptions) {
    super(options);
    const program = installedNgspice();
    this.folder = makeTemporaryFolder('emispice-');
    // -n leaves out the user's .spiceinit, whose compatibility mode would change what the deck means.
    this.child = spawn(program, ['-n', '-p'], {
      cwd: this.folder,
      env: { ...process.env, DISPLAY: undefined, OMP_NUM_THREADS: '1' },
      windowsHide: true,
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
        this.withFiles(() => {
          this.prompted(this.takeOutput());
        });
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
    this.withFiles(() => {
      if (deck !== undefined) writeFileSync(join(this.folder, DECK_FILE), deck);
      this.child.stdin.write(`${line}\n${MARK}\n`);
    });
  }

  /** A full disk or a locked file fails the command. Thrown from a stream's listener, it would end the whole program. */
  private withFiles(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.failed(new RunError(`Cannot use the temporary folder ${this.folder}: ${describeFileFault(error)}`));
    }
  }

  private readonly kill = (): void => {
    this.child.kill('SIGKILL');
    removeTemporaryFolder(this.folder);
  };

  /** Emptying the file makes sure that nothing is delivered twice. The flag makes it if it is not there yet. */
  private takeOutput(): Uint8Array {
    const file = join(this.folder, RAW_FILE);
    const output = readFileSync(file, { flag: 'a+' });
    if (output.length > 0) writeFileSync(file, '');
    return output;
  }
}
