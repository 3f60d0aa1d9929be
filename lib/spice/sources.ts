import { type Evaluate, splitArguments } from './expressions.js';
import type { Statement } from './statements.js';

/** The time function of an independent source. */
export function sourceFunction(
  { keyword, text }: Statement,
  evaluate: Evaluate,
): { shape: string; values: number[] } | undefined {
  const match = /^[vi]/.test(keyword) ? /^(?:\S+ ){3}(?:.*? )??(pulse|sine?|pwl|exp)\b(.*)/i.exec(text) : null;
  if (!match) return undefined;
  const words = splitArguments(match[2]);
  const end = words.findIndex((word) => /^(\)|ac|dc)$|=/i.test(word) && !word.startsWith('{'));
  const values = words.slice(0, end < 0 ? undefined : end).map((word) => evaluate(word));
  return { shape: match[1].toLowerCase().replace('sine', 'sin'), values };
}

/** A pulse this wide is a step as far as any run goes. */
const LASTING_S = 0.1;

/** When a source has begun its lasting pattern, and after what time that repeats, as far as can be told. */
export function sourceTiming(statement: Statement, evaluate: Evaluate): { startUpS: number; periodS?: number } {
  const source = sourceFunction(statement, evaluate);
  if (!source) return { startUpS: 0 };
  const { shape, values } = source;
  if (shape === 'pwl') {
    const isChange = (time: number, i: number): boolean => i % 2 === 0 && time >= 0 && values[i + 1] !== values[i - 1];
    return { startUpS: values.findLast(isChange) ?? 0 };
  }
  if (shape === 'exp') return { startUpS: values[2] + 5 * values[3] || 0 };
  if (shape === 'sin') return { startUpS: values[3] || 0, periodS: (values[1] !== 0 && 1 / values[2]) || undefined };
  const [low, high, delayS, riseS, , widthS, periodS] = values;
  const isStep = low === high || widthS >= LASTING_S;
  return { startUpS: delayS + riseS || 0, periodS: (!isStep && periodS) || undefined };
}

/** Whether a PULSE ends within a run, by a count of cycles or for want of a period. */
export function stopsEarly({ shape, values }: { shape: string; values: number[] }): boolean {
  return shape === 'pulse' && (values[7] > 0 || (values.length === 6 && values[5] < LASTING_S));
}
