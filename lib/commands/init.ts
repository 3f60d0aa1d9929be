import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Argv } from 'yargs';
import { InputError } from '../core/errors.js';
import { writeOutputs } from '../core/output-files.js';
import { packagePath } from '../core/package-files.js';
import { exampleTitles } from './examples.js';
import { choiceFlag } from './flags.js';
import { printOutcome } from './terminal.js';

export function addInit(cli: Argv): void {
  cli.command(
    'init <folder>',
    'Start a project: write setup.yaml and the files that it needs',
    (command) =>
      command.positional('folder', { type: 'string', demandOption: true, describe: 'Where to write' }).options({
        example: { ...choiceFlag('The setup to start from', Object.keys(exampleTitles())), default: 'buck' },
      }),
    async ({ folder, example }) => {
      const [{ readSetup }, { checkSetup, namedFiles }] = await Promise.all([
        import('../setup/setup-file.js'),
        import('../setup/setup.js'),
      ]);
      const setupFile = packagePath('examples', `${example}.yaml`);
      const sources = [
        ['setup.yaml', setupFile],
        ...namedFiles(checkSetup(readSetup(setupFile))).map((file) => [basename(file), file]),
      ];
      const taken = sources.map(([name]) => join(folder, name)).find(existsSync);
      if (taken !== undefined)
        throw new InputError('this file exists already. Choose another folder.', { file: taken });
      writeOutputs(folder, Object.fromEntries(sources.map(([name, file]) => [name, readFileSync(file, 'utf8')])), []);
      printOutcome(
        `Wrote ${sources.map(([name]) => name).join(', ')}.\nNext: emispice simulate ${join(folder, 'setup.yaml')}`,
      );
    },
  );
}
