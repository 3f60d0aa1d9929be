import { parseSpiceNumber } from './numbers.js';
import type { Statement } from './statements.js';

/** The time function of an independent source. An argument that is an expression reads as NaN. */
export function sourceFunction({ keyword, text }: Statement): { shape: string; values: number[] } | undefined {
  const match = /^[vi]/.test(keyword) ? /^(?:\S+ ){3}(?:.*? )??(pulse|sine?|pwl|exp)\b(.*)/i.exec(text) : null;
  if (!match) return undefined;
  const list = match[2].replace(/\{[^}]*\}|'[^']*'/g, ' ? ').split(')', 1)[0];
  const words = list.split(/[ (,]+/).filter(Boolean);
  return { shape: match[1].toLowerCase().replace('sine', 'sin'), values: words.map(parseSpiceNumber) };
}

/** When a source has begun its lasting pattern, as far as its literal arguments tell, in seconds. */
export function startUpTime(statement: Statement): number {
  const source = sourceFunction(statement);
  if (!source) return 0;
  const { shape, values } = source;
  if (shape === 'pulse') return values[2] + values[3] || 0;
  if (shape === 'pwl')
    return values.findLast((time, i) => i % 2 === 0 && time >= 0 && values[i + 1] !== values[i - 1]) ?? 0;
  return (shape === 'sin' ? values[3] : values[2] + 5 * values[3]) || 0;
}
