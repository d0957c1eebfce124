import type { Position } from '../../drawing/sidecar.js';
import { decodeText, type DecodedText } from '../../language/encoding.js';
import type { Net } from '../../language/model/net.js';
import type { ParsedNet } from '../../language/parse.js';
import type { ImportResolver } from '../../language/program.js';
import type { Answer } from '../diagnostics/diagnostic.js';
import { identify } from '../formats/identify.js';
import { diskImports } from './disk-imports.js';
import { fileNotices, locatedNotices } from './notices.js';
import type { InputOptions } from './options.js';
import { InvalidRequest, invalidRequest, type Notice } from './reply.js';

export interface Source {
  /** Its extension gives the format where the bytes do not. Without a name that is .pn. */
  readonly file?: string;
  readonly bytes: Uint8Array;
  /** By default imports are read from disk, if there is a `file` to start from. */
  readonly resolveImport?: ImportResolver;
}

export interface NetFile extends Source {
  readonly net: Net;
  readonly parsed: ParsedNet;
  /** Absent for another tool's file. */
  readonly original?: DecodedText;
  /** Where another tool's file draws its nodes. */
  readonly positions?: readonly Position[];
  /** What reading the file had to say. */
  readonly notices: readonly Notice[];
}

export interface Leniency {
  /** Reads the net without the guards that name what the constants have done away with, so that they can be mended. */
  readonly despiteStaleGuards?: boolean;
}

/** Reads a .pn file or another tool's, and refuses one that is not a valid net. Each reader loads on first use. */
export async function loadNet(source: Source, options: InputOptions, leniency: Leniency = {}): Promise<NetFile> {
  const { file, bytes } = source;
  if (isForeign(source)) return loadForeign(source, options);
  if (options.net !== undefined || options.uncontrollable) {
    const flag = options.uncontrollable ? '--uncontrollable' : '--net';
    throw invalidRequest('usage', `${flag} is for other tools' files; a .pn file says this itself.`, file);
  }
  const original = decodeText(bytes);
  const { despiteStaleGuards, parseNet } = await import('../../language/parse.js');
  const resolveImport = source.resolveImport ?? (file === undefined ? undefined : diskImports(file));
  const strict = parseNet(original.text, { constants: options.const, file, resolveImport });
  const parsed = leniency.despiteStaleGuards ? despiteStaleGuards(strict, { constants: options.const }) : strict;
  if (!parsed.net) throw new InvalidRequest(locatedNotices(file, { text: original.text, parsed }));
  return { ...source, net: parsed.net, parsed, original, notices: [] };
}

export function fileNameOf({ file }: Source): string {
  return file ?? '.pn';
}

/** Whether it is no .pn text, and so is for `readNet` to read or to refuse. */
export function isForeign(source: Source): boolean {
  return identify(source.bytes, fileNameOf(source)) !== 'pn';
}

async function loadForeign(source: Source, options: InputOptions): Promise<NetFile> {
  const { file, bytes } = source;
  if (options.const) throw invalidRequest('usage', '--const is for .pn files; this file has no constants.', file);
  const { readNet } = await import('../formats/read.js');
  const read = await readNet(bytes, fileNameOf(source), options);
  const notices = fileNotices(file, read.problems);
  if (read.status === 'invalid') throw new InvalidRequest(notices, { nets: read.nets });
  notices.unshift({ code: 'import-summary', severity: 'info', message: read.summary, file });
  return { file, bytes, net: read.net, parsed: { problems: [], net: read.net }, positions: read.positions, notices };
}

/** All there is to say about a file and the engine's answer for it. */
export function noticesOf(
  { file, parsed, original, notices }: NetFile,
  answer?: Answer,
  { bare = false } = {},
): Notice[] {
  return [...notices, ...locatedNotices(file, { text: original?.text ?? '', parsed, answer, bare })];
}
