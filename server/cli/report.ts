import { noticeJson, noticeLines, type Notice } from './output/notice.js';
import { clearProgress } from './output/progress.js';
import { printable, printDocument, printLines, type Line } from './output/terminal.js';

export const EXIT_CODES = { ok: 0, unsynthesizable: 1, violated: 1, invalid: 2, limit: 3 } as const;
export type Status = keyof typeof EXIT_CODES;

/** What a command answers. `--json` prints `status`, `fields` and `notices`; people get the rest and `notices`. */
export interface Report {
  readonly status: Status;
  /** A bigint becomes a decimal string. */
  readonly fields?: object;
  readonly notices?: readonly Notice[];
  readonly lines?: readonly Line[];
  /** A file's content, for stdout. */
  readonly document?: string;
}

/** Thrown from anywhere to end a command with status `invalid`. */
export class Refusal extends Error {
  constructor(
    readonly notices: readonly Notice[],
    readonly fields?: object,
  ) {
    super(notices[0]?.message);
  }
}

export type RefusalCode =
  'usage' | 'file-unreadable' | 'file-unwritable' | 'file-changed' | 'file-too-large' | 'internal';

export function refusal(code: RefusalCode, message: string, file?: string): Refusal {
  return new Refusal([{ code, severity: 'error', message, file }]);
}

/** For commands that take many files, where a bad one must not hide the others. */
export function refusalReport(error: unknown): Report {
  if (!(error instanceof Refusal)) throw error;
  return { status: 'invalid', notices: error.notices, fields: error.fields };
}

/** Read from the raw arguments, since a command line that does not parse must be answered in JSON too. */
export function wantsJson(): boolean {
  const end = process.argv.indexOf('--');
  return process.argv.slice(2, end < 0 ? undefined : end).includes('--json');
}

/** Prints a command's one answer and sets the exit code. The process then ends once all of it is written. */
export function report({ status, fields, notices = [], lines = [], document }: Report): void {
  clearProgress();
  process.exitCode = EXIT_CODES[status];
  if (wantsJson()) {
    const answer = { status, ...fields, diagnostics: notices.map(noticeJson) };
    const json = JSON.stringify(answer, (_key, value) => (typeof value === 'bigint' ? String(value) : value), 2);
    process.stdout.write(`${json.replace(/[^\n]+/g, printable)}\n`);
    return;
  }
  printLines(process.stderr, [...noticeLines(notices), ...(notices.length > 0 && lines.length > 0 ? [''] : [])]);
  printLines(process.stdout, lines);
  if (document !== undefined) printDocument(document);
}

/** Bad input outweighs a limit, and a limit outweighs an answer. */
export function worstStatus(reports: readonly Report[]): Status {
  const order: Status[] = ['invalid', 'limit', 'unsynthesizable', 'violated'];
  return order.find((status) => reports.some((each) => each.status === status)) ?? 'ok';
}
