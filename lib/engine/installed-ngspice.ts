import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { InputError, quote } from '../core/errors.js';

const OLDEST_VERSION = 39;

/** The program, once it has shown itself to be an ngspice that will do. */
export function installedNgspice(): string {
  // There, ngspice.exe opens a window and reads no pipe.
  const isWindows = process.platform === 'win32';
  // The quotes of `set NAME="C:\Program Files\..."` stay in the value.
  const named =
    process.env.EMISPICE_NGSPICE?.trim().replace(/^"(.*)"$/, '$1') || (isWindows ? 'ngspice_con' : 'ngspice');
  // It will run in another folder.
  const program = /[\\/]/.test(named) ? resolve(named) : named;
  const answer = spawnSync(program, ['--version'], { encoding: 'utf8', timeout: 10_000, windowsHide: true });
  const version = answer.error ? NaN : Number(/ngspice-(\d+)/.exec(answer.stdout)?.[1]);
  if (version >= OLDEST_VERSION) return program;
  const found = answer.error ? 'cannot be started' : version ? `is version ${version}` : 'is not ngspice';
  throw new InputError(
    `the native engine needs ngspice ${OLDEST_VERSION} or later, but ${quote(program)} ${found}. Install it, name ` +
      `${isWindows ? 'its ngspice_con.exe' : 'it'} in the environment variable EMISPICE_NGSPICE, or use the wasm engine.`,
  );
}
