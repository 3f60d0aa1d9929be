import { spawnSync } from 'node:child_process';
import { packagePath } from '../core/package-files.js';

export const CLI = packagePath('dist', 'cli.js');

/** Runs the built command in a folder. */
export function emispice(cwd, ...args) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
}
