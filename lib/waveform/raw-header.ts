import { splitLines } from '../core/text.js';

/**
 * The head of an ngspice raw file: "Key: value" lines, "Variables:" with an indented "index name type" line for each,
 * then "Binary:" before rows of little-endian doubles, or "Values:" before text.
 */
export interface RawHeader {
  /** By lower-case key. */
  readonly fields: ReadonlyMap<string, string>;
  /** In lower case. */
  readonly names: readonly string[];
  readonly isBinary: boolean;
  /** In bytes. */
  readonly dataOffset: number;
}

const MAX_HEADER_BYTES = 2 ** 20;

export function parseRawHeader(bytes: Uint8Array): RawHeader | undefined {
  const text = new TextDecoder('latin1').decode(bytes.subarray(0, MAX_HEADER_BYTES));
  const end = /^(Binary|Values):[ \t]*\r?\n/m.exec(text);
  if (!end) return undefined;
  const fields = new Map<string, string>();
  const names: string[] = [];
  for (const line of splitLines(text.slice(0, end.index))) {
    const [variable, field] = [/^\s+\d+\s+(\S+)/.exec(line), /^(\w[^:]*):(.*)/.exec(line)];
    if (variable) names.push(variable[1].toLowerCase());
    else if (field) fields.set(field[1].toLowerCase(), field[2].trim());
  }
  return { fields, names, isBinary: end[1] === 'Binary', dataOffset: end.index + end[0].length };
}

/** Splits whole rows of `width` doubles into columns. */
export function binaryColumns(bytes: Uint8Array, width: number): Float64Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const rows = Math.floor(bytes.length / (8 * width));
  return Array.from({ length: width }, (_, column) =>
    new Float64Array(rows).map((__, row) => view.getFloat64(8 * (row * width + column), true)),
  );
}
