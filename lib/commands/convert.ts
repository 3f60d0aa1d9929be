import { basename, dirname } from 'node:path';
import type { Argv } from 'yargs';
import { InputError } from '../core/errors.js';
import { writeOutputs } from '../core/output-files.js';
import { formatQuantity, formatRange } from '../core/quantity.js';
import { minAndMax } from '../core/vectors.js';
import { quantityFlag } from './flags.js';
import { printOutcome } from './terminal.js';

const TOUCHSTONE_NAME = /\.(?:[syzhg](\d+|n)p|ts)$/i;

interface Conversion {
  readonly text: string;
  readonly outcome: readonly string[];
  readonly warnings: readonly string[];
}

async function convertNetwork(input: string, output: string): Promise<Conversion> {
  const [{ readTouchstone }, { formatTouchstone }, { findAsymmetry, findGain }, { completeOnePath }] =
    await Promise.all([
      import('../network/touchstone.js'),
      import('../network/touchstone-writer.js'),
      import('../network/data-faults.js'),
      import('../network/one-path.js'),
    ]);
  const network = readTouchstone(input);
  const { ports, frequenciesHz } = network;
  // Version 1 has its port count in the name alone, so another one would make the file unreadable.
  const named = TOUCHSTONE_NAME.exec(output)?.[1];
  if (/\.csv$/i.test(output) || (Number(named) >= 0 && Number(named) !== ports)) {
    throw new InputError(`a network with ${ports} port(s) is written as Touchstone. End the name in .s${ports}p.`, {
      file: output,
    });
  }
  const completed = completeOnePath(network);
  const findings = [completed, findGain(completed.network), findAsymmetry(completed.network)];
  const [fromHz, toHz] = minAndMax(frequenciesHz);
  return {
    text: formatTouchstone(network),
    outcome: [
      `${ports}-port, ${frequenciesHz.length} point(s) from ${formatRange({ fromHz, toHz })}`,
      ...findings.flatMap(({ notes }) => notes),
    ],
    warnings: [network, ...findings].flatMap(({ warnings }) => warnings),
  };
}

async function convertWaveform(input: string, sampleRateHz?: number): Promise<Conversion> {
  const [{ readWaveform }, { waveformCsv }] = await Promise.all([
    import('../waveform/read-waveform.js'),
    import('../report/csv.js'),
  ]);
  const waveform = readWaveform(input, { sampleRateHz });
  const { channels, timesS } = waveform;
  const span = formatQuantity(timesS[timesS.length - 1] - timesS[0], 's');
  const outcome = [`${channels.length} channel(s), ${timesS.length} samples over ${span}`];
  return { text: waveformCsv(waveform), outcome, warnings: [] };
}

export function addConvert(cli: Argv): void {
  cli.command(
    'convert <input> <output>',
    'Write a network as plain Touchstone 1 at 50 Ω, or a waveform as plain CSV',
    (command) =>
      command
        .positional('input', { type: 'string', demandOption: true, describe: 'A Touchstone file or a waveform' })
        .positional('output', {
          type: 'string',
          demandOption: true,
          describe: 'The file to write, like a.s4p or a.csv',
        })
        .options({ 'sample-rate': quantityFlag('sample-rate', 'S/s', 'For a waveform without a time column') }),
    async ({ input, output, sampleRate }) => {
      const isNetwork = [input, output].some((file) => TOUCHSTONE_NAME.test(file));
      if (isNetwork && sampleRate !== undefined) throw new InputError('--sample-rate is for waveforms. Leave it out.');
      const { text, outcome, warnings } = await (isNetwork
        ? convertNetwork(input, output)
        : convertWaveform(input, sampleRate));
      writeOutputs(dirname(output), { [basename(output)]: text }, [input]);
      printOutcome(`Wrote ${output}: ${outcome.join('\n')}`, warnings);
    },
  );
}
