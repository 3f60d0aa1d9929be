import { numberText, textOf, type Value } from '../expressions/values.js';
import type { Instance } from '../instance.js';

/** One element as ngspice is given it. */
export interface Line {
  readonly name: string;
  readonly nodes: readonly string[];
  readonly rest: string;
}

/** The lines that stand in the deck for one of the user's elements: its own, and those of its helpers. */
export class ElementLines {
  readonly lines: Line[] = [];
  /** Nodes of its helpers that stand apart from the circuit, on the ground plane. */
  readonly apartNodes = new Set<string>();
  private helpers = 0;

  constructor(
    /** In the deck. */
    readonly name: string,
    /** In upper case. */
    readonly letter: string,
    readonly instance: Instance,
  ) {}

  /** A new name for something that is added to this element. With a letter before it, it names an element. */
  helper(role: string, letter?: string): string {
    const number = this.helpers++;
    return `${letter ? `${letter}__` : ''}${this.name}__${role}${number || ''}`;
  }

  apartNode(role: string): string {
    const node = this.helper(role);
    this.apartNodes.add(node);
    return node;
  }

  add(name: string, nodes: readonly string[], ...rest: (string | number)[]): void {
    const text = rest
      .map((word) => (typeof word === 'number' ? numberText(word) : word))
      .filter(Boolean)
      .join(' ');
    this.instance.netlist.spend('characters', text.length);
    this.lines.push({ name, nodes, rest: text });
  }

  /** Adds a B source of a voltage or a current. */
  addFormula(kind: 'v' | 'i', nodes: readonly string[], value: Value, role = 'value'): void {
    const isOwn = this.letter === 'B' && role === 'value';
    this.add(isOwn ? this.name : this.helper(role, 'B'), nodes, `${kind}=${textOf(value)}`);
  }

  /** Puts a two-terminal element of a value other than 0 before `node`, and returns the node before that. */
  addSeries(letter: string, role: string, node: string, value: number | undefined): string {
    if (!value) return node;
    const inner = this.helper(role);
    this.add(`${letter}__${inner}`, [inner, node], value);
    return inner;
  }

  /** The same with a source of 0 V, whose current can be read. */
  addAmmeter(node: string, role = 'amps'): { inner: string; amps: Value } {
    const inner = this.helper(role);
    this.add(`V__${inner}`, [inner, node], 0);
    return { inner, amps: { text: `i(V__${inner})` } };
  }
}
