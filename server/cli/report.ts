import { parentPort } from 'node:worker_threads';
import type { Status } from '../api/answers.js';
import { answerJson, type Reply } from '../api/reply.js';
import { noticeLines } from './output/notice.js';
import { clearProgress } from './output/progress.js';
import { printable, printDocument, printLines, type Line } from './output/terminal.js';

export const EXIT_CODES: Record<Status, number> = {
  ok: 0,
  unsynthesizable: 1,
  violated: 1,
  inseparable: 1,
  invalid: 2,
  limit: 3,
};

/** What a command answers. `--json` prints the reply; people get its notices and the rest. */
export interface Report extends Reply {
  readonly lines?: readonly Line[];
  /** A file's content, for stdout. */
  readonly document?: string;
}

/** Read from the raw arguments, since a command line that does not parse must be answered in JSON too. */
export function wantsJson(): boolean {
  const end = process.argv.indexOf('--');
  return process.argv.slice(2, end < 0 ? undefined : end).includes('--json');
}

/** Prints a command's one answer and sets the exit code. The process then ends once all of it is written. */
export function report({ status, fields, notices = [], lines = [], document }: Report): void {
  if (parentPort) return parentPort.postMessage({ status, fields, notices, lines, document } satisfies Report);
  clearProgress();
  process.exitCode = EXIT_CODES[status];
  if (wantsJson()) {
    process.stdout.write(`${answerJson({ status, fields, notices }).replace(/[^\n]+/g, printable)}\n`);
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
