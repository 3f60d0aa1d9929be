import { describePlace, InputError, quote } from '../core/errors.js';
import type { Statement } from './statements.js';

/** A subcircuit, or the top level of a file. */
export interface Scope {
  readonly statements: Statement[];
  readonly subcircuits: Subcircuit[];
}

export interface Subcircuit extends Scope {
  readonly header: Statement;
  /** In lower case. */
  readonly name: string;
  readonly pins: readonly string[];
}

const MAX_NESTING = 40;
const MAX_ELEMENTS = 100_000;
const DEFINITIONS = ['.model', '.param', '.func'];
const ONLY_IN_SUBCIRCUITS = ['.ic', '.nodeset', '.if', '.elseif', '.else', '.endif'];
/** These belong to the netlist's own test bench, which emispice replaces. */
const BENCH_COMMANDS = /^\.(tran|ac|dc|op|noise|tf|four|meas|measure|print|plot|probe|save|backanno|title|end)$/;
/** These would have changed the result, so leaving them out is reported. */
const SETTINGS = /^\.(control|options?|opt|temp|step|ic|nodeset)$/;

/** The words of an instance or `.subckt` line that come before its parameters. */
export function positionalWords({ text }: Statement): string[] {
  const words = text.replace(/ ?= ?/g, '=').split(/[ (),]+/);
  const end = words.findIndex((word) => word.includes('=') || /^params:/i.test(word));
  return words.slice(0, end < 0 ? undefined : end).filter(Boolean);
}

/**
 * Keeps what defines circuits and drops what runs them. Only listed commands pass, so nothing that could run a program
 * or write a file reaches a deck.
 */
export function parseLibrary(statements: readonly Statement[]): { library: Scope; warnings: string[] } {
  const library: Scope = { statements: [], subcircuits: [] };
  const open: Subcircuit[] = [];
  const warnings: string[] = [];
  let inControl = false;
  for (const statement of statements) {
    const { place } = statement;
    const keyword = statement.keyword.replace(/\(.*/, '');
    const scope = open.at(-1) ?? library;
    if (inControl) {
      inControl = keyword !== '.endc';
    } else if (keyword === '.subckt') {
      const [, name = '', ...pins] = positionalWords(statement);
      const subcircuit = { header: statement, name: name.toLowerCase(), pins, statements: [], subcircuits: [] };
      if (scope.subcircuits.some((other) => other.name === subcircuit.name)) {
        throw new InputError(`the subcircuit ${quote(name)} is defined twice. Remove or rename one.`, place);
      }
      scope.subcircuits.push(subcircuit);
      if (open.push(subcircuit) > MAX_NESTING)
        throw new InputError(`over ${MAX_NESTING} .subckt are open here.`, place);
    } else if (keyword === '.ends') {
      if (!open.pop()) throw new InputError('this .ends has no .subckt. Remove it.', place);
    } else if (!keyword.startsWith('.')) {
      if (open.length > 0) scope.statements.push(statement);
    } else if (DEFINITIONS.includes(keyword) || (open.length > 0 && ONLY_IN_SUBCIRCUITS.includes(keyword))) {
      scope.statements.push(statement);
    } else if (SETTINGS.test(keyword)) {
      warnings.push(`${describePlace(place)}: ${keyword} was left out; emispice sets up the simulation itself.`);
      inControl = keyword === '.control';
    } else if (!BENCH_COMMANDS.test(keyword)) {
      throw new InputError(`${quote(keyword)} cannot be used here. Remove it.`, place);
    }
  }
  const unclosed = open.at(-1);
  if (unclosed)
    throw new InputError('this .subckt has no .ends. The file seems to be cut short.', unclosed.header.place);
  return { library, warnings };
}

/** `root` and the subcircuits that it calls, directly or not. */
export function usedSubcircuits(library: Scope, root: Subcircuit): Set<Subcircuit> {
  const sizes = new Map<Subcircuit, number>();
  const measure = (subcircuit: Subcircuit, outer: readonly Scope[], callers: readonly Subcircuit[]): number => {
    const scopes = [subcircuit, ...outer];
    let size = subcircuit.statements.length;
    for (const call of subcircuit.statements.filter(({ keyword }) => keyword.startsWith('x'))) {
      const name = positionalWords(call).at(-1)?.toLowerCase() ?? '';
      const level = scopes.findIndex((scope) => scope.subcircuits.some((other) => other.name === name));
      const called = scopes[level < 0 ? 0 : level].subcircuits.find((other) => other.name === name);
      if (!called) throw new InputError(`the subcircuit ${quote(name)} is not defined. Include its file.`, call.place);
      if (callers.includes(called) || callers.length > MAX_NESTING) {
        throw new InputError(`${quote(name)} calls itself, or lies over ${MAX_NESTING} calls deep.`, call.place);
      }
      size += sizes.get(called) ?? measure(called, scopes.slice(level), [...callers, called]);
    }
    if (size > MAX_ELEMENTS) {
      throw new InputError(`this expands to over ${MAX_ELEMENTS} elements. Simplify it.`, subcircuit.header.place);
    }
    sizes.set(subcircuit, size);
    return size;
  };
  measure(root, [library], [root]);
  return new Set(sizes.keys());
}
