import { readdirSync } from 'node:fs';
import { packagePath, readPackageFile } from '../core/package-files.js';

export const PAGES = [
  'README.md',
  ...readdirSync(packagePath('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The fenced blocks of a page, in order. */
export function blocksOf(page) {
  return [...readPackageFile(page).matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, text]) => ({
    language,
    text,
  }));
}
