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
  const outside: Statement[] = [];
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
      // A first line may be a title.
      else if (place.line !== 1) outside.push(statement);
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
  if (outside.length > 0) {
    const [{ place, keyword }] = outside;
    const others = outside.length > 1 ? ` and ${outside.length - 1} more elements were` : ' was';
    warnings.push(`${describePlace(place)}: ${quote(keyword)}${others} left out, being outside every .subckt.`);
  }
  return { library, warnings };
}

/** The subcircuit that an instance calls, and the scopes around its definition. `around` begins with the innermost. */
export function findCalled(call: Statement, around: readonly Scope[]): { called: Subcircuit; scopes: Scope[] } {
  const [, ...words] = positionalWords(call);
  const name = words.pop()?.toLowerCase() ?? '';
  for (const [level, scope] of around.entries()) {
    const called = scope.subcircuits.find((subcircuit) => subcircuit.name === name);
    if (called?.pins.length === words.length) return { called, scopes: around.slice(level) };
    if (!called) continue;
    throw new InputError(
      `${quote(name)} has ${called.pins.length} pins, but ${words.length} nodes are given.`,
      call.place,
    );
  }
  throw new InputError(`the subcircuit ${quote(name)} is not defined. Include its file.`, call.place);
}

/** `root` and the subcircuits that it calls, directly or not. */
export function usedSubcircuits(library: Scope, root: Subcircuit): Set<Subcircuit> {
  const sizes = new Map<Subcircuit, number>();
  const measure = (subcircuit: Subcircuit, outer: readonly Scope[], callers: readonly Subcircuit[]): number => {
    let size = subcircuit.statements.length;
    for (const call of subcircuit.statements.filter(({ keyword }) => keyword.startsWith('x'))) {
      const { called, scopes } = findCalled(call, [subcircuit, ...outer]);
      if (callers.includes(called) || callers.length > MAX_NESTING) {
        throw new InputError(`${quote(called.name)} calls itself, or lies over ${MAX_NESTING} calls deep.`, call.place);
      }
      size += sizes.get(called) ?? measure(called, scopes, [...callers, called]);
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
