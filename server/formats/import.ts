import { parseNet } from '../../language/parse.js';
import { printNet } from '../../language/printing/print.js';
import { FORMAT_NAMES } from './file-format.js';
import { readNet, type ReadNet, type ReadOptions, type Unread } from './read.js';

export interface ImportedNet extends ReadNet {
  /** A whole .pn file. Its opening comment keeps what the import had to say. */
  readonly text: string;
}

/** Reads another tool's file and writes it as .pn text. */
export async function importNet(
  bytes: Uint8Array,
  fileName: string,
  options?: ReadOptions,
): Promise<ImportedNet | Unread> {
  const read = await readNet(bytes, fileName, options);
  if (read.status !== 'ok') return read;
  const origin = `Imported from ${FORMAT_NAMES[read.format]}.`;
  const comments = [origin, ...read.summary.split(/(?<=\.) /), ...read.problems.map(({ message }) => message)].flatMap(
    wrap,
  );
  const text = printNet(read.net, { comments });
  const error = parseNet(text).problems.find(({ severity }) => severity === 'error');
  if (!error) return { ...read, text };
  const message = `This net does not fit in a .pn file. ${error.message}`;
  return { status: 'invalid', problems: [{ code: 'import-limit', severity: 'error', message, line: 1, column: 1 }] };
}

function wrap(sentence: string): string[] {
  return sentence.match(/\S.{0,110}(?=\s|$)|\S+/g) ?? [];
}
