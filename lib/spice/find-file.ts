import { existsSync, readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { inAscii } from './statements.js';

const MAX_PATH_PARTS = 40;

/** A name as it comes out of a statement, where 10µF.lib has become 10uF.lib. macOS stores accents apart. */
function folded(name: string): string {
  return inAscii(name.normalize()).replace(/\s+/g, ' ').toLowerCase();
}

function entryOf(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name);
  const wanted = folded(name);
  try {
    const found = readdirSync(folder).find((entry) => folded(entry) === wanted);
    return found && join(folder, found);
  } catch {
    return undefined;
  }
}

/**
 * A file that a netlist names, perhaps by its path on another computer and in another letter case. Failing the path
 * itself, ever shorter ends of it are tried in each of `folders`.
 */
export function findFile(written: string, folders: readonly string[]): string | undefined {
  const path = written.replaceAll('\\', '/');
  // Merely looking at a network share would log on to it.
  if (isAbsolute(path) && !path.startsWith('//') && existsSync(path)) return path;
  const parts = path.split('/').filter(Boolean).slice(-MAX_PATH_PARTS);
  for (const first of parts.keys()) {
    for (const folder of folders) {
      const found = parts.slice(first).reduce<string | undefined>((at, part) => at && entryOf(at, part), folder);
      if (found) return found;
    }
  }
  return undefined;
}
