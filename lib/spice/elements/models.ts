import { InputError, quote } from '../../core/errors.js';
import { evaluateConstant } from '../expressions/evaluate.js';
import { numberText } from '../expressions/values.js';
import { blaming, unsupported } from '../faults.js';
import { flatWords, splitFields } from '../fields.js';
import type { ModelCard } from '../instance.js';
import { parseSpiceNumber } from '../numbers.js';
import type { Statement } from '../statements.js';
import type { Element } from './element.js';
import { IDLE_COEFFICIENTS, KNOWN_PARAMETERS, MODEL_FLAGS, TAGS } from './model-parameters.js';

const MAX_ALIASES = 20;
const TYPE_SYNONYMS = new Map(Object.entries({ res: 'r', cap: 'c', ind: 'l', lpnp: 'pnp', vdmosn: 'vdmos' }));
const TOLERANCE = / (dev|lot)(\/\w+)*[ =]+[\d.]+\w*%?/gi;

interface Parsed {
  readonly type: string;
  readonly values: Map<string, string>;
  readonly flags: string[];
}

function parseCard({ statement, instance }: ModelCard, depth = 0): Parsed {
  instance.netlist.spend('characters to read', statement.text.length);
  // LTspice takes braces around all the parameters for parentheses.
  const text = statement.text.replace(/^(\S+ \S+ \w+) ?\{(.*)\}$/, '$1($2)');
  const { head, options } = splitFields(text.replace(TOLERANCE, '').replace(/ ako: ?/i, ' ako: '));
  const words = flatWords(head.toLowerCase()).slice(2);
  let base: Parsed | undefined;
  if (words[0] === 'ako:') {
    const [, name = ''] = words.splice(0, 2);
    const card = instance.findModel(name);
    if (!card || depth > MAX_ALIASES) throw instance.netlist.missing('model', name, []);
    base = parseCard(card, depth + 1);
  }
  const type = words.shift() ?? base?.type ?? '';
  const values = new Map([...(base?.values ?? []), ...options]);
  const flags = [...(base?.flags ?? []), ...(type === 'vdmosp' ? ['pchan'] : [])];
  for (let i = 0; i < words.length; i++) {
    // SPICE lets the equals sign be left out.
    if (/^[a-z]\w*$/.test(words[i]) && Number.isFinite(parseSpiceNumber(words.at(i + 1) ?? '')))
      values.set(words[i], words[++i]);
    else flags.push(words[i]);
  }
  return { type: type === 'vdmosp' ? 'vdmos' : (TYPE_SYNONYMS.get(type) ?? type), values, flags };
}

/** A `.model` as one element uses it. */
export class Model {
  readonly type: string;
  readonly flags: readonly string[];
  readonly statement: Statement;
  private readonly values: Map<string, string>;

  constructor(
    private readonly element: Element,
    readonly name: string,
    types: readonly string[],
    private readonly card = element.instance.findModel(name),
  ) {
    const { instance } = element;
    if (!card)
      throw instance.netlist.missing(
        'model',
        name,
        instance.chain.flatMap(({ models }) => [...models.keys()]),
      );
    this.statement = card.statement;
    ({
      type: this.type,
      flags: this.flags,
      values: this.values,
    } = blaming(name, card.statement.place, () => parseCard(card)));
    if (!types.includes(this.type)) {
      throw unsupported(
        `its model ${quote(name)} has the type ${quote(this.type)}, which cannot be simulated in this element. Use ${types.join(', ')}.`,
      );
    }
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.values.has(name));
  }

  /** The value of a parameter, which then no longer belongs to the model. */
  take(name: string): number | undefined {
    const text = this.values.get(name);
    this.values.delete(name);
    if (text === undefined) return undefined;
    const { place, dialect } = this.statement;
    const instance = this.card?.instance ?? this.element.instance;
    return blaming(`${this.name} ${name}`, place, () => evaluateConstant(text, { instance, place, dialect }));
  }

  takePositive(name: string, otherwise: number): number {
    const value = this.take(name) ?? otherwise;
    if (value > 0) return value;
    throw new InputError(
      `${quote(this.name)}: ${name} is ${value}, but must be above 0. Change it.`,
      this.statement.place,
    );
  }

  set(name: string, value: number): void {
    this.values.set(name, numberText(value));
  }

  /** Says which parameters are left over, unless they could not have acted. */
  reportRest(): void {
    const acts = (name: string): boolean =>
      !TAGS.test(name) && !IDLE_COEFFICIENTS.test(name) && parseSpiceNumber(this.values.get(name) ?? '') !== 0;
    // The words of a maker's name cannot be told from slips.
    const stray = this.has('mfg', 'type') ? [] : this.flags.filter((flag) => !MODEL_FLAGS.test(flag));
    const lost = [...[...this.values.keys()].filter(acts), ...stray];
    if (lost.length === 0) return;
    const message = `${lost.slice(0, 8).map(quote).join(', ')} in the model ${quote(this.name)} cannot be simulated, and was left out.`;
    this.element.instance.netlist.warnings.add(message, this.statement.place);
  }

  /** Gives the element this model with the parameters that ngspice knows under `family`; with all, if it has no list. */
  attach(family = this.type): void {
    const measuredAt = this.take('t_measured');
    if (measuredAt !== undefined) this.set('tnom', measuredAt);
    const known = KNOWN_PARAMETERS.get(family);
    const names = [...this.values.keys()].filter((name) => known?.has(name) ?? !TAGS.test(name));
    const pairs = names.map(
      (name) => `${name}=${name === 'version' ? this.takeVersion() : numberText(this.take(name) ?? 0)}`,
    );
    const flags = this.flags.filter(
      (flag) => MODEL_FLAGS.test(flag) && /^(vdmos|ltra)$/.test(this.type) && flag !== 'noiseless',
    );
    this.reportRest();
    this.attachAs(this.type, [...flags, ...pairs]);
  }

  attachAs(type: string, words: readonly string[]): void {
    const card = words.length > 0 ? `${type}(${words.join(' ')})` : type;
    this.element.model = { name: this.name, card, statement: this.statement };
  }

  /** A BSIM version, such as 3.3.0, is no number. */
  private takeVersion(): string {
    const version = /[\d.]+/.exec(this.values.get('version') ?? '')?.[0] ?? '0';
    this.values.delete('version');
    return version;
  }
}

/** Stands in a line for the name that the element's model gets in the deck. */
export const MODEL_NAME = '<model>';
