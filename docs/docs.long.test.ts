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

test("the README's script runs, and ranks the filter far above none", () => {
  const [filtered, bare] = marginsOf('README.md');
  expect(filtered).toBeGreaterThan(bare + 40);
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

test("the studies page's study runs, and confirms the best of three", () => {
  writeFileSync(join(folder, 'study.yaml'), block('docs/studies.md', 'yaml'));
  const { candidates } = JSON.parse(emispice(folder, 'study', 'study.yaml', '--json').stdout);
  expect(candidates).toMatchObject([{ method: 'transient' }, {}, { values: { filter: 'none' } }]);
});

test.each([
  ['common-mode', /^FAIL MIL-STD-461 CE102, 440 V/],
  ['radiated', /^Estimate: FAIL CISPR 25 ALSE class 5/],
])('the setup of the page %s runs', (page, verdict) => {
  writeFileSync(join(folder, `${page}.yaml`), block(`docs/${page}.md`, 'yaml'));
  expect(emispice(folder, 'simulate', `${page}.yaml`).stdout).toMatch(verdict);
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

function linesOfExample(name) {
  const run = spawnSync(process.execPath, [packagePath('examples', name)], { cwd: folder, encoding: 'utf8' });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  return run.stdout.trim().split('\n');
}

test('the example that ranks filters puts two stages first, and no filter last', () => {
  const lines = linesOfExample('rank-filters.js');
  expect(lines).toHaveLength(5);
  expect(lines[0]).toMatch(/^1\. \d.* transient\): .*two-stage.s4p$/);
  expect(lines[4]).toMatch(/^5\. -4\d\.\d dB .* none$/);
});

test('the example that sizes filters needs more against the common mode for more capacitance to the chassis', () => {
  const [small, large] = linesOfExample('size-filter.js').map((line) => {
    const [choke, y, marginDb] = /choke (\S+) H, Y (\S+) F, (\S+) dB/.exec(line).slice(1).map(Number);
    expect(marginDb).toBeGreaterThanOrEqual(3);
    return choke * y;
  });
  expect(large).toBeGreaterThan(4 * small);
});
