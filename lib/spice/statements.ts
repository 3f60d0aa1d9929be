import { dirname, resolve } from 'node:path';
import { InputError, type Place, quote } from '../core/errors.js';
import { MEGABYTE, readText } from '../core/input-files.js';
import { splitLines } from '../core/text.js';

/** One element or dot command, on one line and without comments. */
export interface Statement {
  readonly text: string;
  /** The first word, in lower case. */
  readonly keyword: string;
  readonly place: Place;
}

const MAX_FILE_BYTES = 20 * MEGABYTE;
const MAX_STATEMENT_LENGTH = 100_000;
const MAX_INCLUDES = 200;

function splitStatements(source: string, file: string): Statement[] {
  const joined: { text: string; place: Place }[] = [];
  splitLines(source).forEach((whole, index) => {
    const text = whole
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .replace(/^ ?[*$].*|;.*| \$ .*| \/\/.*/, '')
      .trim();
    const previous = joined.at(-1);
    if (previous && text.startsWith('+')) previous.text += ` ${text.slice(1).trim()}`;
    else if (text) joined.push({ text, place: { file, line: index + 1 } });
  });
  return joined.map(({ text, place }) => {
    if (text.length > MAX_STATEMENT_LENGTH) {
      throw new InputError(`this statement is over the limit of ${MAX_STATEMENT_LENGTH} characters. Split it.`, place);
    }
    return { text, keyword: text.split(' ', 1)[0].toLowerCase(), place };
  });
}

/** The statements of `.lib name` … `.endl`; without a name, those outside every section. */
function librarySection(statements: readonly Statement[], name: string | undefined): Statement[] {
  const hasSections = statements.some(({ keyword }) => keyword === '.endl');
  let current: string | undefined;
  return statements.filter(({ keyword, text }) => {
    const opened = hasSections ? /^\.lib ([\w-]+)$/i.exec(text) : null;
    if (opened || keyword === '.endl') current = opened?.[1].toLowerCase();
    return !opened && keyword !== '.endl' && current === name?.toLowerCase();
  });
}

/** A netlist with every `.include` and `.lib` put in its place, and the files that this read. */
export function readStatements(file: string): { statements: Statement[]; files: string[] } {
  const files: string[] = [];
  const expand = (path: string, section: string | undefined, chain: readonly string[]): Statement[] => {
    files.push(path);
    const own = librarySection(splitStatements(readText(path, MAX_FILE_BYTES), path), section);
    return own.flatMap((statement) => {
      if (!['.include', '.inc', '.lib'].includes(statement.keyword)) return [statement];
      const { place, text } = statement;
      const match = /^\S+ (?:"([^"]+)"|'([^']+)'|(\S+))(?: (\S+))?$/.exec(text);
      if (!match) throw new InputError('give one file name here, in quotes if it has spaces.', place);
      const target = resolve(dirname(path), (match.at(1) ?? match.at(2) ?? match[3]).replaceAll('\\', '/'));
      const link = `${target} ${match.at(4) ?? ''}`;
      if (chain.includes(link)) throw new InputError(`${quote(text)} includes itself. Remove the cycle.`, place);
      if (files.length > MAX_INCLUDES) {
        throw new InputError(`more than ${MAX_INCLUDES} files are included. Keep only the models in use.`, place);
      }
      try {
        return expand(target, match.at(4), [...chain, link]);
      } catch (error) {
        if (!(error instanceof InputError) || error.place?.line !== undefined) throw error;
        throw new InputError(`cannot include ${error.message}`, place);
      }
    });
  };
  return { statements: expand(file, undefined, [`${resolve(file)} `]), files };
}
