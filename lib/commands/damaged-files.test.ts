import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { InputError } from '../core/errors.js';
import { packagePath } from '../core/package-files.js';
import { readModel } from '../fitting/model-file.js';
import { evaluateModel } from '../fitting/rational-model.js';
import { importSchematic } from '../spice/import-schematic.js';
import { importSubcircuit } from '../spice/import-subcircuit.js';
import { DATA_FORMATS } from '../testing/data-formats.js';
import { folderWith } from '../testing/files.js';
import { cutShort, FUZZING, mangled, withDamagedCell } from '../testing/mutations.js';

const folder = folderWith();

/** What `read` makes of a file, or nothing if it is refused as bad input, with the file named. */
function attempt(read, name, content) {
  writeFileSync(join(folder, name), content);
  try {
    return read(join(folder, name));
  } catch (error) {
    if (error instanceof InputError && error.message.startsWith(folder)) return undefined;
    throw error;
  }
}

/** Runs `check` on what is read of mangled copies of a file. */
function fuzz(read, name, content, words, check) {
  let readable = 0;
  const property = fc.property(mangled(Buffer.from(content).toString('latin1'), words), (text) => {
    const result = attempt(read, name, Buffer.from(text, 'latin1'));
    if (!result) return;
    readable++;
    check(result);
  });
  fc.assert(property, { ...FUZZING, includeErrorInReport: true });
  // A reader that refused everything would pass every check.
  expect(readable).toBeGreaterThan(0);
}

describe.each(DATA_FORMATS)('$name', ({ file, rows, write, read, words }) => {
  const truth = rows.map((cells) => cells.map(Number));
  const whole = Buffer.from(write(rows));
  const names = (copies, isRight) =>
    copies
      .filter(({ content }) => {
        const found = attempt(read, file, content);
        return found && found.warnings.length === 0 && !isRight(found.rows);
      })
      .map(({ name }) => name);

  test('reads as it was written, also without its last line end', () => {
    const unended = whole.at(-1) === 10 ? whole.subarray(0, -1) : whole;
    for (const content of [whole, unended]) expect(attempt(read, file, content)).toEqual({ rows: truth, warnings: [] });
  });

  test('cut short, it is refused, warned of, or right as far as it goes', () => {
    expect(names(cutShort(whole, 70), (found) => `${truth.join(';')};`.startsWith(`${found.join(';')};`))).toEqual([]);
  });

  test('with a damaged cell, it is refused, warned of, or right', () => {
    const copies = withDamagedCell(rows, [0, 5, rows.length - 1]).map(({ name, rows: damaged }) => ({
      name,
      content: write(damaged),
    }));
    expect(names(copies, (found) => found.join(';') === truth.join(';'))).toEqual([]);
  });

  test('mangled, it is refused or gives finite numbers on an axis that does not fall', () => {
    fuzz(read, file, whole, words, ({ rows: found }) => {
      expect(found.length).toBeGreaterThan(0);
      expect(found.flat().filter((value) => value !== undefined && !Number.isFinite(value))).toEqual([]);
      expect(found.filter(([at], i) => i > 0 && !(at >= found[i - 1][0]))).toEqual([]);
    });
  });
});

