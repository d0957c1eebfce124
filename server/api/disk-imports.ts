import { closeSync, constants, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { decodeText } from '../../language/encoding.js';
import { MAX_TEXT_LENGTH } from '../../language/limits.js';
import { grouped } from '../../language/problem.js';
import type { Imported, ImportResolver } from '../../language/program.js';
import { reasonOf } from './file-errors.js';

/** UTF-16 takes two bytes for a character. */
const MAX_BYTES = 2 * MAX_TEXT_LENGTH;

/** Reads the imports of the file `root` from disk. A file keeps the first name by which it was reached. */
export function diskImports(root: string): ImportResolver {
  const known = new Map<string, Imported>();
  return (path, from) => {
    const file = isAbsolute(path) ? path : join(dirname(from), path);
    const identity = identityOf(file);
    // The root has been read already, and only its name counts.
    if (identity !== undefined && identity === identityOf(root)) return { file: root, text: '' };
    const key = identity ?? file;
    if (!known.has(key)) {
      const read = readImport(file);
      known.set(key, 'text' in read ? { file, text: read.text } : read);
    }
    return known.get(key)!;
  };
}

/** The text of a regular file, or why it cannot be imported. */
export function readImport(file: string): { readonly text: string } | { readonly reason: string } {
  try {
    // Opening a device or a pipe may wait for ever, or do something.
    const stats = statSync(file);
    if (!stats.isFile()) return { reason: stats.isDirectory() ? 'it is a folder' : 'it is not a regular file' };
    if (stats.size > MAX_BYTES) return { reason: `it is longer than ${grouped(MAX_TEXT_LENGTH)} characters` };
    return { text: decodeText(readAtMost(file, stats.size)).text };
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

function identityOf(file: string): string | undefined {
  try {
    return realpathSync.native(file);
  } catch {
    return undefined;
  }
}

/** Some of the system's files claim to be empty and never end. */
function readAtMost(file: string, size: number): Uint8Array {
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const bytes = Buffer.alloc(size);
    let length = 0;
    for (let read = 1; read > 0 && length < size; length += read) {
      read = readSync(descriptor, bytes, length, size - length, null);
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}
