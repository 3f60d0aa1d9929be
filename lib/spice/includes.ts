import { dirname, resolve } from 'node:path';
import { describePlace, InputError, quote } from '../core/errors.js';
import { MEGABYTE, readBytes } from '../core/input-files.js';
import { decodeText } from '../core/text.js';
import type { Dialect } from './dialect.js';
import { unsupported } from './faults.js';
import { findFile } from './find-file.js';
import { MAX_STATEMENTS, splitStatements, type Statement } from './statements.js';

/** A netlist with every `.include` and `.lib` put in its place. */
export interface NetlistText {
  readonly statements: readonly Statement[];
  /** The first is the netlist itself. */
  readonly files: readonly string[];
  /** Libraries that could not be read, each with its cause. They matter only if a model is then missing. */
  readonly unread: readonly string[];
}

const MAX_FILE_BYTES = 20 * MEGABYTE;
const MAX_INCLUDES = 200;
const MAX_TOTAL_BYTES = 200 * MEGABYTE;
const MAX_INCLUDE_LENGTH = 2000;
const LIBRARY_NAME = /\.(lib|mod|sub|dio|bjt|mos|jft)$/i;
const ENCRYPTED = /^[ \t]*(<Binary File>|\* LTspice Encrypted File|\$CDNENCSTART)/im;

/** The text of a file, unless it is encrypted. */
function plainText(path: string): string | undefined {
  const bytes = readBytes(path, MAX_FILE_BYTES);
  if (ENCRYPTED.test(String.fromCharCode(...bytes.subarray(0, 100)))) return undefined;
  const text = decodeText(bytes, path);
  return ENCRYPTED.test(text.slice(0, 20_000)) ? undefined : text;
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

/** `.lib` takes only a file's definitions, and none of the elements of a test circuit that it may hold. */
function definitionsOf(statements: readonly Statement[]): Statement[] {
  let depth = 0;
  return statements.filter(({ keyword }) => {
    if (keyword === '.ends' && depth === 0) return false;
    depth += Number(keyword === '.subckt') - Number(keyword === '.ends');
    return depth > 0 || keyword.startsWith('.');
  });
}

/** Some vendors close their only subcircuit with `.end`. */
function withLastEnds(statements: Statement[]): Statement[] {
  const count = (wanted: string): number => statements.filter(({ keyword }) => keyword === wanted).length;
  const last = statements.at(-1);
  const isOpen = last?.keyword === '.end' && count('.subckt') === count('.ends') + 1;
  return isOpen ? statements.with(-1, { ...last, keyword: '.ends' }) : statements;
}

/** LTspice writes paths with spaces and no quotes. So a last word is a section only after a whole file name. */
function includedName({ text, place }: Statement): { name: string; section?: string } {
  const match =
    text.length <= MAX_INCLUDE_LENGTH &&
    /^\S+ (?:"([^"]+)"|'([^']+)'|([^\s\\/]+|.*?\.\w+)(?= [\w-]+$)|(.+))(?: ([\w-]+))?$/.exec(text);
  if (!match) throw new InputError('give one file name here.', place);
  return { name: match.at(1) ?? match.at(2) ?? match.at(3) ?? match[4], section: match.at(5) };
}

export function readNetlistText(file: string): NetlistText {
  const files: string[] = [];
  const unread: string[] = [];
  let [count, bytes] = [0, 0];

  const expand = (path: string, source: string, dialect: Dialect, chain: string[], section?: string): Statement[] => {
    files.push(path);
    bytes += source.length;
    if (bytes > MAX_TOTAL_BYTES) {
      throw new InputError(`over ${MAX_TOTAL_BYTES / MEGABYTE} MB are read. Keep only the models in use.`, { file });
    }
    const own = librarySection(withLastEnds(splitStatements(source, path, dialect)), section);
    count += own.length;
    if (count > MAX_STATEMENTS) throw new InputError(`over ${MAX_STATEMENTS} lines are read. Remove some.`, { file });
    return own.flatMap((statement) =>
      /^\.(include|inc|lib)$/.test(statement.keyword) ? include(statement, chain) : [statement],
    );
  };

  const include = (statement: Statement, chain: string[]): Statement[] => {
    const { place, text, keyword } = statement;
    const { name, section } = includedName(statement);
    const found = findFile(name, [dirname(place.file), dirname(file)]);
    const target = found && resolve(found);
    const link = `${target ?? ''} ${section ?? ''}`;
    if (chain.includes(link)) throw new InputError(`${quote(text)} includes itself. Remove the cycle.`, place);
    if (files.length + unread.length > MAX_INCLUDES) {
      throw new InputError(`more than ${MAX_INCLUDES} files are included. Keep only the models in use.`, place);
    }
    try {
      const source = target && plainText(target);
      if (target && source !== undefined) {
        const statements = expand(target, source, statement.dialect, [...chain, link], section);
        return keyword === '.lib' && section === undefined ? definitionsOf(statements) : statements;
      }
    } catch (error) {
      if (!(error instanceof InputError) || error.place?.line !== undefined) throw error;
      throw new InputError(`cannot include ${error.message}`, place);
    }
    const subject = quote(name.replace(/.*[\\/]/, ''));
    const cause = target ? 'is encrypted: ask for a plain model' : 'was not found: copy it beside the netlist';
    // Any other file may hold a part of the circuit, which nothing would miss.
    if (keyword !== '.lib' && !LIBRARY_NAME.test(name)) throw new InputError(`${subject} ${cause}.`, place);
    unread.push(`${subject} (${describePlace(place)}) ${cause}.`);
    return [];
  };

  const source = plainText(file);
  if (source === undefined) throw unsupported('this file is encrypted. Ask for a plain model.', { file });
  if (/^Version \d[\d.]*\s+SHEET /.test(source)) {
    throw new InputError('this is a drawing. In LTspice, choose View > SPICE Netlist and save that.', { file });
  }
  return { statements: expand(file, source, 'ngspice', [`${resolve(file)} `]), files, unread };
}
