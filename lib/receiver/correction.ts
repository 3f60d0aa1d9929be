import { InputError, quote } from '../core/errors.js';
import { MEGABYTE, readText } from '../core/input-files.js';
import { firstIndexAtOrAbove, mean } from '../core/vectors.js';
import { checkFrequenciesRise, type Column, parseHeadedTable } from './tables/headed-table.js';
import { isFrequency } from './tables/heading.js';
import { FREQUENCY_UNIT, settingUnit } from './tables/settings.js';
import { toHertz } from './tables/units.js';

/** A transducer factor, or the loss of a cable, a limiter or a LISN. */
export interface Correction {
  readonly source: string;
  /** Ascending; a repeated frequency makes a step. */
  readonly frequenciesHz: Float64Array;
  /** To be added to the reading. */
  readonly addDb: Float64Array;
  readonly warnings?: readonly string[];
}

/** No transducer comes near this. */
const MAX_CORRECTION_DB = 200;

function checkIsAdded({ text, words, values, unit = 'db' }: Column, file: string): void {
  if (words.some((word) => /^(gain|s21|s12|transmission|ohms?|ω)$/.test(word)) || /^db(ohm|ω)/.test(unit)) {
    throw new InputError(
      `${quote(text)} would have to be subtracted, but a correction is added. ` +
        'Change the signs, and head the column "Correction (dB)".',
      { file },
    );
  }
  if (words.some((word) => /^(loss|att|atten|attenuation|il)$/.test(word)) && mean(values) < 0) {
    throw new InputError(
      `${quote(text)} is negative, and adding it would lower the reading. Give a loss as positive dB; for a gain, ` +
        'head the column "Correction (dB)".',
      { file },
    );
  }
  if (!/^db(\/m)?$/.test(unit)) {
    throw new InputError(`the unit is ${quote(unit)}, but a correction is in dB. Give the dB to add.`, { file });
  }
}

/** Reads two columns: frequency, and the dB to add to the reading. */
export function readCorrection(file: string): Correction {
  const { columns, lines, settings, warnings } = parseHeadedTable(readText(file, MEGABYTE), file);
  if (columns.length !== 2) {
    throw new InputError(
      `a correction has two columns, frequency and dB, but this has ${columns.length}. ` +
        'Keep those two; with decimal commas, separate them by semicolons.',
      { file, line: lines[0] },
    );
  }
  const [frequency, factor] = isFrequency(columns[1]) ? columns.toReversed() : columns;
  checkIsAdded(factor, file);
  const frequenciesHz = toHertz(frequency.values, frequency.unit ?? settingUnit(settings, FREQUENCY_UNIT), { file });
  checkFrequenciesRise(frequenciesHz, lines, file);
  const row = factor.values.findIndex((db) => !(Math.abs(db) <= MAX_CORRECTION_DB));
  if (row >= 0) {
    throw new InputError(`this row needs a correction within ±${MAX_CORRECTION_DB} dB. Correct or remove it.`, {
      file,
      line: lines[row],
    });
  }
  return { source: file, frequenciesHz, addDb: factor.values, warnings };
}

/** Linear against log f between the rows, and held outside them. */
export function correctionDb({ frequenciesHz, addDb }: Correction, hz: number): number {
  const above = firstIndexAtOrAbove(frequenciesHz, hz);
  if (above === 0) return addDb[0];
  const below = above - 1;
  if (above === frequenciesHz.length) return addDb[below];
  const share = Math.log(hz / frequenciesHz[below]) / Math.log(frequenciesHz[above] / frequenciesHz[below]);
  return addDb[below] + share * (addDb[above] - addDb[below]);
}
