import { createHash } from 'node:crypto';
import { z } from 'zod';
import { type Keys, section } from '../core/documents.js';
import { InputError } from '../core/errors.js';
import { choice, quantity } from '../setup/fields.js';
import { type Design, setupOf } from './designs.js';
import { placesOf, type Steps, stepsOf, valueAt, withValue } from './paths.js';
import type { Yield } from './result.js';
import type { CheckedStudy } from './study.js';
import { atKey, MOST_CASES, rounded, wholeNumber } from './values.js';

const share = quantity('').refine((value) => value >= 0 && value < 1, 'give a share under 100 %, like 20%.');

export const monteCarloSchema = section({
  tolerances: z
    .record(z.string(), share, 'give paths with their tolerances, like {filter.y_capacitor: 20%}.')
    .refine((given) => Object.keys(given).length > 0, 'give at least one, like {filter.y_capacitor: 20%}.'),
  samples: wholeNumber(1, MOST_CASES).default(200),
  seed: wholeNumber(0, Number.MAX_SAFE_INTEGER).default(1),
  distribution: choice(['uniform', 'normal']).default('uniform'),
  best: z
    .preprocess((given: number | 'all') => (given === 'all' ? MOST_CASES : given), wholeNumber(1, MOST_CASES))
    .default(3),
});

export type MonteCarlo = z.output<typeof monteCarloSchema>;

/** A normal distribution is cut off at the tolerance, as a maker's test would do. */
const SIGMAS_PER_TOLERANCE = 3;
/** For 95 %. */
const CONFIDENCE_SIGMAS = 1.96;

/**
 * From −1 to 1. It is a hash of what it is for, so every candidate and every shard draws the same, and more samples
 * or more tolerances leave the others as they were.
 */
export function deviation(
  { seed, distribution }: Pick<MonteCarlo, 'seed' | 'distribution'>,
  sample: number,
  place: Steps,
): number {
  for (let attempt = 0; ; attempt++) {
    const bytes = createHash('sha256')
      .update(JSON.stringify([seed, sample, place, attempt]))
      .digest();
    const [u, v] = [0, 6].map((at) => (bytes.readUIntBE(at, 6) + 0.5) / 2 ** 48);
    if (distribution === 'uniform') return 2 * u - 1;
    // Box and Muller.
    const value = (Math.sqrt(-2 * Math.log(u)) * Math.cos(2 * Math.PI * v)) / SIGMAS_PER_TOLERANCE;
    if (Math.abs(value) <= 1) return value;
  }
}

function numbersAt(numbers: Keys, path: string): { place: Steps; nominal: number }[] {
  return placesOf(numbers, stepsOf(path)).flatMap((place) => {
    const nominal = valueAt(numbers, place);
    return typeof nominal === 'number' ? [{ place, nominal }] : [];
  });
}

/** Throws unless each tolerance meets a number in one of these designs, since a misspelt one would raise the yield. */
export function checkTolerances(study: CheckedStudy, { tolerances }: MonteCarlo, designs: readonly Design[]): void {
  const unmet = new Set(Object.keys(tolerances));
  const at = <T>(path: string, work: () => T): T =>
    atKey(['monte_carlo', 'tolerances', path], { ...study, folder: '.' }, work);
  for (const path of unmet) at(path, () => stepsOf(path));
  let isAnyValid = false;
  for (const design of designs) {
    try {
      const { numbers } = setupOf(study, design, study.points[0]);
      isAnyValid = true;
      for (const path of unmet) if (numbersAt(numbers, path).length > 0) unmet.delete(path);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (unmet.size === 0) return;
  }
  if (!isAnyValid) return;
  at([...unmet][0], () => {
    throw new InputError('the setup has no number here. Check the path, and write the nominal value into the setup.');
  });
}

/** None if no tolerance applies to the design. */
export function samplesOf(study: CheckedStudy, { settings }: Design, monteCarlo: MonteCarlo): Design[] {
  const { numbers: nominals } = setupOf(study, { settings }, study.points[0]);
  if (Object.keys(monteCarlo.tolerances).every((path) => numbersAt(nominals, path).length === 0)) return [];
  return Array.from({ length: monteCarlo.samples }, (_, sample) => ({
    settings,
    scatter: (numbers) =>
      Object.entries(monteCarlo.tolerances)
        .flatMap(([path, tolerance]) => numbersAt(numbers, path).map((found) => ({ ...found, tolerance })))
        .reduce(
          (keys, { place, nominal, tolerance }) =>
            withValue(keys, place, rounded(nominal * (1 + tolerance * deviation(monteCarlo, sample, place)))),
          numbers,
        ),
  }));
}

/** A sample that could not be solved has a margin of −Infinity. */
export function yieldOf(marginsDb: readonly number[]): Yield {
  const samples = marginsDb.length;
  const passed = marginsDb.filter((db) => db >= 0).length;
  const squared = CONFIDENCE_SIGMAS ** 2;
  const reach = CONFIDENCE_SIGMAS * Math.sqrt((passed * (samples - passed)) / samples + squared / 4);
  const bound = (sign: number): number =>
    rounded(Math.max(0, passed + squared / 2 + sign * reach) / (samples + squared));
  return {
    samples,
    share: passed / samples,
    interval: [bound(-1), bound(1)],
    marginsDb: marginsDb.filter(Number.isFinite).sort((a, b) => a - b),
  };
}
