import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packagePath } from '../core/package-files.js';

const root = mkdtempSync(join(tmpdir(), 'emispice-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A new folder with the given files in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileWith = (name, content) => join(folderWith({ [name]: content }), name);
export const example = (name) => packagePath('examples', name);

/** Other people's measurements are not part of the project. Tests of them are skipped where they are absent. */
export const sample = (name) => packagePath('..', 'shared', 'samples', name);
export const testWithSamples = existsSync(sample('')) ? test : test.skip;

/** The rows of one of our own CSV files, as objects of numbers. */
export function readCsv(file) {
  const [head, ...rows] = readFileSync(file, 'utf8').trim().split('\n');
  const names = head.split(',');
  return rows.map((row) => Object.fromEntries(row.split(',').map((cell, i) => [names[i], Number(cell)])));
}
