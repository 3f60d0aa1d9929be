import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const aboveLib = join(dirname(fileURLToPath(import.meta.url)), '..', '..');
// The built code lies one folder deeper, in dist/.
const packageRoot = existsSync(join(aboveLib, 'package.json')) ? aboveLib : dirname(aboveLib);

/** The path of a file that ships with emispice. */
export function packagePath(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

export function readPackageFile(...parts: string[]): string {
  return readFileSync(packagePath(...parts), 'utf8');
}

export function packageVersion(): string {
  return (JSON.parse(readPackageFile('package.json')) as { version: string }).version;
}
