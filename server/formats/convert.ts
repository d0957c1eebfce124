import { exportNet, type WritableFormat } from './export.js';
import { importNet } from './import.js';
import { readNet, type ReadNet, type ReadOptions, type Unread } from './read.js';

/** Converts another tool's file. The problems are those of reading it, then those of writing. */
export async function convertForeign(
  bytes: Uint8Array,
  fileName: string,
  format: WritableFormat,
  options: ReadOptions,
): Promise<(ReadNet & { readonly text: string }) | Unread> {
  if (format === 'pn') return importNet(bytes, fileName, options);
  const read = await readNet(bytes, fileName, options);
  if (read.status !== 'ok') return read;
  const exported = await exportNet(read.net, format, read.positions);
  const problems = [...read.problems, ...exported.problems];
  return exported.text === undefined ? { status: 'invalid', problems } : { ...read, text: exported.text, problems };
}
