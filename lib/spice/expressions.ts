import { evaluateArithmetic } from '../core/arithmetic.js';
import { parseSpiceNumber } from './numbers.js';
import type { Statement } from './statements.js';

/** `name=value` on a `.param`, `.subckt` or instance line. The value runs up to the next name. */
export const ASSIGNMENT = /(?<= |:)([a-z_]\w*) ?=(?!=)(.*?)(?= [a-z_]\w* ?=(?!=)|$)/gi;

const OPERAND = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[a-z]*|[a-z_]\w*/gi;
const MAX_EXPRESSION_LENGTH = 500;
const MAX_DEPTH = 100;

/** The value of a number or of arithmetic on parameters. NaN for what only ngspice can work out, such as functions. */
export type Evaluate = (text: string, depth?: number) => number;

export function assignments(statements: readonly Statement[]): [string, string][] {
  return statements.flatMap(({ text }) =>
    [...text.matchAll(ASSIGNMENT)].map(([, name, value]): [string, string] => [name.toLowerCase(), value]),
  );
}

/** A scope with its own definitions. `given` are an instance's values, which its caller `outer` evaluates. */
export function parameterScope(
  own: readonly [string, string][],
  given: readonly [string, string][] = [],
  outer: Evaluate = () => NaN,
): Evaluate {
  const [definitions, overrides] = [new Map(own), new Map(given)];
  const values = new Map<string, number>();
  const valueOf = (operand: string, depth: number): number => {
    if (/^[\d.]/.test(operand)) return parseSpiceNumber(operand);
    if (!values.has(operand)) {
      // A definition that refers to itself finds this.
      values.set(operand, NaN);
      const definition = overrides.has(operand) ? undefined : definitions.get(operand);
      values.set(operand, definition ? evaluate(definition, depth) : outer(overrides.get(operand) ?? operand, depth));
    }
    return values.get(operand) ?? NaN;
  };
  const evaluate: Evaluate = (text, depth = 0) => {
    if (text.length > MAX_EXPRESSION_LENGTH || depth > MAX_DEPTH) return NaN;
    const bare = text.toLowerCase().replace(/[{}']/g, '').trim();
    const numeric = bare.replace(OPERAND, (operand) => String(valueOf(operand, depth + 1)));
    return Number.isNaN(Number(numeric)) ? (evaluateArithmetic(numeric) ?? NaN) : Number(numeric);
  };
  return evaluate;
}

/** The words of a list, with each expression in braces or quotes kept whole. */
export function splitArguments(text: string): string[] {
  return text.match(/\{[^}]*\}|'[^']*'|[^ (),]+|\)/g) ?? [];
}
