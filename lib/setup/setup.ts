import { isAbsolute, join } from 'node:path';
import { z } from 'zod';
import { formatPath, isKeys, KeyError, type KeyPath, section, validate } from '../core/documents.js';
import { InputError, type Place } from '../core/errors.js';
import { DC_BEHAVIOURS } from '../fitting/dc-behaviour.js';
import { CONNECTIONS } from '../network/two-terminal.js';
import { isLimitFile, loadLimit } from '../receiver/load-limit.js';
import { scanRange } from '../receiver/scan-range.js';
import { LINE_TRACES } from '../waveform/traces.js';
import { checkConverter, type Converter, CONVERTER_KINDS } from './converter-parts.js';
import { choice, quantity, subcircuit, text } from './fields.js';
import { sectionCount } from './harness/part.js';
import { harnessSchema } from './harness/schema.js';
import { LISN_NAMES, type LisnName } from './lisns.js';
import { LUMPED_KINDS } from './lumped/schema.js';
import { correctionFile, LISN_KINDS } from './own-lisn/schema.js';
import { checkLimitKind, fieldSetupOf } from './radiated/board.js';
import { radiatedSchema } from './radiated/schema.js';
import { supplySchema } from './supply.js';

const MAX_FILTERS = 16;
const FILE_KEYS = ['touchstone', 'model', 'netlist', 'waveform', 'spectrum', 'impedance', 'gain'];

const hertz = quantity('Hz', 0, 1e12).optional();
const placement = { line: z.literal([1, 2]).optional(), connection: choice([...CONNECTIONS, 'across']).optional() };

/** By the key that marks each kind. */
const FILTER_KINDS = {
  touchstone: section({
    touchstone: text,
    lines: text.optional(),
    from: hertz,
    to: hertz,
    order: quantity('').optional(),
    tolerance: quantity('dB').optional(),
    dc: choice(DC_BEHAVIOURS).optional(),
    measured_in: choice(CONNECTIONS).optional(),
    dc_resistance: quantity('Ω', 0, 1e6).optional(),
    ...placement,
  }),
  model: section({ model: text, ...placement }),
  netlist: section(subcircuit),
  ...LUMPED_KINDS,
  harness: section({ harness: harnessSchema }),
};

const benchSchema = section({
  version: z.literal([1, '1'], 'this format version is not known. Update emispice.').optional(),
  supply: supplySchema,
  lisn: z.unknown().optional(),
  harness: harnessSchema.optional(),
  filter: z.unknown().optional(),
  converter: z.unknown().optional(),
  radiated: radiatedSchema.optional(),
  receiver: section({
    from: hertz,
    to: hertz,
    traces: z
      .array(choice(LINE_TRACES), 'this must be a list, like [line1, cm].')
      .min(1, 'name at least one trace.')
      .default([...LINE_TRACES]),
  }).prefault({}),
  limit: text.optional(),
  simulation: section({
    step: quantity('s', 1e-12, 1e-4).optional(),
    settle: quantity('s', 0, 10).optional(),
  }).prefault({}),
});

type Kinds = Record<string, z.ZodType>;
export type FilterKind = keyof typeof FILTER_KINDS;
type FilterInput = z.input<(typeof FILTER_KINDS)[FilterKind]>;
export type Filter = z.output<(typeof FILTER_KINDS)[FilterKind]>;

/** A bench, with the keys of a setup file. Quantities are numbers in SI units, or text such as "150k". */
export interface Setup extends Omit<z.input<typeof benchSchema>, 'lisn' | 'filter' | 'converter'> {
  lisn?: LisnName | z.input<(typeof LISN_KINDS)[keyof typeof LISN_KINDS]>;
  filter?: FilterInput | FilterInput[];
  converter: z.input<(typeof CONVERTER_KINDS)[keyof typeof CONVERTER_KINDS]>;
}

/** A setup with numbers for quantities, and with every default but the LISN filled in. */
export interface CheckedSetup extends Omit<z.output<typeof benchSchema>, 'lisn' | 'filter' | 'converter'> {
  /** Its default follows the supply and the limit, which a caller may yet change. */
  lisn?: LisnName | z.output<(typeof LISN_KINDS)[keyof typeof LISN_KINDS]>;
  /** From the supply to the converter. */
  filter: Filter[];
  converter: Converter;
}

export interface SetupOrigin {
  /** Relative paths start here. */
  readonly folder: string;
  readonly locate: (path: KeyPath) => Place | undefined;
}

function parseKind<K extends Kinds>(
  kinds: K,
  value: unknown,
  path: KeyPath,
  { locate }: SetupOrigin,
): z.output<K[keyof K]> {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  const marks = Object.keys(kinds).filter((mark) => keys.includes(mark));
  if (marks.length === 1) return validate(kinds[marks[0]], value, locate, path) as z.output<K[keyof K]>;
  const message = `${formatPath(path)}: give exactly one of the keys ${Object.keys(kinds).join(', ')}.`;
  throw new InputError(message, locate(path));
}

