import { isHigh } from '../expressions/functions.js';
import {
  AT_START,
  choose,
  divide,
  either,
  isNumber,
  multiply,
  numberText,
  subtract,
  type Value,
  voltage,
} from '../expressions/values.js';
import { unsupported } from '../faults.js';
import type { ElementLines } from './element-lines.js';

/* A capacitor apart from the circuit does the calculus, so that ngspice's own integration and step control apply. */

const FARADS = 1e-9;
const LINE_OHMS = 1000;
const LONGEST_LAG_S = 1e-9;

/** dx/dt. The capacitor holds `coulombs` for each unit of x, which should make it a charge of the circuit's own size. */
export function derivative(element: ElementLines, x: Value, coulombs = 1e-12): Value {
  if (isNumber(x)) return 0;
  const node = element.apartNode('ddt');
  const { inner, amps } = element.addAmmeter('0', 'ddt');
  element.apartNodes.add(inner);
  element.addFormula('v', [node, '0'], multiply(coulombs / FARADS, x), 'ddt');
  element.add(`C__${node}`, [node, inner], FARADS);
  return divide(amps, coulombs);
}

export function integral(element: ElementLines, x: Value, initial: Value = 0, reset: Value = 0): Value {
  const node = element.apartNode('idt');
  const sum = voltage(node, '0');
  const isHeld = reset === 0 ? AT_START : either(AT_START, isHigh(reset));
  element.addFormula('i', [node, '0'], choose(isHeld, subtract(sum, initial), multiply(-FARADS, x)), 'idt');
  element.add(`C__${node}`, [node, '0'], FARADS);
  return sum;
}

/** x as it was some time before, from the end of a matched line. */
export function delayed(element: ElementLines, x: Value, seconds: Value): Value {
  if (!isNumber(seconds) || seconds < 0) throw unsupported('a delay must be a constant time. Give one.');
  if (isNumber(x) || seconds === 0) return x;
  const [source, input, output] = [0, 1, 2].map(() => element.apartNode('delay'));
  // What ngspice interpolates from a line's history has small jumps, on which its switches stall. A capacitor hides them.
  const lagS = Math.min(seconds / 50, LONGEST_LAG_S);
  element.addFormula('v', [source, '0'], multiply(2, x), 'delay');
  element.add(`R__${source}`, [source, input], LINE_OHMS);
  element.add(
    `T__${input}`,
    [input, '0', output, '0'],
    `z0=${LINE_OHMS} td=${numberText(seconds - lagS)} rel=10 abs=1e15`,
  );
  element.add(`R__${output}`, [output, '0'], LINE_OHMS);
  element.add(`C__${output}`, [output, '0'], (2 * lagS) / LINE_OHMS);
  return voltage(output, '0');
}

export const UNIT_HENRIES = 1e-6;

/**
 * A node whose voltage is the current that `volts` drive through `UNIT_HENRIES`. Differentiating a flux instead would
 * turn its rounding into volts at the short steps of an edge, and stop the run.
 */
export function addUnitInductor(element: ElementLines, volts: Value): string {
  const node = element.apartNode('flux');
  element.addFormula('i', ['0', node], volts, 'flux');
  element.add(`C__${node}`, [node, '0'], UNIT_HENRIES);
  return node;
}