describe('a model file', () => {
  const whole = JSON.stringify({
    ...JSON.parse(readFileSync(packagePath('netlists', 'single_stage.model.json'), 'utf8')),
    ...{ ports: 2, lines: '1-2', assumptions: [], constant: [0, 0.25, 0.25, 0] },
    terms: [
      { pole_re: -1e6, pole_im: 0, residue_re: [0, 5e5, 5e5, 0], residue_im: [0, 0, 0, 0] },
      { pole_re: -1e6, pole_im: 1e7, residue_re: [1e5, 0, 0, 1e5], residue_im: [1e3, 0, 0, 1e3] },
    ],
  }).replace(/[{,](?=")/g, '$&\n');
  const read = (content) => attempt(readModel, 'a.model.json', content);

  test('reads whole, but not cut short or with a damaged number', () => {
    expect(read(whole).poles).toHaveLength(2);
    const cells = [['0', '500000', '500000', '0']];
    const damaged = withDamagedCell(cells, [0]).map(({ rows }) => whole.replace(cells.join(), rows.join()));
    const cut = cutShort(Buffer.from(whole), 100).map(({ content }) => content);
    expect([...damaged, ...cut].filter(read)).toEqual([]);
  });

  test('mangled, it is refused or stable, over a band that rises', () => {
    fuzz(readModel, 'a.model.json', whole, ['"passive":false,', 'null', '[]'], (model) => {
      expect(model.poles.every(({ re }) => re < 0)).toBe(true);
      expect(model.fromHz >= 0 && model.toHz > model.fromHz).toBe(true);
      const { re, im } = evaluateModel(model, 1e6);
      expect([...re, ...im].every(Number.isFinite)).toBe(true);
    });
  });
});

describe('a netlist', () => {
  const PARTS = ['R1 a m 10', 'L1 m b 4.7u Rser=20m', 'C1 m c 22n', 'V1 g b PULSE(0 5 0 10n 10n 1u 2.5u)', 'R2 g b 1k'];
  const subcircuit = (lines) => `* parts\n.subckt conv a b c\n${lines.join('\n')}\n.ends\n`;
  const readSubcircuit = (netlist) => importSubcircuit({ netlist }, 'w', ['line1', 'line2', 'chassis']);
  const readSchematic = (netlist) => importSchematic({ netlist, source: 'Vin' }, 'w');
  const SCHEMATIC = `* buck.asc
.include parts.lib
.param fs=400k duty={min(0.42, 1)} n=2
.func gain(x) {x*n+1}
Vin in 0 12
Cin in 0 4.7u Rser=5m IC=12
Vg g 0 PULSE(0 5 0 10n 10n {duty/fs} {1/fs})
Ip p 0 PWL(0 0 1u 1 REPEAT FOR 3 1u 0 2u 1 ENDREPEAT)
S1 in sw g 0 sw1
D1 0 sw dd
X1 sw out 0 conv
.if (n > 1)
B1 e 0 V=if(V(out)>5, gain(I(L2)), idt(V(e,p))) + table(time, 0,0, 1m,1)
.endif
E1 f 0 POLY(2) in 0 out 0 0 1 2
L2 out p 1u
L3 f e 1u
K1 L2 L3 0.99
M1 in g sw sw mm
T1 out 0 f 0 Z0=50 Td=1n
.model sw1 SW(Ron=0.05 Roff=1Meg Vt=2.5 Vh=-0.5)
.model dd D(Ron=0.1 Vfwd=0.4
+ Cjo=10p)
.model mm VDMOS(Vto=2 Kp=5)
.ic V(out)=5
.tran 1m
.end
`;
  const WORDS = ['.subckt s a', '.ends', '.else', '.lib', '.step param n 1 2 1', 'm=2', 'x2', 'AKO:', 'ddt(', 'delay('];
  const statementsOf = ({ text }) =>
    text
      .split('\n')
      .filter((line) => /^[^*]/.test(line))
      .map((line) => line.replace(/ ;.*/, ''));

  test('cut short within its subcircuit, it is refused', () => {
    const whole = Buffer.from(subcircuit(PARTS));
    expect(attempt(readSubcircuit, 'a.cir', whole).elements).toHaveLength(PARTS.length);
    // Vendors close a subcircuit with .end too.
    const cut = cutShort(whole, Infinity).slice('s\n'.length);
    expect(cut.filter(({ content }) => attempt(readSubcircuit, 'a.cir', content))).toEqual([]);
  });

  test('cut short as LTspice wrote it, it is refused or warned of', () => {
    const whole = Buffer.from(`* C:\\work\\a.asc\r\nVin a 0 12\r\nR1 a 0 10k\r\nC1 a 0 22n\r\n.backanno\r\n.end`);
    const isSilent = ({ content }) => attempt(readSchematic, 'a.net', content)?.warnings.length === 0;
    expect(isSilent({ content: whole })).toBe(true);
    expect(cutShort(whole, Infinity).filter(isSilent)).toEqual([]);
  });

  test.each(['10', '4.7u', '20m', '22n', '2.5u'])('with its value %s damaged, it is refused or warned of', (value) => {
    const silent = withDamagedCell([[value]], [0]).filter(({ rows }) => {
      const found = attempt(readSubcircuit, 'a.cir', subcircuit(PARTS).replace(value, rows[0].join(' ')));
      return found?.warnings.every((warning) => warning.includes('1 mΩ'));
    });
    expect(silent.map(({ name }) => name)).toEqual([]);
  });

  test('mangled, it is refused or gives only plain lines with finite numbers', () => {
    writeFileSync(join(folder, 'parts.lib'), subcircuit(PARTS));
    expect(attempt(readSchematic, 'a.net', SCHEMATIC)).toBeDefined();
    fuzz(readSchematic, 'a.net', SCHEMATIC, WORDS, (imported) => {
      const isPlain = (line) => /^([a-z]|\.(model|subckt|ends|ic)\b)[\w .,()=+*/<>?:&|!-]*$/i.test(line);
      const odd = statementsOf(imported).filter((line) => !isPlain(line) || /undefined|Infinity|=NaN/.test(line));
      expect(odd).toEqual([]);
      const numbers = imported.elements.flatMap(({ ohms, farads, timing }) => [
        ohms,
        farads,
        ...Object.values(timing ?? {}),
      ]);
      expect(numbers.filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
    });
  });
});
