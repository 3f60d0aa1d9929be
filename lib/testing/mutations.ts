import fc from 'fast-check';

/** For a long campaign: EMISPICE_FUZZ_RUNS=20000 EMISPICE_FUZZ_SEED=7 npx jest damaged-files */
export const FUZZING = {
  numRuns: Number(process.env.EMISPICE_FUZZ_RUNS ?? 100),
  seed: Number(process.env.EMISPICE_FUZZ_SEED ?? 1),
};

const EXTREMES = ['0', '-0', '-1', '1e308', '-1e308', '1e999', '1e-320', '1e-30', '1e30', '4294967296', 'NaN', 'inf'];
const MARKS = [...'\0\r\n\t ,;|"\'#!*+-.:=()[]{}\xff\xb5', '\n\n', 'e', 'constructor', '__proto__'];
const NUMBER = /-?\d+(?:[.]\d+)?(?:e[+-]?\d+)?/gi;

const spliced = (text, from, length, put = '') => text.slice(0, from) + put + text.slice(from + length);

function replaceMatch(text, pattern, which, put) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[which % matches.length];
  return match ? spliced(text, match.index, match[0].length, put(match[0])) : text;
}

const LINE = /.*\n/g;
const EDITS = [
  (text, at) => text.slice(0, at % (text.length + 1)),
  (text, at, size) => spliced(text, at % text.length, 1, String.fromCharCode(size)),
  (text, at, size) => spliced(text, at % text.length, 1 + (size % 12)),
  (text, at, size, word) => spliced(text, at % text.length, 0, word),
  (text, at, size, word) => replaceMatch(text, /[^\s,;]+/g, at, () => word),
  (text, at, size) => replaceMatch(text, NUMBER, at, () => EXTREMES[size % EXTREMES.length]),
  (text, at) => replaceMatch(text, LINE, at, () => ''),
  (text, at, size) => replaceMatch(text, LINE, at, (line) => line + (text.match(LINE).at(size % 20) ?? line)),
  (text, at, size, word) => replaceMatch(text, LINE, at, (line) => `${word}\n${line}`),
];

/** A file, as a character for each byte, after a few edits of any kind. `words` are those of the format that the file itself lacks. */
export function mangled(text, words) {
  const word = fc.oneof(fc.constantFrom(...MARKS, ...EXTREMES), fc.constantFrom(...words, ...text.split(/[\s,;]+/)));
  const edit = fc.noBias(fc.tuple(fc.constantFrom(...EDITS), fc.nat(), fc.nat(255), word));
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((before, [apply, ...given]) => apply(before, ...given), text));
}

/** What stands in the place of a cell. */
const CELL_DAMAGES = {
  dropped: () => [],
  doubled: (cell) => [cell, cell],
  'replaced by a word': () => ['oops'],
  "replaced by a spreadsheet's error": () => ['#NV'],
  'run into a mark': (cell) => [`${cell}~`],
  overflowing: () => ['1e999'],
};

/** Every copy of a table with one cell damaged, in one of the rows at `indices`. */
export function withDamagedCell(rows, indices) {
  return indices.flatMap((row) =>
    rows[row].flatMap((cell, column) =>
      Object.entries(CELL_DAMAGES).map(([damage, put]) => ({
        name: `row ${row + 1}, cell ${column + 1} ${damage}`,
        rows: rows.with(row, rows[row].toSpliced(column, 1, ...put(cell))),
      })),
    ),
  );
}

/** Every copy of a file that lacks up to `most` of its last bytes. */
export function cutShort(bytes, most) {
  return Array.from({ length: Math.min(most, bytes.length - 1) }, (_, i) => ({
    name: `${i + 1} bytes cut off`,
    content: bytes.subarray(0, bytes.length - i - 1),
  }));
}
