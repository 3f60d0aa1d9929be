import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packagePath, readPackageFile } from '../lib/core/package-files.js';
import * as library from '../lib/index.js';
import { emispice } from '../lib/testing/cli.js';
import { PAGES } from '../lib/testing/docs.js';

const anchorsOf = (page) =>
  readPackageFile(page)
    .match(/(?<=^#+ ).*/gm)
    .map((title) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );

test.each(PAGES)('the links of %s, and the files of the project that it names, are there', (page) => {
  const text = readPackageFile(page);
  const broken = (text.match(/(?<=\]\()[^)]+/g) ?? []).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(packagePath(target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const named =
    text.match(/(?<=[` ])(lib|examples|netlists|templates|bench|schemas|scripts|compatibility)\/[\w./-]*\w(?=[` ])/g) ??
    [];
  expect([...broken, ...named.filter((path) => !path.includes('NAME') && !existsSync(packagePath(path)))]).toEqual([]);
});

test('the README leads to every page', () => {
  expect(PAGES.slice(1).filter((page) => !readPackageFile('README.md').includes(`(${page})`))).toEqual([]);
});

test('the manual names every export and every flag', () => {
  const manual = PAGES.map((page) => readPackageFile(page)).join('\n');
  const commands = new Set(emispice('.', '--help').stdout.match(/(?<=^ {2}emispice )\w+/gm));
  const flags = [...commands].flatMap((command) =>
    emispice('.', command, '--help').stdout.match(/(?<=^ {2,6}(-\w, )?)--[\w-]+/gm),
  );
  expect(flags.length).toBeGreaterThan(100);
  expect(flags.filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual))).toEqual([]);
  expect(Object.keys(library).filter((name) => !readPackageFile('docs', 'library.md').includes(`\`${name}`))).toEqual(
    [],
  );
});
