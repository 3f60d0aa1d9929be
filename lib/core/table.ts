import { InputError, quote } from './errors.js';
import { parseDecimal, splitLines } from './text.js';

/** Columns of numbers under any number of title and header rows. */
export interface Table {
  /** The rows above the numbers, split into cells, without blank rows. */
  readonly headers: readonly (readonly string[])[];
  /** A blank cell is NaN. Columns without any number are left out, here and in `headers`. */
  readonly columns: readonly Float64Array[];
  /** The file's line number of each row. */
  readonly lines: Uint32Array;
}

type Separator = string | RegExp;

const MAX_COLUMNS = 256;
const SAMPLE_ROWS = 50;
const STARTS_WITH_NUMBER = /^[\s,;|"]*[+\u2212-]?[.,]?\d[\d.,]*(e[+-]?\d+)?([\s,;|"]|$)/i;

function splitCells(line: string, separator: Separator): string[] {
  const text = separator instanceof RegExp ? line.trim() : line;
  const cells = text.includes('"')
    ? text
        .replace(/"([^"]*)"/g, (_, inner: string) => inner.replace(/[,;\s|]/g, (c) => `\0${c.charCodeAt(0)}\0`))
        .split(separator)
        .map((cell) => cell.replace(/\0(\d+)\0/g, (_, code: string) => String.fromCharCode(Number(code))))
    : text.split(separator);
  return cells.map((cell) => cell.trim());
}

/** With any other separator in the rows, a comma is a decimal comma. */
function findSeparator(rows: readonly string[]): Separator {
  const unquoted = rows.map((row) => row.replace(/"[^"]*"/g, '0').trim());
  const marked = [';', '\t', '|'].find((mark) => unquoted.every((row) => row.includes(mark)));
  if (marked) return marked;
  if (unquoted.every((row) => /\d\s+[+\u2212-]?\d/.test(row))) return /\s+/;
  // One column with decimal commas looks like two columns of whole numbers, the second without a sign.
  const oneColumn = rows.every((row) => /^[+\u2212-]?\d+(,\d+)?(e[+-]?\d+)?$/i.test(row.trim()));
  const wholeParts = unquoted.map((row) => parseInt(row));
  return oneColumn && wholeParts.some((value, i) => i > 0 && value <= wholeParts[i - 1]) ? ';' : ',';
}

function isBlank(line: string): boolean {
  // A spreadsheet's #DIV/0! or #N/A is no comment.
  return /^[\s,;|"]*$/.test(line) || /^\s*(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)/.test(line);
}

/** The first row of numbers. A damaged row just above it counts, so that it is reported and not taken for a header. */
function firstDataLine(lines: readonly string[], cellsOf: (line: string) => string[]): number {
  const isWord = (cell: string): boolean => /\p{L}{2}/u.test(cell) && Number.isNaN(parseDecimal(cell));
  const first = lines.findIndex((line) => STARTS_WITH_NUMBER.test(line) && !cellsOf(line).some(isWord));
  if (first <= 0 || isBlank(lines[first - 1])) return first;
  const [above, below] = [cellsOf(lines[first - 1]), cellsOf(lines[first])].map((cells) => cells.filter(Boolean));
  // Scopes name their channels 1, 2, 3 and 4.
  const values = above.filter((cell) => !Number.isNaN(parseDecimal(cell)) && !/^[1-8]$/.test(cell));
  const isDamaged = above.length === below.length && values.length > 0 && values.length >= above.length - 1;
  return isDamaged && first > 1 ? first - 1 : first;
}

/** Reads CSV as instruments and spreadsheets save it: any separator, decimal commas, quotes, titles and blank rows. */
export function parseTable(text: string, file: string): Table {
  const lines = splitLines(text);
  const numbered = lines.filter((line) => STARTS_WITH_NUMBER.test(line));
  const samples = numbered.slice(-SAMPLE_ROWS);
  if (samples.length === 0) throw new InputError('found no rows of numbers. Export the data as CSV.', { file });
  const separator = findSeparator(samples);
  const sampleCells = [...numbered.slice(0, SAMPLE_ROWS), ...samples].map((line) => splitCells(line, separator));
  const isNotes = (column: number): boolean =>
    samples.length > 2 && sampleCells.every((cells) => !/^[^\p{L}]*\d/u.test(cells.at(column) ?? ''));
  const notes = sampleCells[sampleCells.length - 1].map((_, column) => isNotes(column));
  const numericCells = (line: string): string[] =>
    splitCells(line, separator).map((cell, column) => (notes[column] ? '' : cell));
  const start = firstDataLine(lines, numericCells);
  if (start < 0) throw new InputError('found no row that holds only numbers. Export the data as CSV.', { file });

  const width = splitCells(lines[start], separator).length;
  if (width > MAX_COLUMNS) {
    throw new InputError(`${width} columns are over the limit of ${MAX_COLUMNS}. Put each sample on its own row.`, {
      file,
      line: start + 1,
    });
  }
  const columns = Array.from({ length: width }, () => new Float64Array(lines.length - start));
  const lineNumbers = new Uint32Array(lines.length - start);
  let rows = 0;
  for (let i = start; i < lines.length; i++) {
    if (isBlank(lines[i])) continue;
    const cells = numericCells(lines[i]);
    const place = { file, line: i + 1 };
    if (cells.slice(width).some(Boolean)) {
      throw new InputError(
        `this row has more than the ${width} cells of the first. With decimal commas, separate cells by semicolons.`,
        place,
      );
    }
    for (let column = 0; column < width; column++) {
      const cell = cells.at(column) ?? '';
      columns[column][rows] = parseDecimal(cell);
      if (cell !== '' && Number.isNaN(columns[column][rows])) {
        throw new InputError(`${quote(cell)} is not a number. Correct or remove this row.`, place);
      }
    }
    lineNumbers[rows++] = i + 1;
  }

  const headerRows = lines
    .slice(0, start)
    .map((line) => splitCells(line.replace(/^\s*[#%]\s*/, ''), separator))
    .filter((cells) => cells.some(Boolean));
  const used = columns.map((column) => column.subarray(0, rows));
  const isUnused = (column: number): boolean => used[column].every(Number.isNaN);
  const kept = Array.from({ length: width }, (_, column) => !isUnused(column));
  const keep = (_: unknown, column: number): boolean => kept.at(column) ?? true;
  return {
    headers: headerRows.map((cells) => cells.filter(keep)),
    columns: used.filter(keep),
    lines: lineNumbers.subarray(0, rows),
  };
}
