import { InputError, quote } from '../core/errors.js';
import { MEGABYTE, readText } from '../core/input-files.js';
import { decibels } from '../core/vectors.js';
import type { Correction } from '../receiver/correction.js';
import { checkFrequenciesRise, parseHeadedTable } from '../receiver/tables/headed-table.js';
import { isFrequency } from '../receiver/tables/heading.js';
import { toHertz } from '../receiver/tables/units.js';

/** In dB(1/m). No passive antenna comes near this. */
const MOST_GAIN_DB = 15;

/** Reads G_VA, the field over the voltage between the cables, as the dB to add to that voltage. */
export function readGain(file: string): Correction {
  const { columns, lines, warnings } = parseHeadedTable(readText(file, 20 * MEGABYTE), file);
  const example = 'Give two columns, headed "Frequency (MHz),Gain (dB/m)" or "Frequency (MHz),Gain (1/m)".';
  if (columns.length !== 2 || lines.length < 2) {
    throw new InputError(`it has ${columns.length} columns and ${lines.length} rows. ${example}`, {
      file,
      line: lines[0],
    });
  }
  const [frequency, { text, below, words, unit, values }] = isFrequency(columns[1]) ? columns.toReversed() : columns;
  if (words.some((word) => /^(factor|af|correction|transducer)$/.test(word))) {
    throw new InputError(
      `${quote(text)} is the receiving antenna's. The gain is that of the cables; see docs/radiated.md.`,
      { file },
    );
  }
  const isInDb = /^db(\/m)?$/.test(unit ?? '');
  if (!isInDb && (unit?.startsWith('db') === true || !/1\s*\/\s*m\b|per.m\b|m\^?(-1|⁻¹)/i.test(`${text} ${below}`))) {
    throw new InputError(`${quote(text)} names no unit of a field over a voltage. ${example}`, { file });
  }
  const frequenciesHz = toHertz(frequency.values, frequency.unit, { file });
  checkFrequenciesRise(frequenciesHz, lines, file);
  const addDb = isInDb ? values : values.map(decibels);
  const row = addDb.findIndex((db) => !(db <= MOST_GAIN_DB && db > -Infinity));
  if (row < 0) return { source: file, frequenciesHz, addDb, warnings };
  throw new InputError(
    `this row needs a gain above 0 and under ${MOST_GAIN_DB} dB/m. It is the field less the generator's level, both in dBµV.`,
    { file, line: lines[row] },
  );
}
