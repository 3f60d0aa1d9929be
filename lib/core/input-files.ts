import { readFileSync, statSync } from 'node:fs';
import { InputError } from './errors.js';
import { decodeText } from './text.js';

export const MEGABYTE = 2 ** 20;

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the name.',
  ENOTDIR: 'a part of this path is a file, not a folder. Check the path.',
  EEXIST: 'a file of this name is in the way. Choose another name.',
  EISDIR: 'this is a folder, not a file. Check the name.',
  EACCES: 'permission is denied. Check its access rights.',
  EPERM: 'permission is denied. Close any program that has it open, and check its access rights.',
  EBUSY: 'another program has it open. Close it there.',
  EROFS: 'the disk is read-only. Choose another folder.',
  ENOSPC: 'the disk is full. Free some space.',
};

/** Cause and remedy of a failed file operation. */
export function describeFileFault(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

export function readBytes(file: string, maxBytes: number): Uint8Array {
  try {
    const stats = statSync(file);
    // A device or a pipe might never end.
    if (!stats.isFile()) throw new Error('this is not a regular file. Give the name of a file.');
    if (stats.size > maxBytes) {
      throw new Error(`the file is over the limit of ${maxBytes / MEGABYTE} MB for its kind. Export less data.`);
    }
    if (stats.size === 0) throw new Error('the file is empty. Save or export it again.');
    return readFileSync(file);
  } catch (error) {
    throw new InputError(describeFileFault(error), { file });
  }
}

export function readText(file: string, maxBytes: number): string {
  return decodeText(readBytes(file, maxBytes), file);
}
