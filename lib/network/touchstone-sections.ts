import { InputError, quote } from '../core/errors.js';
import { parseDecimal, splitLines } from '../core/text.js';
import {
  applyKeyword,
  applyOptionLine,
  defaultHeader,
  parseResistances,
  type TouchstoneHeader,
} from './touchstone-header.js';

export interface DataRow {
  readonly line: number;
  readonly values: readonly number[];
}

function splitWords(text: string): string[] {
  const words = text.split(/[\s;"]+/).filter(Boolean);
  // Commas separate numbers where a word holds several, or a point as well, or ends in one. Else they are decimal.
  const commasSeparate = words.some((word) => /,.*,|,$|^,$/.test(word) || (word.includes(',') && word.includes('.')));
  return commasSeparate ? words.flatMap((word) => word.split(',')).filter(Boolean) : words;
}

/** Field solvers say only in comments that their ports have impedances of their own. */
function hasOwnImpedances(line: string, optionLine?: string): boolean {
  if (/^!\s*data is not renormalized/i.test(line)) return true;
  return /^!\s*port impedance/i.test(line) && optionLine !== undefined && !/\bR\b/i.test(optionLine);
}

/** Splits a Touchstone file into its header and its rows of network data. */
export function splitTouchstone(text: string, file: string): { header: TouchstoneHeader; rows: DataRow[] } {
  const header = defaultHeader();
  const rows: DataRow[] = [];
  let references: number[] | undefined;
  let optionLine: string | undefined;
  let section: 'data' | 'reference' | 'modes' | 'information' = 'data';

  for (const [index, whole] of splitLines(text).entries()) {
    const place = { file, line: index + 1 };
    if (hasOwnImpedances(whole, optionLine)) {
      throw new InputError("the data refer to each port's own impedance. Export them renormalised to 50 Ω.", place);
    }
    const content = whole.split('!', 1)[0].replace(/^[\s"]+/, '');
    const bracket = /^\[([^\]]*)\](.*)/.exec(content);
    const keyword = bracket?.[1].trim().toLowerCase().replace(/\s+/g, ' ');
    const words = splitWords(bracket ? bracket[2] : content.replace(/^#/, ''));

    if (section === 'information') {
      if (keyword === 'end information') section = 'data';
    } else if (keyword === 'end' || keyword === 'noise data') {
      break;
    } else if (keyword === 'reference') {
      references = parseResistances(words, place);
      section = 'reference';
    } else if (keyword === 'mixed-mode order' || (section === 'modes' && /^[dcs]\d/i.test(content))) {
      const { text: before = '', line = place.line } = header.mixedMode ?? {};
      header.mixedMode = { text: `${before} ${bracket ? bracket[2] : content}`, line };
      section = 'modes';
    } else if (keyword !== undefined) {
      section = keyword === 'begin information' ? 'information' : 'data';
      if (section === 'data' && keyword !== 'network data') applyKeyword(header, keyword, words.join(' '), place);
    } else if (content.startsWith('#')) {
      // The specification has every option line after the first ignored.
      if (optionLine === undefined) applyOptionLine(header, words, place);
      optionLine ??= content;
    } else if (section === 'reference' && references && references.length < (header.ports ?? 0)) {
      references.push(...parseResistances(words, place));
    } else if (words.length > 0) {
      const values = words.map(parseDecimal);
      const bad = values.findIndex(Number.isNaN);
      if (optionLine === undefined) {
        if (bad >= 0) continue; // A title without its "!".
        throw new InputError('data come before any option line. Put one first, such as "# Hz S RI R 50".', place);
      }
      if (bad >= 0) {
        throw new InputError(`${quote(words[bad])} is not a number. Correct it, or start a comment with "!".`, place);
      }
      rows.push({ line: place.line, values });
    }
  }
  if (rows.length === 0) {
    const cause = optionLine ? 'the file holds no data points' : 'found no option line such as "# Hz S RI R 50"';
    throw new InputError(`${cause}. Export the measurement as Touchstone (.s2p, .s4p).`, { file });
  }
  return { header: { ...header, referenceOhms: references ?? header.referenceOhms }, rows };
}
