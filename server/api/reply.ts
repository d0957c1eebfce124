/** An answer on its way out: the command line words it for people, or makes it the plain data that the library gives. */
import type { Answer, Diagnostic, Invalid, Status } from './answers.js';

/** A diagnostic with what only people are shown. Without a line it is about the whole file, or the command. */
export interface Notice extends Omit<Diagnostic, 'line' | 'column'> {
  readonly line?: number;
  readonly column?: number;
  /** The text of `line`. */
  readonly sourceLine?: string;
  /** What to do about it on the command line. */
  readonly advice?: string;
}

export interface Reply {
  readonly status: Status;
  /** A bigint becomes a decimal string. */
  readonly fields?: object;
  readonly notices?: readonly Notice[];
}

/** A reply that becomes one of the answers `A`. */
export type ReplyFor<A extends Answer> = A extends Answer
  ? { readonly status: A['status']; readonly fields: Omit<A, keyof Answer>; readonly notices: readonly Notice[] }
  : never;

export function answerJson({ status, fields, notices = [] }: Reply): string {
  const answer = { status, ...fields, diagnostics: notices.map(diagnosticOf) };
  return JSON.stringify(answer, (_key, value) => (typeof value === 'bigint' ? String(value) : value), 2);
}

function diagnosticOf(notice: Notice): Diagnostic {
  const { code, severity, message, file, line = 1, column = 1, endLine, endColumn, related, witness } = notice;
  return { code, severity, message, line, column, endLine, endColumn, file, related, witness };
}

/** Thrown from anywhere to end a command with status `invalid`. */
export class InvalidRequest extends Error {
  constructor(
    readonly notices: readonly Notice[],
    readonly fields: Omit<Invalid, keyof Answer> = {},
  ) {
    super(notices[0]?.message);
  }
}

export type InvalidRequestCode =
  'usage' | 'file-unreadable' | 'file-unwritable' | 'file-changed' | 'file-too-large' | 'internal';

export function invalidRequest(code: InvalidRequestCode, message: string, file?: string): InvalidRequest {
  return new InvalidRequest([{ code, severity: 'error', message, file }]);
}

/** Throws any other error on. */
export function invalidReply(error: unknown): ReplyFor<Invalid> {
  if (!(error instanceof InvalidRequest)) throw error;
  return { status: 'invalid', notices: error.notices, fields: error.fields };
}
