import type { Argv } from 'yargs';
import { ANALYSIS_FLAGS, choiceFlag, quantityFlag, textFlag } from './flags.js';
import { deliver, progressPrinter } from './terminal.js';

export function addFit(cli: Argv): void {
  cli.command(
    'fit <file>',
    'Fit a Touchstone file with a passive model, and write it as a SPICE subcircuit',
    (command) =>
      command.positional('file', { type: 'string', demandOption: true, describe: 'The measurement' }).options({
        name: textFlag("The subcircuit's name [default: the file's]"),
        lines: textFlag('The ports of each line, supply side first, like 1-3,2-4 [default: from the data]'),
        from: quantityFlag('from', 'Hz', 'The lowest frequency to fit'),
        to: quantityFlag('to', 'Hz', 'The highest frequency to fit'),
        order: quantityFlag('order', '', 'The number of poles [default: the least that fits]'),
        'dc-resistance': quantityFlag('dc-resistance', 'Ω', 'Of each line [default: from the data]'),
        form: choiceFlag('The kind of circuit', ['state-space']),
        ...ANALYSIS_FLAGS,
      }),
    async (flags) => {
      const [{ readTouchstone }, { fitNetwork }, { checkSubcircuitName }, { fitResults }] = await Promise.all([
        import('../network/touchstone.js'),
        import('../fitting/fit-network.js'),
        import('../synthesis/subcircuit.js'),
        import('../report/fit-results.js'),
      ]);
      if (flags.name !== undefined) checkSubcircuitName(flags.name);
      const fit = fitNetwork(readTouchstone(flags.file), {
        lines: flags.lines,
        fromHz: flags.from,
        toHz: flags.to,
        order: flags.order,
        dcResistanceOhms: flags.dcResistance,
        onProgress: progressPrinter(flags.quiet),
      });
      deliver(fitResults(fit, flags.name), flags);
    },
  );
}
