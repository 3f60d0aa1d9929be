import { basename } from 'node:path';
import { InputError, quote } from '../core/errors.js';
import { suggestion } from '../core/suggest.js';
import { toNgspice } from './dialect.js';
import { parseLibrary, type Scope, type Subcircuit, usedSubcircuits } from './library.js';
import { startUpTime } from './sources.js';
import { readStatements, type Statement } from './statements.js';
import { renderNetlist, spiceNumber } from './template.js';

/** A user's subcircuit, as a setup names it. */
export interface SubcircuitSource {
  readonly netlist: string;
  /** May be left out if the file defines only one that no other calls. */
  readonly subckt?: string;
  readonly params?: Readonly<Record<string, number>>;
}

export interface ImportedSubcircuit {
  /** A subcircuit that holds the user's definitions, so that their names cannot clash with others in the deck. */
  readonly text: string;
  /** The user's name for it. */
  readonly name: string;
  /** When its last delayed or ramped source has started. */
  readonly startUpS: number;
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

const ASSIGNMENT = /(?<= |:)([a-z_]\w*) ?=(?!=).*?(?= [a-z_]\w* ?=(?!=)|$)/gi;

function choose(library: Scope, { netlist: file, subckt }: SubcircuitSource): Subcircuit {
  const names = library.subcircuits.map(({ name }) => name);
  if (names.length === 0) {
    throw new InputError('the file defines no subcircuit. Put the circuit between .subckt and .ends.', { file });
  }
  const calls = library.subcircuits.flatMap(({ statements }) => statements.filter(({ keyword }) => keyword[0] === 'x'));
  const words = new Set(calls.flatMap(({ text }) => text.toLowerCase().split(' ')));
  const matches = library.subcircuits.filter(({ name }) =>
    subckt === undefined ? !words.has(name) : name === subckt.toLowerCase(),
  );
  if (matches.length === 1) return matches[0];
  const cause =
    subckt === undefined ? 'say which subcircuit is meant with "subckt"' : `${quote(subckt)} is not defined here`;
  throw new InputError(`${cause}. ${suggestion(subckt ?? '', names)}`, { file });
}

/** A function that gives a statement the setup's values. ngspice would ignore a misspelt name without a word. */
function parameterSetter(library: Scope, root: Subcircuit, params: Readonly<Record<string, number>>) {
  const declarations = [
    root.header,
    ...[...root.statements, ...library.statements].filter((s) => s.keyword === '.param'),
  ];
  const declared = declarations.flatMap(({ text }) =>
    [...text.matchAll(ASSIGNMENT)].map(([, name]) => name.toLowerCase()),
  );
  const values = new Map(Object.entries(params).map(([name, value]) => [name.toLowerCase(), value]));
  for (const name of values.keys()) {
    if (declared.includes(name)) continue;
    const remedy = declared.length > 0 ? suggestion(name, declared) : 'Declare it on the .subckt line.';
    throw new InputError(`${quote(root.name)} has no parameter ${quote(name)}. ${remedy}`, root.header.place);
  }
  return (statement: Statement): Statement => {
    if (!declarations.includes(statement)) return statement;
    const text = statement.text.replace(ASSIGNMENT, (whole, name: string) => {
      const value = values.get(name.toLowerCase());
      return value === undefined ? whole : `${name}=${spiceNumber(value)}`;
    });
    return { ...statement, text };
  };
}

/** Reads a subcircuit with all that it needs, and wraps it as `wrapper` with the given pins. */
export function importSubcircuit(
  source: SubcircuitSource,
  wrapper: string,
  pins: readonly string[],
): ImportedSubcircuit {
  const { statements, files } = readStatements(source.netlist);
  const { library, warnings } = parseLibrary(statements);
  const root = choose(library, source);
  if (root.pins.length !== pins.length) {
    throw new InputError(
      `${quote(root.name)} has ${root.pins.length} pins, but needs ${pins.length}, in this order: ${pins.join(' ')}.`,
      root.header.place,
    );
  }
  if (root.pins.some((pin) => /^(0|gnd)$/i.test(pin))) {
    throw new InputError('a pin named 0 or gnd would be tied to the ground plane. Rename it.', root.header.place);
  }

  const used = usedSubcircuits(library, root);
  const elements = [...used].flatMap((subcircuit) => subcircuit.statements.filter((s) => s.keyword !== '.model'));
  const words = new Set(elements.flatMap(({ text }) => text.toLowerCase().split(/[ =]/)));
  // A vendor's library may hold many models that this circuit does not use and ngspice cannot read.
  const isNeeded = ({ keyword, text }: Statement): boolean =>
    keyword !== '.model' || words.has(text.toLowerCase().split(' ')[1]);
  const flatten = (scope: Scope): Statement[] => [
    ...scope.statements.filter(isNeeded),
    ...scope.subcircuits
      .filter((subcircuit) => used.has(subcircuit))
      .flatMap((subcircuit) => [subcircuit.header, ...flatten(subcircuit), { ...subcircuit.header, text: '.ends' }]),
  ];
  const kept = flatten(library)
    .map(parameterSetter(library, root, source.params ?? {}))
    .map(toNgspice);
  const lines = kept.map(({ text, place }) => ({ text, origin: `${basename(place.file)}:${place.line ?? 1}` }));
  return {
    text: renderNetlist('imported', { wrapper, pins: pins.join(' '), name: root.name, lines }),
    name: root.name,
    startUpS: kept.reduce((latest, statement) => Math.max(latest, startUpTime(statement)), 0),
    files,
    warnings,
  };
}
