import { InputError } from '../core/errors.js';
import { suggestion } from '../core/suggest.js';

/** What the parser of flags found wrong, with the nearest flag that the command has, and where its help is. */
export function usageError(message: string, command: string | undefined, flags: readonly string[]): InputError {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  const known = flags.filter((flag) => flag.length > 1).map((flag) => `--${flag}`);
  const hint = unknown === undefined ? '' : suggestion(`--${unknown}`, known);
  const help = ['emispice', ...(command === undefined ? [] : [command]), '--help'].join(' ');
  return new InputError(`${message}\n${hint.startsWith('Did you') ? `${hint} ` : ''}See "${help}".`);
}
