import { readdirSync } from 'node:fs';
import { packagePath, readPackageFile } from '../core/package-files.js';

/** The shipped setups by name, each with the comment on its first line. */
export function exampleTitles(): Record<string, string> {
  const files = readdirSync(packagePath('examples')).filter((file) => file.endsWith('.yaml'));
  return Object.fromEntries(
    files.map((file) => [file.replace('.yaml', ''), /^# (.*)/.exec(readPackageFile('examples', file))?.[1] ?? '']),
  );
}
