import { globSync } from 'tinyglobby';
import { stringify } from 'yaml';
import { z } from 'zod';
import { isKeys, type KeyPath, section, validate } from '../core/documents.js';
import { InputError, type Place, quote } from '../core/errors.js';
import { parseQuantity } from '../core/quantity.js';
import { choice, quantity, text } from '../setup/fields.js';
import type { SetupOrigin } from '../setup/setup.js';
import { isPosition, namesFileAt, type Steps, stepsOf, withFilesFrom } from './paths.js';
import { SERIES, type Series, seriesValues } from './series.js';

export const MOST_CASES = 100_000;

export const wholeNumber = (least: number, most: number) =>
  quantity('', least, most).refine(Number.isInteger, 'this must be a whole number.');
export const seriesName = z.preprocess(
  (name: Series) => (typeof name === 'string' ? name.toUpperCase() : name),
  z.enum(SERIES),
);

const ends = { from: quantity(), to: quantity() };
/** By the key that marks each kind. */
const SPANS = {
  glob: section({ glob: text }),
  expression: section({ expression: text, count: wholeNumber(1, MOST_CASES).optional() }),
  series: section({ series: seriesName, ...ends }),
  step: section({ ...ends, step: quantity() }),
  from: section({ ...ends, steps: wholeNumber(2, MOST_CASES), scale: choice(['linear', 'log']).default('linear') }),
};
type Span = z.output<(typeof SPANS)[keyof typeof SPANS]>;

/** The values of one path: a list, a range, an E-series, an expression, a glob, or just one. */
export type Values =
  | ArrayLike<unknown>
  | { from: Quantity; to: Quantity; steps: number; scale?: string }
  | { from: Quantity; to: Quantity; step: Quantity }
  | { from: Quantity; to: Quantity; series: string }
  | { expression: string; count?: number }
  | { glob: string }
  | number
  | boolean;
type Quantity = number | string;

export interface Value {
  /** To be put into the setup. */
  readonly keys: unknown;
  /** As it was written. */
  readonly label: string;
}

/** A path of the setup, and what it is set to. */
export interface Variation {
  readonly path: string;
  readonly steps: Steps;
  readonly place?: Place;
  /** Empty if it has a formula. */
  readonly values: readonly Value[];
  /** Arithmetic on other varied paths. */
  readonly formula?: string;
}

const INDEX = /(?<![\w.])i(?![\w.])/g;
const FILE_KINDS = [
  ['touchstone', /\.(s\d+p|ts)$/i],
  ['model', /\.json$/i],
  ['netlist', /\.(cir|lib|sub|net|sp|mod)$/i],
] as const;

/** Twelve digits drop the rounding of a sum or a power. */
export const rounded = (value: number): number => Number(value.toPrecision(12));

const isWholeFilter = ([first, ...rest]: Steps): boolean => first === 'filter' && rest.every(isPosition);

/** The setup reads the m of a harness's "2 m" as metres, and arithmetic would read it as milli. */
export function checkNoLength(steps: Steps, given: unknown): void {
  if (steps.includes('harness') && typeof given === 'string' && Number.isNaN(Number(given))) {
    throw new InputError(
      `in a range or an expression, give a harness's sizes in metres without a unit, not ${quote(given)}.`,
    );
  }
}

function matchingFiles(pattern: string, folder: string): string[] {
  const options = { cwd: folder, caseSensitiveMatch: false, expandDirectories: false, deep: 12 };
  // Windows users write backslashes, and makers put brackets into their files' names.
  const files = globSync(pattern.replaceAll('\\', '/').replace(/[()]/g, '\\$&'), options);
  if (files.length === 0)
    throw new InputError(`no file matches ${quote(pattern)}. The pattern is relative to the study.`);
  return files.sort(new Intl.Collator('en', { numeric: true }).compare);
}

