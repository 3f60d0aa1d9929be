import { InputError } from '../core/errors.js';
import { nearestName } from '../core/suggest.js';

/** What the parser of flags found wrong, with the nearest flag that the command has, and where its help is. */
export function usageError(message: string, command: string | undefined, flags: readonly string[]): InputError {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  const known = flags.filter((flag) => flag.length > 1).map((flag) => `--${flag}`);
  const meant = unknown === undefined ? undefined : nearestName(`--${unknown}`, known);
  const help = ['emispice', ...(command === undefined ? [] : [command]), '--help'].join(' ');
  return new InputError(`${message}\n${meant === undefined ? '' : `Did you mean "${meant}"? `}See "${help}".`);
}
