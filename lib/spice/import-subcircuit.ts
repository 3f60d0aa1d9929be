import { basename } from 'node:path';
import { InputError, type Place, quote } from '../core/errors.js';
import { suggestion } from '../core/suggest.js';
import { toNgspice, withInitialVoltage } from './dialect.js';
import { flatten, type PlacedElement } from './flatten.js';
import { parseLibrary, type Scope, type Subcircuit, usedSubcircuits } from './library.js';
import { parameterSetter } from './parameters.js';
import { readStatements, type Statement } from './statements.js';
import { renderNetlist } from './template.js';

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
  readonly place: Place;
  /** Inside the wrapper, their names lie under the instance X1. */
  readonly elements: readonly PlacedElement[];
  readonly lastPinIsUsed: boolean;
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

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

/** Refuses pins that cannot be meant, and returns whether the last, which is the chassis or the reference, is used. */
function checkPins({ name, pins, header, statements }: Subcircuit, needed: readonly string[]): boolean {
  const refuse = (message: string): never => {
    throw new InputError(message, header.place);
  };
  if (pins.length !== needed.length) {
    refuse(`${quote(name)} has ${pins.length} pins, but needs ${needed.length}, in this order: ${needed.join(' ')}.`);
  }
  if (pins.some((pin) => /^(0|gnd)$/i.test(pin)))
    refuse('a pin named 0 or gnd would be tied to the ground plane. Rename it.');
  const words = new Set(
    statements.flatMap(({ text }) =>
      text
        .toLowerCase()
        .split(/[ (),]/)
        .slice(1),
    ),
  );
  const unused = pins.findIndex((pin) => !words.has(pin.toLowerCase()));
  if (unused >= 0 && unused < pins.length - 1) {
    refuse(
      `nothing is joined to the pin ${quote(pins[unused])}, which is ${needed[unused]}. If node 0 stands in its place, ` +
        'rename that: node 0 is the ground plane.',
    );
  }
  return unused < 0;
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
  const used = usedSubcircuits(library, root);
  const elements = [...used].flatMap((subcircuit) => subcircuit.statements.filter((s) => s.keyword !== '.model'));
  const words = new Set(elements.flatMap(({ text }) => text.toLowerCase().split(/[ =]/)));
  // A vendor's library may hold many models that this circuit does not use and ngspice cannot read.
  const isNeeded = ({ keyword, text }: Statement): boolean =>
    keyword !== '.model' || words.has(text.toLowerCase().split(' ')[1]);
  const keptOf = (scope: Scope): Statement[] => [
    ...scope.statements.filter(isNeeded),
    ...scope.subcircuits
      .filter((subcircuit) => used.has(subcircuit))
      .flatMap((subcircuit) => [subcircuit.header, ...keptOf(subcircuit), { ...subcircuit.header, text: '.ends' }]),
  ];
  const setParameters = parameterSetter(library, root, source.params ?? {});
  const rewrite = (statement: Statement): Statement => toNgspice(setParameters(statement));
  const kept = keptOf(library).map(rewrite).flatMap(withInitialVoltage);
  const lines = kept.map(({ text, place }) => ({ text, origin: `${basename(place.file)}:${place.line ?? 1}` }));
  return {
    text: renderNetlist('imported', { wrapper, pins: pins.join(' '), name: root.name, lines }),
    name: root.name,
    place: root.header.place,
    elements: flatten(library, root, rewrite),
    lastPinIsUsed: checkPins(root, pins),
    files,
    warnings,
  };
}
