import { join } from 'node:path';
import fc from 'fast-check';
import { InputError } from '../core/errors.js';
import { fileWith, folderWith } from '../testing/files.js';
import { importSubcircuit } from './import-subcircuit.js';

const PINS = ['line1', 'line2', 'chassis'];
const imported = (text, more = {}) => importSubcircuit({ netlist: fileWith('c.cir', text), ...more }, 'wrap', PINS);
const around = (body) => `.subckt conv a b c\n${body}\nRpins a b 1\n.ends\n`;
const statementsOf = ({ text }) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.replace(/ ;.*/, ''));

test('comments and continuations are resolved, and the test bench around a subcircuit is dropped', () => {
  const text = `My bench\r\nV1 x 0 5\r\n.SUBCKT Conv a b c\r\nR1 a b ; half\r\n* note\r\n+ 10 $ ohms\r\n.ENDS\r\n.tran 1m\r\n.end`;
  expect(statementsOf(imported(text))).toEqual([
    '.subckt wrap line1 line2 chassis',
    '.SUBCKT Conv a b c',
    'R1 a b 10',
    '.ends',
    'X1 line1 line2 chassis conv',
    '.ends wrap',
  ]);
});

test('includes are put in place, with only the section and the models in use', () => {
  const folder = folderWith({
    'c.cir': `.include "my parts\\a.lib"\n${around('D1 a b fast\nX1 a b leg')}`,
    'my parts/a.lib': '.lib b.lib typ\n.subckt leg p q\nR1 p q 1\n.ends\n.subckt unused p\nA1 p\n.ends',
    'my parts/b.lib':
      '.lib typ\n.model fast d(is=1n)\n.model odd d(mfg=X)\n.endl\n.lib hot\n.model fast d(is=1u)\n.endl',
  });
  const result = importSubcircuit({ netlist: join(folder, 'c.cir'), subckt: 'CONV' }, 'wrap', PINS);
  expect(result.text).toContain('.model fast d(is=1n) ; b.lib:2');
  expect(result.text).toContain('.subckt leg p q');
  expect(result.text).not.toMatch(/is=1u|odd|unused|\.include|^\.lib/m);
  expect(result.files).toHaveLength(3);
});

test.each([
  ['C1 a b 4.7\u03bc', 'C1 a b 4.7u'],
  ['R1 a b 4k7', 'R1 a b 4.7k'],
  ['R1 3u3 b 4R7', 'R1 3u3 b 4.7'],
  ['L1 a b {2*3u3}', 'L1 a b {2*3.3u}'],
  ['V1 a b pulse(0 1 0 1n 1n 2u2 4u)', 'V1 a b pulse(0 1 0 1n 1n 2.2u 4u)'],
  ['D1 a b 1n4148', 'D1 a b 1n4148'],
])('%s is given to ngspice as %s', (line, expected) => {
  expect(statementsOf(imported(around(line)))[2]).toBe(expected);
});

test('parameters are set wherever they are declared, and a misspelt one is refused', () => {
  const text = '.param top = 1 + 1 kept=3\n.subckt conv a b c params: cy=1n rl=5\n.param inner=2\nC1 a b {cy}\n.ends';
  expect(statementsOf(imported(text, { params: { CY: 2.2e-9, top: 7, inner: 8 } })).slice(1, 4)).toEqual([
    '.param top=7 kept=3',
    '.subckt conv a b c params: cy=2.2e-9 rl=5',
    '.param inner=8',
  ]);
  expect(() => imported(text, { params: { cyy: 1 } })).toThrow(
    'c.cir:2: "conv" has no parameter "cyy". Did you mean "cy"?',
  );
});

test('elements are placed in the hierarchy, with their parameters worked out', () => {
  const text =
    '.param base=2u\n.subckt cap p q c=1\nC1 p mid {c*2}\n.ends\n' +
    around('.param big={base*k} k=5\nXout b a cap c={big+1u}');
  const [{ name, nodes, evaluate }] = imported(text, { params: { k: 10 } }).elements;
  expect([name, nodes]).toEqual(['xout.c1', [1, 'xout.mid']]);
  expect(evaluate('{c*2}')).toBeCloseTo(42e-6, 15);
  expect(evaluate('{unknown(c)}')).toBeNaN();
});

