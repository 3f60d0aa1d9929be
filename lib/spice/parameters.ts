import { InputError, quote } from '../core/errors.js';
import { suggestion } from '../core/suggest.js';
import { ASSIGNMENT, assignments } from './expressions.js';
import type { Scope, Subcircuit } from './library.js';
import type { Statement } from './statements.js';
import { spiceNumber } from './template.js';

/** A function that gives a statement the setup's values. ngspice would ignore a misspelt name without a word. */
export function parameterSetter(
  library: Scope,
  root: Subcircuit,
  params: Readonly<Record<string, number>>,
): (statement: Statement) => Statement {
  const statements = [...root.statements, ...library.statements];
  const declarations = new Set([root.header, ...statements.filter(({ keyword }) => keyword === '.param')]);
  const declared = assignments([...declarations]).map(([name]) => name);
  const values = new Map(Object.entries(params).map(([name, value]) => [name.toLowerCase(), value]));
  for (const name of values.keys()) {
    if (declared.includes(name)) continue;
    const remedy = declared.length > 0 ? suggestion(name, declared) : 'Declare it on the .subckt line.';
    throw new InputError(`${quote(root.name)} has no parameter ${quote(name)}. ${remedy}`, root.header.place);
  }
  return (statement) => {
    if (!declarations.has(statement)) return statement;
    const text = statement.text.replace(ASSIGNMENT, (whole, name: string) => {
      const value = values.get(name.toLowerCase());
      return value === undefined ? whole : `${name}=${spiceNumber(value)}`;
    });
    return { ...statement, text };
  };
}
