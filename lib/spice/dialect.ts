import { InputError, quote } from '../core/errors.js';
import { parameterScope } from './expressions.js';
import { sourceFunction, stopsEarly } from './sources.js';
import type { Statement } from './statements.js';

/** A and N devices load code, and numerical device models write files, so they are not here. */
const ELEMENT_LETTERS = 'bcdefghijklmoqrstuvwxz';
const MODEL_TYPES = /^(r|res|c|cap|l|ind|d|npn|pnp|[np]jf|[np]mos|[np]mf|vdmos[np]?|c?sw|ltra|urc)$/i;
const OTHER_ROUTE = 'Or simulate in your own tool, export the waveform as text and read it with "emispice receive".';

/** What ngspice would run as something else than LTspice or PSpice meant, or would fail on without naming the line. */
const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/\ufffd/, 'a character here was lost in an earlier conversion, perhaps a µ. Type it again, or write u.'],
  [/[`\\]/, 'backquotes and backslashes cannot be used in a netlist. Remove them.'],
  [/^[rclvi]\S* \S+ \S+ \S*\d,\d+[a-z]*( |$)/i, 'SPICE has no decimal comma. Write a point.'],
  [/^[bef-h].*\blimit ?\(/i, 'ngspice reads limit() as a random deviate. Write min(max(x, low), high).'],
  [
    /^b.*((\*\*|\^) ?\d*[13579](?![\d.])|\bpow ?\(.*, ?\d*[13579] ?\))/i,
    'ngspice drops the sign in an odd power. Write pwr(x, n).',
  ],
  [/^\.model \S+ sw\b.*\bvh ?= ?-/i, 'ngspice makes a hard switch of a negative Vh. Give Vh a value of 0 or more.'],
  [/^[lcv].* (rser|lser|rpar|cpar|rlshunt) ?=/i, 'ngspice has no Rser, Lser, Rpar or Cpar. Write them as elements.'],
  [/^\.model \S+ d\b.*\b(ron|roff|vfwd) ?=/i, 'ngspice has no ideal diode. Use a model with Is, N and Rs.'],
  [/^\.model \S+ d\b.*\b(mfg|type|iave|vpk) ?=/i, 'ngspice fails on mfg, type, Iave and Vpk in a diode. Remove them.'],
  [/^[ef-h].*\b(poly ?\(|table ?[({]|laplace\b)/i, 'this ngspice has no POLY, TABLE or Laplace. Use a B source.'],
];

function findFault(statement: Statement): string | undefined {
  const { keyword, text } = statement;
  if (!keyword.startsWith('.') && !ELEMENT_LETTERS.includes(keyword[0])) {
    return `${quote(keyword)} is no element that can be simulated here. Replace it, or start a comment with "*".`;
  }
  const modelType = keyword === '.model' ? (text.split(/[ (]+/).at(2) ?? '') : 'r';
  if (!MODEL_TYPES.test(modelType)) return `models of the type ${quote(modelType)} cannot be simulated. Replace it.`;
  const source = sourceFunction(statement, parameterScope([]));
  if (source?.shape === 'pulse' && (source.values.length < 5 || source.values.slice(3, 5).includes(0))) {
    return 'a PULSE needs rise and fall times above 0, since they set the spectrum. Give both.';
  }
  if (source && stopsEarly(source)) {
    return 'this PULSE stops, so it has no steady state. Give it a period and no count of cycles, or use a PWL.';
  }
  return REFUSED.find(([pattern]) => pattern.test(text))?.[1];
}

/** ngspice reads 4k7 as 4000. Only places that hold values are changed, for 1n4148 may be a name. */
function expandEmbeddedPoints({ keyword, text }: Statement): string {
  const expand = (part: string): string =>
    part.replace(
      /(?<![\w.]|\b[vi]\()(\d+)(meg|[tgkmunpfr])(\d+)/gi,
      (_, whole: string, mark: string, rest: string) => `${whole}.${rest}${mark.replace(/r/i, '')}`,
    );
  if (/^[vi]/.test(keyword))
    return text.replace(/^((?:\S+ ){3})(.*)/, (_, head: string, tail: string) => head + expand(tail));
  const valued = /^[rcl]/.test(keyword)
    ? text.replace(/^((?:\S+ ){3})(\S+)/, (_, head: string, value: string) => head + expand(value))
    : text;
  return valued.replace(/\{[^}]*\}|= ?[^ {]+/g, expand);
}

/** ngspice heeds a capacitor's IC only if it skips the operating point. A source holds the voltage at time 0 instead. */
export function withInitialVoltage(statement: Statement): Statement[] {
  const match = /^(c\S*) (\S+) (\S+) .*?\bic ?= ?(\{[^}]*\}|\S+)/i.exec(statement.text);
  if (!match) return [statement];
  const [, name, a, b, volts] = match;
  const text = `Bic_${name} ${a} ${b} i=1e4*u(1e-15-time)*(v(${a},${b})-(${volts}))`;
  return [statement, { ...statement, text, keyword: 'bic' }];
}

/** A statement from elsewhere as ngspice must be given it, or an error if it would not mean the same there. */
export function toNgspice(given: Statement): Statement {
  // ngspice ignores a Greek mu, which makes the value a million times too large.
  const statement = { ...given, text: given.text.replace(/[\u00b5\u03bc]/g, 'u') };
  const fault = findFault(statement);
  if (fault) throw new InputError(`${fault} ${OTHER_ROUTE}`, given.place);
  return { ...statement, text: expandEmbeddedPoints(statement) };
}