function rangeValues(span: Extract<Span, { from: number }>): number[] {
  const { from, to } = span;
  const isLog = 'series' in span || ('scale' in span && span.scale === 'log');
  if (isLog && Math.min(from, to) <= 0) throw new InputError('this range is logarithmic. Give from and to above 0.');
  if ('series' in span) return seriesValues(span.series, Math.min(from, to), Math.max(from, to));
  const count = 'step' in span ? Math.floor(Math.abs((to - from) / span.step) + 1e-9) + 1 : span.steps;
  if (!(count <= MOST_CASES)) throw new InputError(`this range has over ${MOST_CASES} values. Widen its step.`);
  const step = 'step' in span ? Math.sign(to - from) * Math.abs(span.step) : (to - from) / (count - 1);
  return Array.from({ length: count }, (_, i) =>
    rounded(isLog ? from * (to / from) ** (i / (count - 1)) : from + i * step),
  );
}

function spanValues(span: Span, folder: string): unknown[] {
  if ('glob' in span) return matchingFiles(span.glob, folder);
  if ('from' in span) return rangeValues(span);
  const { expression, count = 1 } = span;
  return Array.from({ length: count }, (_, i) => rounded(parseQuantity(expression.replace(INDEX, `(${i})`))));
}

/** A value for a path. A file's name stands for a filter of that file. */
export function valueOf(steps: Steps, given: unknown, folder: string): Value {
  const [kind] =
    FILE_KINDS.find(([, ending]) => isWholeFilter(steps) && typeof given === 'string' && ending.test(given)) ?? [];
  const keys = withFilesFrom(folder, steps, kind ? { [kind]: given } : given);
  const written = (): string => stringify(given ?? 'none', { collectionStyle: 'flow', lineWidth: 0 }).trim();
  return { keys, label: typeof given === 'string' ? given : written() };
}

/** Gives a fault its key and its line. */
export function atKey<T>(keyPath: KeyPath, { locate }: SetupOrigin, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.place) throw error;
    const prefix = keyPath.map(String).join('.');
    throw new InputError(
      error.message.startsWith(prefix) ? error.message : `${prefix}: ${error.message}`,
      locate(keyPath),
    );
  }
}

function spanOf(given: object, steps: Steps, keyPath: KeyPath, { locate }: SetupOrigin): Span {
  const [, schema] = Object.entries(SPANS).find(([mark]) => mark in given) ?? [];
  if (!schema) {
    throw new InputError(
      'give a list, {from, to, steps}, {series, from, to}, {expression, count} or {glob}. A deeper key joins the path ' +
        `with a dot, like ${[...steps, Object.keys(given).at(0) ?? 'key'].join('.')}.`,
    );
  }
  for (const [key, value] of Object.entries(given))
    if (['from', 'to', 'step'].includes(key)) checkNoLength(steps, value);
  return validate<Span>(schema, given, locate, keyPath);
}

function listOf(given: unknown, steps: Steps): unknown[] {
  if (Array.isArray(given) || ArrayBuffer.isView(given)) return Array.from(given as ArrayLike<unknown>);
  if (typeof given === 'string' && given.includes(', ') && steps.at(-1) !== 'lines') {
    throw new InputError('a list needs brackets, like [1n, 2.2n].');
  }
  return given === null || given === undefined ? [] : [given];
}

/** Reads the values that stand under `path` in a section of a study. */
export function variationOf(sectionKey: string, path: string, given: unknown, origin: SetupOrigin): Variation {
  const keyPath = [sectionKey, path];
  return atKey(keyPath, origin, () => {
    const steps = stepsOf(path);
    const named = { path, steps, place: origin.locate(keyPath) };
    const span = isKeys(given) && !ArrayBuffer.isView(given) ? spanOf(given, steps, keyPath, origin) : undefined;
    if (span && 'expression' in span && span.count === undefined) {
      if (span.expression.search(INDEX) >= 0) throw new InputError('give count too: i runs from 0 to count − 1.');
      return { ...named, values: [], formula: span.expression };
    }
    const isGlob = (entry: unknown): entry is string =>
      typeof entry === 'string' && /[*?]/.test(entry) && (isWholeFilter(steps) || namesFileAt(steps, entry));
    const all = span
      ? spanValues(span, origin.folder)
      : listOf(given, steps).flatMap((entry) => (isGlob(entry) ? matchingFiles(entry, origin.folder) : [entry]));
    if (all.length === 0) throw new InputError('this gives no value. Give at least one.');
    return { ...named, values: all.map((entry) => valueOf(steps, entry, origin.folder)) };
  });
}
