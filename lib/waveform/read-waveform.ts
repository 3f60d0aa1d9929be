import { InputError } from '../core/errors.js';
import { MEGABYTE, readBytes } from '../core/input-files.js';
import { decodeText } from '../core/text.js';
import { parseCsvWaveform } from './csv-waveform.js';
import { isRawFile, parseRawWaveform } from './raw-waveform.js';
import type { Waveform } from './waveform.js';

const MAX_BYTES = 400 * MEGABYTE;

/** Reads CSV or an ngspice raw file. `sampleRateHz` is for CSV without a time column. */
export function readWaveform(file: string, { sampleRateHz }: { readonly sampleRateHz?: number } = {}): Waveform {
  if (sampleRateHz !== undefined && !(sampleRateHz > 0)) throw new InputError('the sample rate must be above 0.');
  const bytes = readBytes(file, MAX_BYTES);
  if (!isRawFile(bytes)) return parseCsvWaveform(decodeText(bytes, file), file, sampleRateHz);
  if (sampleRateHz === undefined) return parseRawWaveform(bytes, file);
  throw new InputError('a raw file has its own time axis. Leave out --sample-rate.', { file });
}
