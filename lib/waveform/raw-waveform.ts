import { InputError } from '../core/errors.js';
import { parseDecimal } from '../core/text.js';
import { binaryColumns, parseRawHeader, type RawHeader } from './raw-header.js';
import type { Waveform } from './waveform.js';

export function isRawFile(bytes: Uint8Array): boolean {
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, 4096)).replaceAll('\0', '');
  return /^.{0,3}Title:/.test(head) && /^Plotname:/m.test(head);
}

/** Each point is its index, then a value for each variable. */
function textColumns(bytes: Uint8Array, width: number): Float64Array[] {
  const words = new TextDecoder('latin1').decode(bytes).trim().split(/\s+/);
  const rows = Math.floor(words.length / (width + 1));
  return Array.from({ length: width }, (_, column) =>
    new Float64Array(rows).map((__, row) => parseDecimal(words[row * (width + 1) + column + 1])),
  );
}

/** LTspice packs its values differently and marks some times with a sign. */
function isFromLtspice({ fields }: RawHeader): boolean {
  return fields.has('offset') || /ltspice/i.test(fields.get('command') ?? '');
}

/** Reads a raw file of ngspice's layout, binary or text, that holds one transient. */
export function parseRawWaveform(bytes: Uint8Array, file: string): Waveform {
  const refuse = (message: string): never => {
    throw new InputError(message, { file });
  };
  const header = parseRawHeader(bytes);
  if (!header || isFromLtspice(header)) {
    return refuse("this raw file is not in ngspice's layout. From LTspice, use File > Export data as text.");
  }
  const { names, fields } = header;
  if (names[0] !== 'time' || /complex/i.test(fields.get('flags') ?? '')) {
    refuse('the first analysis in this file is not a transient. Save a .tran analysis on its own.');
  }
  const columns = (header.isBinary ? binaryColumns : textColumns)(bytes.subarray(header.dataOffset), names.length);
  const [promised, found] = [Number(fields.get('no. points')), columns[0].length];
  if (found > promised && promised > 0) refuse('the file holds more than one run. Save one transient on its own.');
  if (found !== promised) refuse(`the header promises ${promised} points, but ${found} follow. The run was cut short.`);
  return {
    source: file,
    timesS: columns[0],
    channels: names.slice(1).map((name, i) => ({ name, values: columns[i + 1] })),
  };
}
