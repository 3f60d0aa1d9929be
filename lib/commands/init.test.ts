import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { readPackageFile } from '../core/package-files.js';
import { readSetup } from '../setup/setup-file.js';
import { emispice } from '../testing/cli.js';
import { folderWith } from '../testing/files.js';

test('a new setup names the schema beside it, and the hint keeps a path with spaces in one word', () => {
  const folder = folderWith();
  const { stdout } = emispice(folder, 'init', 'my project');
  expect(stdout).toContain(`Next: emispice simulate "${join('my project', 'setup.yaml')}"\n`);
  const setup = join(folder, 'my project', 'setup.yaml');
  const [, schema] = /^# yaml-language-server: \$schema=(.*)/.exec(readFileSync(setup, 'utf8'));
  expect(readFileSync(join(setup, '..', schema), 'utf8')).toBe(readPackageFile('schemas', 'setup.schema.json'));
  expect(readSetup(setup).converter.type).toBe('buck');
});

test('a second setup may be started beside a renamed one', () => {
  const folder = folderWith();
  emispice(folder, 'init', 'd', '--example', 'buck-no-filter');
  renameSync(join(folder, 'd', 'setup.yaml'), join(folder, 'd', 'bare.yaml'));
  expect(emispice(folder, 'init', 'd').status).toBe(0);
});
