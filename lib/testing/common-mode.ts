import { readSetup } from '../setup/setup-file.js';
import { example } from './files.js';

export const testbed = (number) => readSetup(example(`sic-testbed-case${number}.yaml`));
export const withKeys = (setup, keys) => ({ ...setup, converter: { ...setup.converter, ...keys } });
export const channelOf = ({ waveforms }, wanted) => waveforms.channels.find(({ name }) => name === wanted).values;
export const CHANNELS = ['baseplate_a', 'inboard_cm_v', 'outboard_cm_v'];
export const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Eq. 33 for samples at the same times, with no alignment. */
export function normalisedError(reference, values) {
  const squares = reference.reduce((sum, value, i) => sum + (value - values[i]) ** 2, 0);
  return Math.sqrt(squares / reference.length) / peak(reference);
}
