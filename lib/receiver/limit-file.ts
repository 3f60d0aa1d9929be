import { basename } from 'node:path';
import { InputError, quote } from '../core/errors.js';
import { formatRange } from '../core/frequency-range.js';
import { MEGABYTE, readText } from '../core/input-files.js';
import { suggestion } from '../core/suggest.js';
import type { Limit, LimitSegment } from './limit.js';
import { type Detector, DETECTOR_NAMES, DETECTORS } from './spectrum.js';
import { checkFrequenciesRise, checkNoneIsSplit, type Column, parseHeadedTable } from './tables/headed-table.js';
import { isBandwidth, isFrequency, namesOnlyDetector } from './tables/heading.js';
import { FREQUENCY_UNIT, LEVEL_UNIT, type Settings, settingUnit } from './tables/settings.js';
import { dbuvFrom, toHertz, VOLTAGE_UNITS } from './tables/units.js';

type Role = Detector | 'cisprAverage' | 'frequency' | 'bandwidth';

const MIN_BANDWIDTH_HZ = 10;
const KEYS = ['frequency_hz', ...DETECTORS.map((detector) => `${DETECTOR_NAMES[detector].key}_dbuv`)];

function withStatedUnit(column: Column, settings: Settings): Column {
  if (column.unit !== undefined || isBandwidth(column)) return column;
  return { ...column, unit: settingUnit(settings, isFrequency(column) ? FREQUENCY_UNIT : LEVEL_UNIT) };
}

function roleOf(column: Column, file: string): Role | undefined {
  const { text, words, unit, detector } = column;
  if (text === '' || words.join() === 'fft') return undefined;
  if (isFrequency(column)) return 'frequency';
  if (isBandwidth(column)) return 'bandwidth';
  if (detector && (unit !== undefined || namesOnlyDetector(column))) {
    return detector === 'average' && /^(cispr|c) ?av/.test(words.join(' ')) ? 'cisprAverage' : detector;
  }
  throw new InputError(`${quote(text)} is no column of a limit. ${suggestion(text, [...KEYS, 'rbw_hz'])}`, { file });
}

function columnsByRole(columns: readonly Column[], file: string): Partial<Record<Role, Column>> {
  const found: Partial<Record<Role, Column>> = {};
  for (const column of columns) {
    const role = roleOf(column, file);
    if (!role) continue;
    const first = (found[role] ??= column);
    if (first.unit !== column.unit || first.words.join() !== column.words.join()) {
      throw new InputError(`${quote(first.text)} and ${quote(column.text)} give the same thing. Keep one.`, { file });
    }
  }
  return found;
}

/** A column without a unit is in dBµV, unless others in the file are not. */
function curveDbuv(column: Column, all: readonly Column[], lines: Uint32Array, file: string): Float64Array {
  const allInDbuv = all.every(({ detector, unit }) => !detector || (unit ?? 'dbuv') === 'dbuv');
  const convert = dbuvFrom(column.unit ?? (allInDbuv ? 'dbuv' : ''));
  if (!convert) {
    throw new InputError(`${quote(column.text)} names no unit of voltage. Give the limit in ${VOLTAGE_UNITS}.`, {
      file,
    });
  }
  return column.values.map((level, row) => {
    if (Number.isNaN(level) || Number.isFinite(convert(level))) return convert(level);
    throw new InputError('a limit in volts must be above 0. Correct this row.', { file, line: lines[row] });
  });
}

function bandwidthsHz({ text, unit, values }: Column, file: string): Float64Array {
  if (unit !== undefined) return toHertz(values, unit, { file });
  throw new InputError(`${quote(text)} names no unit. Write "rbw_hz" or "RBW (kHz)".`, { file });
}

/** Each two rows in sequence make a segment. A blank cell leaves a gap, and a repeated frequency makes a step. */
export function readLimit(file: string): Limit {
  const table = parseHeadedTable(readText(file, MEGABYTE), file);
  const { lines, settings, warnings } = table;
  const stated = table.columns.map((column) => withStatedUnit(column, settings));
  const levelColumns = stated.filter(({ detector }) => detector);
  const isField = levelColumns.length > 0 && levelColumns.every(({ unit }) => unit === 'dbuv/m');
  const columns = stated.map((column) => (isField && column.detector ? { ...column, unit: 'dbuv' } : column));
  const { frequency, bandwidth, cisprAverage, ...given } = columnsByRole(columns, file);
  if (!frequency) throw new InputError(`a limit needs a header row such as "${KEYS.join(',')}".`, { file });
  checkNoneIsSplit(table, file);
  const frequenciesHz = toHertz(frequency.values, frequency.unit, { file });
  checkFrequenciesRise(frequenciesHz, lines, file);
  const bandwidths = bandwidth && bandwidthsHz(bandwidth, file);
  const curves = DETECTORS.flatMap((detector) => {
    const column = given[detector] ?? (detector === 'average' ? cisprAverage : undefined);
    return column ? [{ detector, levels: curveDbuv(column, columns, lines, file) }] : [];
  });

  const segments: LimitSegment[] = [];
  for (let row = 1; row < frequenciesHz.length; row++) {
    const range = { fromHz: frequenciesHz[row - 1], toHz: frequenciesHz[row] };
    const ends = curves
      .map(({ detector, levels }) => [detector, [levels[row - 1], levels[row]]] as const)
      .filter(([, pair]) => pair.every(Number.isFinite));
    if (range.fromHz === range.toHz || ends.length === 0) continue;
    const bandwidthHz = bandwidths?.[row] ?? NaN;
    if (bandwidthHz < MIN_BANDWIDTH_HZ || !Object.is(bandwidthHz, bandwidths?.[row - 1] ?? NaN)) {
      throw new InputError(
        `the bandwidth must be at least ${MIN_BANDWIDTH_HZ} Hz (write 9000, not 9,000) and the same as in the row ` +
          'before. To change it, repeat the frequency.',
        { file, line: lines[row] },
      );
    }
    const levelsDbuv = Object.fromEntries(ends);
    segments.push({ name: formatRange(range), ...range, ...(bandwidthHz > 0 && { bandwidthHz }), levelsDbuv });
  }
  if (segments.length === 0) throw new InputError('a limit needs levels at two frequencies in sequence.', { file });
  return {
    name: basename(file),
    title: basename(file),
    file,
    ...(isField && { field: {} }),
    segments,
    ...(warnings.length > 0 && { warnings }),
  };
}
