import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../testing/files.js';
import { writeOutputs } from './output-files.js';

test('an input is never written over, and nothing else is written then', () => {
  const folder = folderWith({ 'deck.cir': 'mine' });
  const write = () => writeOutputs(folder, { 'a.csv': '1', 'deck.cir': 'new' }, [`${folder}/./deck.cir`]);
  expect(write).toThrow(/deck.cir: this input would be overwritten/);
  expect(readdirSync(folder)).toEqual(['deck.cir']);
  expect(readFileSync(join(folder, 'deck.cir'), 'utf8')).toBe('mine');
});

test('when one file cannot be written, the earlier results stay whole', () => {
  const folder = folderWith({ 'a.csv': 'old' });
  expect(() => writeOutputs(folder, { 'a.csv': 'new', 'no/such.csv': '' }, [])).toThrow(/Cannot write the results/);
  expect(readdirSync(folder)).toEqual(['a.csv']);
  expect(readFileSync(join(folder, 'a.csv'), 'utf8')).toBe('old');
});