test('an element outside every subcircuit is left out with a warning', () => {
  expect(imported(`${around('')}K1 L1 L2 1`).warnings).toEqual([expect.stringMatching(/c.cir:5: "k1" was left out/)]);
});

test.each([
  [around('R1 a b 1').replace(' c\n', '\n'), 'c.cir:1: "conv" has 2 pins, but needs 3'],
  ['.subckt conv a b gnd\n.ends', 'a pin named 0 or gnd'],
  ['.subckt conv a b c\nR1 a b 1', 'c.cir:1: this .subckt has no .ends'],
  ['R1 a b 1', 'defines no subcircuit'],
  [around('') + around('').replace('conv', 'other'), 'say which subcircuit is meant'],
  [around('X1 a b missing'), 'c.cir:2: the subcircuit "missing" is not defined'],
  [`${around('X1 a loop')}.subckt loop p\nX1 p loop\n.ends`, 'calls itself'],
  ['.include c.cir', 'includes itself'],
  ['*\n.lib standard.dio', /c.cir:2: cannot include .*standard.dio: there is no such file/],
  [around('C1 a b 4.7\ufffd'), 'c.cir:2: a character here was lost'],
  ['.subckt conv a b c\nR1 a 0 1\n.ends', 'nothing is joined to the pin "b", which is line2'],
  [around('V1 a b pulse(0 1 0 1n 1n 1u 2u 50)'), 'this PULSE stops'],
  [around('B1 a b i=sin(time)**3'), 'drops the sign'],
  [around('C1 a b 4,7u'), 'no decimal comma'],
  [around('V1 a b pulse(0 1 0 0 0 1u 2u)'), 'rise and fall times above 0'],
  [around('B1 a b v=limit(v(c),0,1)'), 'limit()'],
  [around('L1 a b 1u Rser=1m'), 'no Rser'],
  [around('E1 a b poly(1) c 0 0 1'), 'no POLY'],
  [around('D1 a b dd\n.model dd d(is=1n mfg=Acme)'), 'c.cir:3: ngspice fails on mfg'],
])('%j is refused with its place and cause', (text, message) => {
  expect(() => imported(text)).toThrow(message);
});

test('a netlist that doubles at every level is refused at once', () => {
  const levels = Array.from({ length: 30 }, (_, i) => `.subckt s${i} p\nX1 p s${i + 1}\nX2 p s${i + 1}\n.ends\n`);
  expect(() => imported(`${around('X1 a s0')}${levels.join('')}.subckt s30 p\n.ends`)).toThrow(/over 100000 elements/);
});

describe('a netlist from elsewhere cannot run commands or write files', () => {
  test('control blocks, command comments and options are left out, with a warning', () => {
    const result = imported(around('.CONTROL\nshell echo hi\n.endc\n*# shell echo hi\n.options x=1\nR1 a b 1'));
    expect(result.text).not.toMatch(/shell|control|options/i);
    expect(result.warnings).toEqual([
      expect.stringContaining('c.cir:2: .control'),
      expect.stringContaining(':6: .options'),
    ]);
  });

  test.each(['.controls', '.osdi x', 'A1 a proc', 'N1 a b m', 'D1 a b m\n.model m numd', 'R1 a b `echo 1`'])(
    '%j is refused',
    (line) => {
      expect(() => imported(around(line))).toThrow(InputError);
    },
  );

  test('whatever the text, only elements and definitions come through', () => {
    const pieces = [
      '\n',
      '\r',
      '\f',
      '\u2028',
      ' ',
      '+',
      '*',
      '#',
      ';',
      '.control',
      '.endc',
      '.save',
      '.param',
      'R1',
      'shell',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), (list) => {
        try {
          return statementsOf(imported(around(list.join('')))).every((line) =>
            /^([a-z]|\.(subckt|ends|param)\b)/i.test(line),
          );
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { numRuns: 400 },
    );
  });
});
