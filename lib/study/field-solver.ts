import { InputError } from '../core/errors.js';
import { FLOOR_DBUV } from '../receiver/spectrum.js';
import { type FieldOptions, simulateField } from '../simulation/field/simulate-field.js';
import { type Case, checkUnchanged } from './cases.js';
import { fieldKey } from './content-keys.js';
import { type Figures, outlineOf, worstMarginOf } from './readings.js';
import type { Question } from './tasks.js';

/** Answers for a setup with the key `radiated`, whose cases share nothing. All of a field is common mode. */
export async function answerForField(
  question: Question,
  { bench: { setup }, key }: Case,
  programKey: string,
  options: FieldOptions,
) {
  if (question === 'transient' || question === 'excess')
    throw new InputError('a field is neither confirmed nor sized. Give "confirm: 0".');
  const { field, verdict, harmonics, warnings } = await simulateField(setup, options);
  checkUnchanged(key, fieldKey(programKey, setup).key);
  if (!verdict) throw new Error('a case has no limit');
  const switchingS = 1 / (harmonics[1].frequencyHz - harmonics[0].frequencyHz);
  const outline = outlineOf([field, field], { converter: { switchingS } });
  const worst = { ...worstMarginOf(verdict, () => field), mode: 'cm', dmDbuv: FLOOR_DBUV } as const;
  const figures: Figures = { worst, unscanned: verdict.unscanned, parts: [], runWarnings: warnings, warnings: [] };
  return question === 'outline' ? outline : figures;
}
