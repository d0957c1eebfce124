import { decodeText, type Encoding } from '../../language/encoding.js';
import { MAX_TEXT_LENGTH } from '../../language/limits.js';
import { LineIndex } from '../../language/line-index.js';
import type { Net } from '../../language/model/net.js';
import type { ParsedNet } from '../../language/parse.js';
import type { Span } from '../../language/problem.js';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Analysis, Answer } from '../diagnostics/diagnostic.js';
import type { Resource } from '../engine/meter.js';
import { isForeignFile, MAX_FOREIGN_BYTES } from '../formats/file-format.js';
import { readBytes } from './files.js';
import type { InputFlags } from './options.js';
import type { Location, Notice } from './output/notice.js';
import { Refusal, refusal } from './report.js';

const LIMIT_ADVICE: Partial<Record<Resource, string>> = {
  markings: 'Raise the limit with --max-markings.',
  memory: 'Raise the limit with --max-memory.',
  time: 'Raise the limit with --timeout.',
};

/** A .pn file as it was read. */
export interface TextFile {
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly text: string;
  readonly encoding: Encoding;
}

export interface NetFile {
  readonly file: string;
  readonly net: Net;
  readonly parsed: ParsedNet;
  /** Absent for another tool's file. */
  readonly original?: TextFile;
  /** What reading the file had to say. */
  readonly notices: readonly Notice[];
}

/** Reads a .pn file or another tool's, and refuses one that is not a valid net. Each reader loads on first use. */
export async function loadNet(file: string, flags: InputFlags): Promise<NetFile> {
  if (isForeignFile(file)) return loadForeign(file, flags);
  const original = readTextFile(file);
  if (flags.net !== undefined || flags.uncontrollable) {
    const flag = flags.uncontrollable ? '--uncontrollable' : '--net';
    throw refusal('usage', `${flag} is for other tools' files; a .pn file says this itself.`, file);
  }
  const { parseNet } = await import('../../language/parse.js');
  const parsed = parseNet(original.text, { constants: flags.const });
  if (!parsed.net) throw new Refusal(locatedNotices(file, { text: original.text, parsed }));
  return { file, net: parsed.net, parsed, original, notices: [] };
}

async function loadForeign(file: string, flags: InputFlags): Promise<NetFile> {
  if (flags.const) throw refusal('usage', '--const is for .pn files; this file has no constants.', file);
  const bytes = readBytes(file, MAX_FOREIGN_BYTES);
  const { readNet } = await import('../formats/read.js');
  const read = await readNet(bytes, file, flags);
  const notices: Notice[] = read.problems.map((problem) => ({ ...problem, file }));
  if (read.status === 'invalid') throw new Refusal(notices, { nets: read.nets });
  notices.unshift({ code: 'import-summary', severity: 'info', message: read.summary, file });
  return { file, net: read.net, parsed: { problems: [], net: read.net }, notices };
}

export function readTextFile(file: string): TextFile {
  // UTF-16 takes two bytes for a character.
  const bytes = readBytes(file, 2 * MAX_TEXT_LENGTH);
  return { file, bytes, ...decodeText(bytes) };
}

/** All there is to say about a file and the engine's answer for it. */
export function noticesOf(
  { file, parsed, original, notices }: NetFile,
  answer?: Answer,
  { bare = false } = {},
): Notice[] {
  return [...notices, ...locatedNotices(file, { text: original?.text ?? '', parsed, answer, bare })];
}

export function locatedNotices(file: string, analysis: Analysis): Notice[] {
  const diagnostics = diagnose(analysis);
  if (diagnostics.length === 0) return [];
  const index = new LineIndex(analysis.text);
  const lines = analysis.text.split(/\r\n?|\n/);
  const locate = ({ start, end }: Span): Location => {
    if (end === 0) return {};
    const last = index.positionAt(end);
    return { ...index.positionAt(start), endLine: last.line, endColumn: last.column };
  };
  return diagnostics.map(({ code, severity, message, span, related, witness, finding }) => {
    const location = locate(span);
    return {
      code,
      severity,
      message,
      file,
      ...location,
      sourceLine: location.line === undefined ? undefined : lines[location.line - 1],
      related: related.map((other) => ({ message: other.message, ...locate(other.span) })),
      witness,
      advice: finding?.code === 'limit' ? LIMIT_ADVICE[finding.resource] : undefined,
    };
  });
}
