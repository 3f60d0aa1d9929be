import { dirname } from 'node:path';
import { z } from 'zod';
import { isKeys, type KeyPath, type Keys, section, validate } from '../core/documents.js';
import { InputError, type Place } from '../core/errors.js';
import { readYaml } from '../core/yaml-file.js';
import { readSetupKeys } from '../setup/setup-file.js';
import { pathFrom, type Setup, type SetupOrigin } from '../setup/setup.js';
import { combinations, countOf, type Settings } from './grid.js';
import { type MonteCarlo, monteCarloSchema } from './monte-carlo.js';
import { stepsOf, valueAt, withFilesFrom } from './paths.js';
import { type SizeGoal, sizeSchema } from './sizing.js';
import { atKey, MOST_CASES, valueOf, type Values, type Variation, variationOf, wholeNumber } from './values.js';

const pathsWithValues = z.record(z.string(), z.unknown(), 'give paths with their values, like {supply.dc: [9, 16]}.');

const studySchema = section({
  version: z.literal([1, '1'], 'this format version is not known. Update emispice.').optional(),
  setup: z.union([z.string().min(1), pathsWithValues], "give the name of a setup file, or a setup's keys."),
  vary: pathsWithValues.nullish(),
  operating_points: z
    .union(
      [pathsWithValues, z.array(pathsWithValues).min(1)],
      'give paths with their values, like {supply.dc: [9, 16]}.',
    )
    .optional(),
  confirm: wholeNumber(0, MOST_CASES).default(3),
  monte_carlo: monteCarloSchema.optional(),
  size: sizeSchema.optional(),
});

/** A what-if study, with the keys of a study file. */
export interface Study extends Omit<z.input<typeof studySchema>, 'setup' | 'vary' | 'operating_points'> {
  /** A setup, or the name of its file. */
  setup: Setup | string;
  /** By path, such as `filter.0.y_capacitor`. Each combination is a candidate. */
  vary?: Readonly<Record<string, Values>>;
  /** Each combination of these values, or each entry of this list. A candidate counts with its worst. */
  operating_points?: Readonly<Record<string, Values>> | readonly Readonly<Record<string, unknown>>[];
}

export interface CheckedStudy {
  /** Its files are relative to the working folder. */
  readonly base: Keys;
  readonly locateInBase: (path: KeyPath) => Place | undefined;
  readonly locate: (path: KeyPath) => Place | undefined;
  readonly variations: readonly Variation[];
  /** At least one, which may set nothing. */
  readonly points: readonly Settings[];
  readonly confirm: number;
  readonly monteCarlo?: MonteCarlo;
  readonly size?: SizeGoal;
  readonly files: readonly string[];
}

function baseOf(setup: string | Keys, origin: SetupOrigin) {
  const rebased = (folder: string, keys: unknown) =>
    atKey(['setup'], origin, () => withFilesFrom(folder, [], keys) as Keys);
  if (typeof setup !== 'string') {
    const locateInBase = (path: KeyPath) => origin.locate(['setup', ...path]);
    return { base: rebased(origin.folder, setup), locateInBase, files: [] };
  }
  const file = pathFrom(origin.folder, setup);
  const { given, locate } = readSetupKeys(file);
  return { base: rebased(dirname(file), given), locateInBase: locate, files: [file] };
}

function variationsIn(key: string, given: Keys, origin: SetupOrigin): Variation[] {
  return Object.entries(given).map(([path, values]) => variationOf(key, path, values, origin));
}

/** `{converter: {output_current: 1}}` changes that one key. Only a section that names its kind replaces a whole one. */
function dottedPaths(keys: Keys, prefix = ''): [string, unknown][] {
  return Object.entries(keys).flatMap(([key, given]): [string, unknown][] =>
    isKeys(given) &&
    stepsOf(prefix + key)[0] !== 'filter' &&
    !['type', 'netlist', 'touchstone'].some((mark) => mark in given)
      ? dottedPaths(given, `${prefix}${key}.`)
      : [[prefix + key, given]],
  );
}

function listedPoints(points: readonly Keys[], origin: SetupOrigin): Settings[] {
  return points.map((point, i) => {
    const keyPath = ['operating_points', i];
    return atKey(keyPath, origin, () =>
      dottedPaths(point).map(([path, given]) => {
        const steps = stepsOf(path);
        return { path, steps, place: origin.locate([...keyPath, path]), value: valueOf(steps, given, origin.folder) };
      }),
    );
  });
}

function checkStudy(given: unknown, origin: SetupOrigin, files: readonly string[]): CheckedStudy {
  const { locate } = origin;
  if (isKeys(given) && 'converter' in given && !('setup' in given)) {
    throw new InputError(
      'this is a setup. A study names one with "setup:", and says under "vary:" what to change.',
      locate([]),
    );
  }
  const keys = validate(studySchema, given, locate);
  const { operating_points: givenPoints = {}, monte_carlo: monteCarlo, confirm, size } = keys;
  const variations = variationsIn('vary', keys.vary ?? {}, origin);
  if (size && variations.length > 0) {
    throw new InputError('size: this chooses the candidate itself. Give either size or vary.', locate(['size']));
  }
  const pointGrid = Array.isArray(givenPoints) ? [] : variationsIn('operating_points', givenPoints, origin);
  const candidates = countOf(variations);
  const samples = monteCarlo ? monteCarlo.samples * Math.min(candidates, monteCarlo.best) : 0;
  const cases = (candidates + samples) * (Array.isArray(givenPoints) ? givenPoints.length : countOf(pointGrid));
  if (cases > MOST_CASES) {
    throw new InputError(
      `this study has ${cases} cases, and the limit is ${MOST_CASES}. Give fewer values.`,
      locate(['vary']),
    );
  }
  const points = Array.isArray(givenPoints) ? listedPoints(givenPoints, origin) : combinations(pointGrid);
  const base = baseOf(keys.setup, origin);
  const hasTransient =
    !valueAt(base.base, ['radiated']) && !/^measured$/i.test(String(valueAt(base.base, ['converter', 'type'])));
  return {
    ...base,
    locate,
    variations,
    points,
    confirm: hasTransient ? confirm : 0,
    monteCarlo,
    size,
    files: [...files, ...base.files],
  };
}

/** Reads and checks a study, or its YAML or JSON file. Its setups are checked later, one by one. */
export function loadStudy(study: Study | string): CheckedStudy {
  if (typeof study !== 'string') return checkStudy(study, { folder: '.', locate: () => undefined }, []);
  const { given, locate } = readYaml(study, 'a study holds the keys setup and vary. See docs/studies.md.');
  return checkStudy(given, { folder: dirname(study), locate }, [study]);
}
