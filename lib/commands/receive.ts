import type { Argv } from 'yargs';
import { InputError } from '../core/errors.js';
import { ANALYSIS_FLAGS, CHECK_FLAG, choiceFlag, quantityFlag, textFlag } from './flags.js';
import { deliver, EXIT_CODES, progressPrinter } from './terminal.js';

export function addReceive(cli: Argv): void {
  cli.command(
    'receive <file>',
    'Read a waveform (CSV or ngspice raw) as a CISPR 16 receiver would',
    (command) =>
      command.positional('file', { type: 'string', demandOption: true, describe: 'The waveform' }).options({
        trace: textFlag("A channel's name or number [default: the first]"),
        band: choiceFlag('Use one band throughout [default: by frequency]', ['A', 'B', 'CD']),
        from: quantityFlag('from', 'Hz', 'The lowest frequency'),
        to: quantityFlag('to', 'Hz', 'The highest frequency'),
        step: quantityFlag('step', 'Hz', 'Between readings [default: a quarter of the bandwidth]'),
        'sample-rate': quantityFlag('sample-rate', 'S/s', 'For a file without a time column'),
        scale: quantityFlag('scale', '', "A factor on the samples, such as a probe's"),
        periodic: { type: 'boolean', describe: 'The record holds whole periods', conflicts: 'once' },
        once: { type: 'boolean', describe: 'The record is a single event' },
        limit: textFlag('A limit from "emispice list", or a CSV file'),
        ...CHECK_FLAG,
        ...ANALYSIS_FLAGS,
      }),
    async (flags) => {
      const [{ readWaveform }, { loadLimit }, { receive }, { receptionResults }] = await Promise.all([
        import('../waveform/read-waveform.js'),
        import('../receiver/load-limit.js'),
        import('../receiver/receive.js'),
        import('../report/reception-results.js'),
      ]);
      if (flags.check && flags.limit === undefined) throw new InputError('--check needs a --limit.');
      const limit = flags.limit === undefined ? undefined : loadLimit(flags.limit);
      const reception = receive(readWaveform(flags.file, { sampleRateHz: flags.sampleRate }), {
        trace: flags.trace,
        band: flags.band,
        fromHz: flags.from,
        toHz: flags.to,
        stepHz: flags.step,
        scale: flags.scale,
        record: flags.periodic ? 'periodic' : flags.once ? 'once' : 'capture',
        limit,
        onProgress: progressPrinter(flags.quiet),
      });
      deliver(receptionResults(reception), flags);
      if (flags.check && !reception.verdict?.passes) process.exitCode = EXIT_CODES.overLimit;
    },
  );
}
