import fc from 'fast-check';
import { InputError } from './errors.js';
import { parseTable } from './table.js';
import { decodeText } from './text.js';

const columnsOf = (text) => parseTable(text, 'a.csv').columns.map((column) => [...column]);

test.each([
  ['commas', 't,v\n0.5,1.25\n1.5,-2\n'],
  ['semicolons and decimal commas', 't;v\r\n0,5;1,25\r\n1,5;-2\r\n'],
  ['tabs and decimal commas', 't\tv\r0,5\t1,25\r1,5\t-2'],
  ['spaces', '  t   v\n  0.5   1.25\n  1.5   -2\n'],
  ['quoted decimal commas', '"t","v"\n"0,5","1,25"\n"1,5","-2"\n'],
  ['a title, blank rows and empty columns', '2026 bench run,,,\n,,,\n,t,v,\n,0.5,1.25,\n,,,\n,1.5,-2,\n\n'],
])('a table with %s reads like a clean one', (_, text) => {
  expect(columnsOf(text)).toEqual([
    [0.5, 1.5],
    [1.25, -2],
  ]);
  expect(parseTable(text, 'a.csv').headers.at(-1)).toEqual(['t', 'v']);
});

test('one column with decimal commas is not taken for two', () => {
  expect(columnsOf('0,5\n-0,25\n0,75\n')).toEqual([[0.5, -0.25, 0.75]]);
});

test('a cell that is no number is refused with its line', () => {
  expect(() => columnsOf('t,v\n1,2\n2,NaN\n')).toThrow('a.csv:3: "NaN" is not a number');
});

test('a damaged first row is not taken for a header, and a column of notes is passed over', () => {
  expect(() => columnsOf('t,v\nn/a,0.5\n1,2.5\n')).toThrow('a.csv:2: "n/a" is not a number');
  expect(columnsOf('t,v,note\n1,2.5,start\n2,3.5,\n3,4.5,end of run\n')).toEqual([
    [1, 2, 3],
    [2.5, 3.5, 4.5],
  ]);
});

test('numbers come back as written', () => {
  const row = fc.tuple(...[0, 1].map(() => fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0)));
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), fc.constantFrom(';', '\t', ' '), (rows, separator) => {
      const text = rows.map((cells) => cells.join(separator)).join('\n');
      expect(columnsOf(text)).toEqual([0, 1].map((column) => rows.map((cells) => cells[column])));
    }),
  );
});

test('any text gives a table or an input error', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'01.,;e-" \t\nx'), maxLength: 60, size: 'max' }), (text) => {
      try {
        parseTable(text, 'a.csv');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeff4.7µ ok')],
  ['UTF-16LE', Buffer.from('4.7µ ok', 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from('\ufeff4.7µ ok', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('4.7µ ok', 'latin1')],
])('%s is decoded', (_, bytes) => {
  expect(decodeText(bytes, 'a')).toBe('4.7µ ok');
});
