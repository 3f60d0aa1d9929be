import { assignments, type Evaluate, parameterScope } from './expressions.js';
import { findCalled, positionalWords, type Scope, type Subcircuit } from './library.js';
import type { Statement } from './statements.js';

/** An element in its place in the hierarchy. */
export interface PlacedElement {
  readonly statement: Statement;
  /** Like "xout.c1". */
  readonly name: string;
  /** Its first two nodes. One inside is named by its instances, like "xout.mid"; a pin of the root by its number. */
  readonly nodes: readonly (string | number)[];
  readonly evaluate: Evaluate;
}

/** Every element under `root` but those in subcircuits with `.if`, of which some may not exist. Node "0" is ground. */
export function flatten(
  library: Scope,
  root: Subcircuit,
  rewrite: (statement: Statement) => Statement,
): PlacedElement[] {
  const parameters = ({ statements }: Scope, ...more: Statement[]) =>
    assignments([...more, ...statements.filter(({ keyword }) => keyword === '.param')].map(rewrite));

  const visit = (
    subcircuit: Subcircuit,
    outer: readonly Scope[],
    prefix: string,
    pinNodes: readonly (string | number)[],
    evaluate: Evaluate,
  ): PlacedElement[] => {
    if (subcircuit.statements.some(({ keyword }) => keyword.startsWith('.if'))) return [];
    const pins = subcircuit.pins.map((pin) => pin.toLowerCase());
    const place = (word: string): string | number => {
      const node = word.toLowerCase();
      return /^(0|gnd)$/.test(node) ? '0' : pins.includes(node) ? pinNodes[pins.indexOf(node)] : prefix + node;
    };
    return subcircuit.statements.flatMap((given): PlacedElement[] => {
      if (given.keyword.startsWith('.')) return [];
      const statement = rewrite(given);
      const [name, words] = [prefix + statement.keyword, positionalWords(statement)];
      if (!statement.keyword.startsWith('x'))
        return [{ statement, name, nodes: words.slice(1, 3).map(place), evaluate }];
      const { called, scopes } = findCalled(given, [subcircuit, ...outer]);
      const inner = parameterScope(parameters(called, called.header), assignments([statement]), evaluate);
      return visit(called, scopes, `${name}.`, words.slice(1, -1).map(place), inner);
    });
  };
  const top = parameterScope(parameters(root, root.header), [], parameterScope(parameters(library)));
  return visit(root, [library], '', [...root.pins.keys()], top);
}