function withPathsFrom<T extends object>(folder: string, part: T): T {
  const resolved = Object.entries(part).map(([key, value]: [string, unknown]) => {
    if (isKeys(value)) return [key, withPathsFrom(folder, value)];
    return [key, FILE_KEYS.includes(key) && typeof value === 'string' ? pathFrom(folder, value) : value];
  });
  return Object.fromEntries(resolved) as T;
}

function filesIn(part: object): string[] {
  return Object.entries(part).flatMap(([key, value]: [string, unknown]) => {
    if (isKeys(value)) return filesIn(value);
    return FILE_KEYS.includes(key) && typeof value === 'string' ? [value] : [];
  });
}

/** A setup written on Windows may have backslashes. */
export function pathFrom(folder: string, path: string): string {
  return isAbsolute(path) ? path : join(folder, path.replaceAll('\\', '/'));
}

/** Whether this text under this key of a setup is the name of a file. */
export function namesFile(key: string, text: string): boolean {
  if (key === 'correction') return correctionFile({ correction: text.toLowerCase() }) !== undefined;
  return key === 'limit' ? isLimitFile(text) : FILE_KEYS.includes(key);
}

function checkLisn(given: unknown, origin: SetupOrigin): CheckedSetup['lisn'] {
  const { folder, locate } = origin;
  if (typeof given !== 'object' || given === null) {
    return validate(choice(LISN_NAMES).optional(), given, locate, ['lisn']);
  }
  const lisn = withPathsFrom(folder, parseKind(LISN_KINDS, given, ['lisn'], origin));
  if ('termination' in lisn) return lisn;
  const file = correctionFile(lisn);
  return file === undefined ? lisn : { ...lisn, correction: pathFrom(folder, file) };
}

/** Refuses a setup with the key and the line at fault. It opens no file but a limit's. */
export function checkSetup(
  given: unknown,
  origin: SetupOrigin = { folder: '.', locate: () => undefined },
): CheckedSetup {
  const { folder, locate } = origin;
  const bench = validate(benchSchema, given, locate);
  const isList = Array.isArray(bench.filter);
  const filters = [bench.filter === 'none' ? [] : (bench.filter ?? [])].flat();
  if (filters.length > MAX_FILTERS) {
    throw new InputError(`filter: a cascade may have up to ${MAX_FILTERS} parts.`, locate(['filter']));
  }
  const filterPath = (i: number): KeyPath => (isList ? ['filter', i] : ['filter']);
  const setup: CheckedSetup = {
    ...bench,
    lisn: checkLisn(bench.lisn, origin),
    filter: filters.map((filter, i) => withPathsFrom(folder, parseKind(FILTER_KINDS, filter, filterPath(i), origin))),
    converter: withPathsFrom(folder, parseKind(CONVERTER_KINDS, bench.converter, ['converter'], origin)),
    ...(bench.radiated && { radiated: withPathsFrom(folder, bench.radiated) }),
    limit: bench.limit !== undefined && isLimitFile(bench.limit) ? pathFrom(folder, bench.limit) : bench.limit,
  };

  // These faults lie between keys, so the schema cannot see them.
  const at = <T>(path: KeyPath, check: () => T): T => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InputError) || error.place) throw error;
      throw new InputError(error.message, locate(error instanceof KeyError ? error.path : path));
    }
  };
  const { converter, harness, limit: limitName, receiver } = setup;
  const limit = limitName === undefined ? undefined : at(['limit'], () => loadLimit(limitName));
  const { toHz } = at(['receiver'], () => scanRange({ fromHz: receiver.from, toHz: receiver.to }, limit));
  at(['converter'], () => {
    checkConverter(converter, setup.supply);
    checkLimitKind(setup, limit);
    if (setup.radiated) fieldSetupOf(setup, setup.radiated);
  });
  if (harness) at(['harness'], () => sectionCount(harness, toHz));
  setup.filter.forEach((filter, i) => {
    if ('harness' in filter) at(filterPath(i), () => sectionCount(filter.harness, toHz));
  });
  return setup;
}

/** The keys that a part of a filter may have, by the one that marks its kind. */
export function filterKeys(part: object): string[] {
  return Object.entries(FILTER_KINDS).flatMap(([mark, { shape }]) => (mark in part ? Object.keys(shape) : []));
}

/** The files that the parts of a setup name. */
export function namedFiles({ lisn, filter, converter, radiated }: CheckedSetup): string[] {
  const ownLisns = typeof lisn === 'object' && !('termination' in lisn) ? [lisn] : [];
  const files = [...ownLisns, ...filter, converter, radiated ?? {}].flatMap(filesIn);
  return [...files, ...ownLisns.flatMap((own) => correctionFile(own) ?? [])];
}
