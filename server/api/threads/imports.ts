/**
 * The caller's `resolveImport` lives on the caller's thread and may be asynchronous, while the parser is not. So a job
 * that meets an import which it was not given ends by asking for it, and is run again. No thread waits meanwhile, so
 * the resolver may itself call the library.
 */
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { isUint8Array } from 'node:util/types';
import { decodeText } from '../../../language/encoding.js';
import type { Imported, ImportResolver } from '../../../language/program.js';
import { reasonOf } from '../file-errors.js';
import type { CallOptions } from '../options.js';

/** By the name of the file. */
export type GivenImports = Map<string, Imported>;

/** The file that asks for each, by the name of the file asked for. */
export type WantedImports = Map<string, string>;

/** Notes in `wanted` what it was not given. */
export function resolverOf(given: GivenImports, wanted: WantedImports, root = ''): ImportResolver {
  return (path, from) => {
    const file = isAbsolute(path) ? normalize(path) : join(dirname(from), path);
    if (file === normalize(root)) return { file: root, text: '' };
    if (!given.has(file)) wanted.set(file, from);
    return given.get(file) ?? { reason: 'it has not been given yet' };
  };
}

export async function askCaller(
  resolveImport: NonNullable<CallOptions['resolveImport']>,
  file: string,
  from: string,
): Promise<Imported> {
  try {
    const content = await resolveImport(file, from);
    if (typeof content === 'string') return { file, text: content.replace(/^\ufeff/, '') };
    return isUint8Array(content) ? { file, text: decodeText(content).text } : { reason: 'there is no such file' };
  } catch (error) {
    return { reason: error instanceof Error ? reasonOf(error).replace(/\.$/, '') : String(error) };
  }
}
