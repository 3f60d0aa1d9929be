import { basename } from 'node:path';
import { InputError, quote } from '../core/errors.js';
import { MEGABYTE, readText } from '../core/input-files.js';
import { formatRange } from '../core/quantity.js';
import { suggestion } from '../core/suggest.js';
import { parseTable } from '../core/table.js';
import { CISPR25_LIMITS } from './cispr25-limits.js';
import type { Limit, LimitSegment } from './limit.js';
import { DETECTOR_NAMES, DETECTORS } from './spectrum.js';

export const BUILT_IN_LIMITS = CISPR25_LIMITS;

export function isLimitFile(nameOrFile: string): boolean {
  return /[./\\]/.test(nameOrFile);
}

/** Each two rows in sequence make a segment. A blank cell leaves a gap, and a repeated frequency makes a step. */
function readLimit(file: string): Limit {
  const { headers, columns, lines } = parseTable(readText(file, MEGABYTE), file);
  const keys = ['frequency_hz', ...DETECTORS.map((detector) => `${DETECTOR_NAMES[detector].key}_dbuv`)];
  const names = (headers.findLast((cells) => cells.some((cell) => /freq/i.test(cell))) ?? []).map((name) =>
    name.toLowerCase().replace(/[\s-]+/g, '_'),
  );
  const unknown = names.find((name) => name !== '' && !keys.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${quote(unknown)} is no column of a limit. ${suggestion(unknown, keys)}`, { file });
  const [frequenciesHz, ...levels] = keys.map((key) =>
    names.includes(key) ? columns.at(names.indexOf(key)) : undefined,
  );
  if (!frequenciesHz) throw new InputError(`a limit needs a header row such as "${keys.join(',')}".`, { file });

  const segments: LimitSegment[] = [];
  frequenciesHz.forEach((toHz, row) => {
    const fromHz = row === 0 ? toHz : frequenciesHz[row - 1];
    if (!(toHz > 0 && toHz >= fromHz)) {
      throw new InputError('frequencies must be above 0 and must not fall. Correct this row.', {
        file,
        line: lines[row],
      });
    }
    const ends = DETECTORS.map((detector, k) => [detector, [levels[k]?.[row - 1], levels[k]?.[row]]] as const);
    const given = ends.filter(([, pair]) => pair.every(Number.isFinite));
    if (toHz === fromHz || given.length === 0) return;
    segments.push({ name: formatRange({ fromHz, toHz }), fromHz, toHz, levelsDbuv: Object.fromEntries(given) });
  });
  if (segments.length === 0) throw new InputError('a limit needs levels at two frequencies in sequence.', { file });
  return { name: basename(file), title: basename(file), file, segments };
}

/** A built-in limit such as "cispr25-5", or a CSV file with the columns of a spectrum. */
export function loadLimit(nameOrFile: string): Limit {
  if (isLimitFile(nameOrFile)) return readLimit(nameOrFile);
  const limit = BUILT_IN_LIMITS.find(({ name }) => name === nameOrFile.toLowerCase());
  if (limit) return limit;
  const names = BUILT_IN_LIMITS.map(({ name }) => name);
  throw new InputError(`the limit ${quote(nameOrFile)} is not known. Give a CSV file, or one of: ${names.join(', ')}.`);
}
