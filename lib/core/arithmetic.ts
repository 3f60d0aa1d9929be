import { createRequire } from 'node:module';
import type * as MathJs from 'mathjs';

const FUNCTIONS_AND_CONSTANTS = /\b(sqrt|abs|exp|log|log10|pi)\b/g;

/** The value of plain arithmetic, or undefined for anything else. */
export function evaluateArithmetic(text: string): number | undefined {
  // What is left can name no object, make no range and assign nothing.
  if (!/^[\d\s.eE+\-*/^()]*$/.test(text.replace(FUNCTIONS_AND_CONSTANTS, ''))) return undefined;
  // Loaded on first use: it takes longer to load than the rest of the program.
  const math = createRequire(import.meta.url)('mathjs/number') as typeof MathJs;
  try {
    const value: unknown = math.evaluate(text);
    return typeof value === 'number' ? value : undefined;
  } catch {
    return undefined;
  }
}
