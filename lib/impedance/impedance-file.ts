import { type Complex, magnitude } from '../core/complex-matrix.js';
import { InputError, quote } from '../core/errors.js';
import { MEGABYTE, readText } from '../core/input-files.js';
import { peakOf } from '../core/vectors.js';
import { readTouchstone } from '../network/touchstone.js';
import { measuredConnection, partImpedance } from '../network/two-terminal.js';
import {
  checkFrequenciesRise,
  checkNoneIsSplit,
  type Column,
  parseHeadedTable,
} from '../receiver/tables/headed-table.js';
import { isFrequency } from '../receiver/tables/heading.js';
import { toHertz } from '../receiver/tables/units.js';

/** A measured impedance. */
export interface Impedance {
  readonly source: string;
  /** Ascending, and above 0. */
  readonly frequenciesHz: Float64Array;
  readonly ohms: readonly Complex[];
  /** Relative, at each frequency, if it is known. */
  readonly uncertainty?: Float64Array;
  readonly warnings: readonly string[];
}

/** A point with more uncertainty than this says nothing. */
export const UNKNOWN = 0.5;

export function isKnownAt({ uncertainty }: Impedance, index: number): boolean {
  return !uncertainty || uncertainty[index] <= UNKNOWN;
}

const MOST_BYTES = 20 * MEGABYTE;
/** In the order in which a heading is tried: "Impedance: Phase" is a phase. */
const ROLES = {
  phase: /^(phase|ph|phi|theta|angle|ang|arg|deg|degrees?|θz?|φ)$/,
  real: /^(re|real|r|rs|rez|zre|zreal|resistance)$/,
  imaginary: /^(im|imag|imaginary|x|xs|imz|zim|zimag|reactance)$/,
  size: /^(z|abs|absz|mag|zmag|zmod|magnitude|impedance)$/,
};
/** Columns of these are left aside. */
const OTHERS = /^(mem|memory|y|admittance|gain|reflection|s11|s21|xp|rp|parallel)$/;
const PREFIXED_OHMS = /(?:^|[^\p{L}])(kilo?|mega?|milli|[kmuµμ])[ _]?(?:ohm|\u03a9)/iu;
/** A spreadsheet that saves in a Western code page turns the Ω into ? or O, and one in the Symbol font is a W. */
const PREFIX_ALONE = /(?:[([/]\s*([kKMmµ])[?\ufffdOW]\s*[)\]]?|\s[([]([kKMmµ])[)\]])\s*$/u;
const OHMS = /ohm|\u03a9/iu;
const ANGLE_UNIT = /deg|grad|°|(?<!\p{L})rad(ians?)?(?!\p{L})/iu;
const PREFIX_EXPONENTS = [
  [/^k/i, 3],
  [/^meg/i, 6],
  [/^mil/i, -3],
  [/^M/, 6],
  [/^m/, -3],
  [/^[uµμ]/i, -6],
] as const;

function fromTouchstone(file: string): Impedance {
  const network = readTouchstone(file);
  const connection = measuredConnection(network);
  if (network.ports > 1 && !connection) {
    throw new InputError('this is no lone impedance. Give a 1-port, or a 2-port with it in series or in shunt.', {
      file,
    });
  }
  const first = network.frequenciesHz[0] > 0 ? 0 : 1;
  const ohms = network.s.slice(first).map((s) => partImpedance(s, connection));
  return { source: file, frequenciesHz: network.frequenciesHz.subarray(first), ohms, warnings: network.warnings };
}

/** The words that the headings' reader knows have lost the case that tells mΩ from MΩ. */
function inOhms({ text, below, values, unit }: Column, file: string): Float64Array {
  // What stands below a heading counts only if that names no unit.
  const labels = OHMS.test(text) ? [text] : [text, `${text} (${below})`];
  const found = labels.map((label) => (OHMS.test(label) ? PREFIXED_OHMS : PREFIX_ALONE).exec(label)).find(Boolean);
  const prefix = found?.slice(1).find(Boolean) ?? '';
  if (unit?.startsWith('db')) {
    throw new InputError(`${quote(text)} is in dB. Save the impedance in ohms, or as a Touchstone file.`, { file });
  }
  const exponent = PREFIX_EXPONENTS.find(([spelling]) => spelling.test(prefix))?.[1] ?? 0;
  const sign = /^\s*[-−]/.test(text) ? -1 : 1;
  return values.map((value) => sign * value * 10 ** exponent);
}

function inRadians({ text, below, values }: Column, file: string): Float64Array {
  const sign = /^\s*[-−]/.test(text) ? -1 : 1;
  const unit = (/(?<!g)rad/i.exec(text) ?? ANGLE_UNIT.exec(text) ?? ANGLE_UNIT.exec(below))?.[0];
  if (/^rad/i.test(unit ?? '')) return values.map((value) => sign * value);
  if (unit === undefined && peakOf(values) <= Math.PI) {
    throw new InputError(`${quote(text)} may be in degrees or in radians. Head it "Phase (deg)" or "Phase (rad)".`, {
      file,
    });
  }
  return values.map((value) => (sign * value * Math.PI) / 180);
}

function fromTable(file: string): Impedance {
  // Keysight's analysers close the table with this word.
  const text = readText(file, MOST_BYTES).replace(/(?<=[\r\n])"?END\b[^\r\n]*(?:[\r\n]\s*)?$/i, '');
  const table = parseHeadedTable(text, file);
  const { columns, lines } = table;
  const frequency = columns.find(isFrequency) ?? columns[0];
  const roleOf = ({ words }: Column) =>
    Object.entries(ROLES).find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
  const usable = columns.filter((column) => column !== frequency && !column.words.some((word) => OTHERS.test(word)));
  const [phase, real, imaginary, size] = Object.keys(ROLES).map((role) =>
    usable.find((column) => roleOf(column) === role),
  );

  let ohms: Complex[];
  if (real && imaginary) {
    const reactances = inOhms(imaginary, file);
    ohms = Array.from(inOhms(real, file), (re, i) => ({ re, im: reactances[i] }));
  } else if (size && phase) {
    const radians = inRadians(phase, file);
    ohms = Array.from(inOhms(size, file), (z, i) => ({ re: z * Math.cos(radians[i]), im: z * Math.sin(radians[i]) }));
  } else {
    throw new InputError(
      'the headings show neither a real and an imaginary part, nor a magnitude and a phase. Head the columns ' +
        '"frequency_hz,real_ohm,imag_ohm" or "Frequency (Hz),Z (ohm),Phase (deg)".',
      { file, line: Math.max(1, lines[0] - 1) },
    );
  }
  checkNoneIsSplit(table, file);
  const bad = ohms.findIndex((z) => !Number.isFinite(magnitude(z)));
  if (bad >= 0) throw new InputError('a value is missing. Correct or remove this row.', { file, line: lines[bad] });
  const frequenciesHz = toHertz(frequency.values, frequency.unit, { file });
  const uncertainty = columns.find(({ text }) => text === 'uncertainty')?.values;
  if (frequenciesHz[0] > frequenciesHz[frequenciesHz.length - 1]) {
    for (const list of [frequenciesHz, ohms, lines, uncertainty]) list?.reverse();
  }
  checkFrequenciesRise(frequenciesHz, lines, file);
  return { source: file, frequenciesHz, ohms, uncertainty, warnings: table.warnings };
}

/** Reads a Touchstone file of one impedance, or an impedance analyser's table. */
export function readImpedance(file: string): Impedance {
  return /\.([syz]\d+p|ts)$/i.test(file) ? fromTouchstone(file) : fromTable(file);
}
