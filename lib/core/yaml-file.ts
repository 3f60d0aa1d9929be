import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { KeyPath } from './documents.js';
import { InputError, type Place } from './errors.js';
import { MEGABYTE, readText } from './input-files.js';
import { splitLines } from './text.js';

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

/** The keys of a YAML or JSON file, and where each stands. `expected` is the message for a file that has no keys. */
export function readYaml(file: string, expected: string): { given: unknown; locate: (path: KeyPath) => Place } {
  const lineCounter = new LineCounter();
  // Text pasted from a web page may hold no-break spaces.
  const text = splitLines(readText(file, MEGABYTE)).join('\n').replaceAll('\u00a0', ' ');
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const placeAt = (offset?: number) => ({
    file,
    line: offset === undefined ? undefined : lineCounter.linePos(offset).line,
  });
  const fault = document.errors.at(0);
  if (fault?.code === 'DUPLICATE_KEY') {
    throw new InputError('this key is given twice. Join the two, or remove one.', placeAt(fault.pos[0]));
  }
  if (fault)
    throw new InputError(
      `this is not valid YAML: ${fault.message}. Check the indentation, colons and brackets.`,
      placeAt(fault.pos[0]),
    );
  if (!isMap(document.contents)) {
    throw new InputError(expected, { file });
  }
  let given: unknown;
  try {
    given = document.toJS({ maxAliasCount: 100 });
  } catch (error) {
    throw new InputError(`${(error as Error).message}. Write the values out.`, { file });
  }
  return { given, locate: (path) => placeAt(offsetOf(document, path)) };
}
