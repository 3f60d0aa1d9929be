import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath, readPackageFile } from '../lib/core/package-files.js';
import { emispice } from '../lib/testing/cli.js';
import { folderWith } from '../lib/testing/files.js';

const folder = folderWith();
const block = (page, language) => readPackageFile(page).split(`\`\`\`${language}\n`)[1].split('```')[0];

beforeAll(() => {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(packagePath(), join(folder, 'node_modules', 'emispice'), 'junction');
  emispice(folder, 'init', 'demo');
});

/** Runs a page's script, and returns the margins that it prints. */
function marginsOf(page) {
  writeFileSync(join(folder, 'script.mjs'), block(page, 'js'));
  const run = spawnSync(process.execPath, ['script.mjs'], { cwd: folder, encoding: 'utf8' });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  return run.stdout
    .trim()
    .split('\n')
    .map((line) => Number(line.split(' ')[1]));
}

test("the README's script runs, and more capacitance to the chassis costs margin", () => {
  const [small, large] = marginsOf('README.md');
  expect(small).toBeGreaterThan(large + 10);
});

test("the library page's script runs, and more load costs margin", () => {
  const [light, heavy] = marginsOf('docs/library.md');
  expect(light).toBeGreaterThan(heavy + 3);
});

test("the README's setup gives the verdict that the README shows", () => {
  writeFileSync(join(folder, 'demo', 'readme.yaml'), block('README.md', 'yaml'));
  const [verdict] = emispice(folder, 'simulate', 'demo/readme.yaml').stdout.split('\n');
  expect(block('README.md', 'text').split('\n')).toContain(verdict);
});

test('the example of S against Y runs, and shows the fit of Y far from the data', () => {
  const run = spawnSync(process.execPath, [packagePath('examples', 's-against-y.js')], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  const rows = run.stdout.match(/^ +\d.*/gm).map((row) => row.trim().split(/ +/).map(Number));
  const worst = (column) => Math.max(...rows.map((row) => Math.abs(row[column] - row[1])));
  expect(worst(2)).toBeLessThan(1);
  expect(worst(3)).toBeGreaterThan(5);
});
