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
  const { text, problems } = await exportNet(read.net, format);
  return { ...read, text, problems: [...read.problems, ...problems] };
}
