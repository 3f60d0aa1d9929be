import { InputError, quote } from '../../core/errors.js';
import { suggestion } from '../../core/suggest.js';
import type { Limit } from '../limit.js';
import { CE102_LIMITS } from './ce102.js';
import { CISPR25_LIMITS } from './cispr25.js';
import { MAINS_LIMITS } from './mains.js';
import { RADIATED_LIMITS } from './radiated.js';

export const BUILT_IN_LIMITS: readonly Limit[] = [
  ...CISPR25_LIMITS,
  ...MAINS_LIMITS,
  ...CE102_LIMITS,
  ...RADIATED_LIMITS,
];

/** The other names of each family, as `squeeze` leaves them. */
const FAMILIES: Readonly<Record<string, RegExp>> = {
  cispr25: /^(cispr|en550)25/,
  cispr32: /^((cispr|en550)[23]2|fcc(15)?)/,
  cispr11: /^(cispr|en550)11(group1)?/,
  cispr15: /^(cispr|en550)15/,
  'mil-std-461-ce102': /^((mil(std)?)?461g?)?ce102(28v$)?/,
};

function squeeze(name: string): string {
  return name.toLowerCase().replace(/[\s_,\p{Pd}]|class|part|iec/gu, '');
}

function remedy(typed: string, family: string): string {
  if (/^(cispr|en550)14/.test(squeeze(typed))) return 'CISPR 14-1 is not built in. Give its table as a CSV file.';
  const names = BUILT_IN_LIMITS.map(({ name }) => name);
  const members = names.filter((name) => name.startsWith(family));
  return family
    ? `Give a CSV file, or one of: ${members.join(', ')}.`
    : `${suggestion(typed, names)} Or give a CSV file.`;
}

export function builtInLimit(typed: string): Limit {
  const key = squeeze(typed);
  const [family, spelling] = Object.entries(FAMILIES).find(([, pattern]) => pattern.test(key)) ?? ['', ''];
  const limit = BUILT_IN_LIMITS.find(({ name }) => squeeze(name) === key.replace(spelling, squeeze(family)));
  if (limit) return limit;
  throw new InputError(`the limit ${quote(typed)} is not known. ${remedy(typed, family)}`);
}
