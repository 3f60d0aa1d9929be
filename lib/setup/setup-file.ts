import { dirname } from 'node:path';
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { KeyPath } from '../core/documents.js';
import { InputError } from '../core/errors.js';
import { MEGABYTE, readText } from '../core/input-files.js';
import { splitLines } from '../core/text.js';
import { checkSetup, type Setup } from './setup.js';

/** Where the deepest key of `path` that the document has begins. */
function offsetOf(document: Document, path: KeyPath): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const start = pair?.key ?? node;
    if (!isNode(start)) break;
    offset = start.range?.[0];
  }
  return offset;
}

/** Reads and checks a YAML or JSON setup. Its paths come back relative to the working folder, like the file's own. */
export function readSetup(file: string): Setup {
  const lineCounter = new LineCounter();
  // Text pasted from a web page may hold no-break spaces.
  const text = splitLines(readText(file, MEGABYTE)).join('\n').replaceAll('\u00a0', ' ');
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const placeAt = (offset?: number) => ({
    file,
    line: offset === undefined ? undefined : lineCounter.linePos(offset).line,
  });
  const fault = document.errors.at(0);
  if (fault)
    throw new InputError(
      `this is not valid YAML: ${fault.message}. Check the indentation, colons and brackets.`,
      placeAt(fault.pos[0]),
    );
  if (!isMap(document.contents)) {
    throw new InputError('a setup holds keys such as supply and converter. "emispice init" writes an example.', {
      file,
    });
  }
  let given: unknown;
  try {
    given = document.toJS({ maxAliasCount: 100 });
  } catch (error) {
    throw new InputError(`${(error as Error).message}. Write the values out.`, { file });
  }
  return checkSetup(given, { folder: dirname(file), locate: (path) => placeAt(offsetOf(document, path)) });
}
