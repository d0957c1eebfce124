import type { Location } from '../../api/answers.js';
import type { Notice } from '../../api/reply.js';
import type { Severity } from '../../diagnostics/diagnostic.js';
import { counted } from '../../diagnostics/wording.js';
import { displayWidth, styled, wrap, type Line, type Style } from './terminal.js';

const SEVERITY_STYLES: Record<Severity, Style> = { error: 'red', warning: 'yellow', info: 'cyan' };
const MOST_SHOWN = 50;
const MOST_ALIKE_IN_FULL = 3;
const EXCERPT_WIDTH = 110;
const EXCERPT_LEAD = 40;

/** Of many warnings of one kind, the later ones get only their first line. If some must be left out, errors stay. */
export function noticeLines(notices: readonly Notice[]): Line[] {
  const errorsFirst = notices.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const shown = new Set(errorsFirst.slice(0, MOST_SHOWN));
  const seen = new Map<string, number>();
  const blocks = notices.flatMap((notice) => {
    if (!shown.has(notice)) return [];
    seen.set(notice.code, (seen.get(notice.code) ?? 0) + 1);
    const block = noticeBlock(notice);
    return [notice.severity === 'error' || seen.get(notice.code)! <= MOST_ALIKE_IN_FULL ? block : block.slice(0, 1)];
  });
  const hidden = notices.length - shown.size;
  if (hidden > 0) blocks.push([`${counted(hidden, 'more diagnostic')}; --json lists them all.`]);
  return blocks.flatMap((block, at) => (at > 0 && block.length + blocks[at - 1].length > 2 ? ['', ...block] : block));
}

/** The first line has the form that compilers use, which editors and CI logs turn into a link. */
function noticeBlock(notice: Notice): Line[] {
  const [headline, ...details] = [...notice.message.split('\n'), ...(notice.advice ? [notice.advice] : [])];
  const where = (at: Location): string =>
    [at.file ?? notice.file ?? 'pnguard', at.line, at.column].filter((part) => part !== undefined).join(':');
  return [
    [
      styled('bold', `${where(notice)}: `),
      styled(SEVERITY_STYLES[notice.severity], `${notice.severity}: `),
      styled('bold', headline),
      styled('dim', ` [${notice.code}]`),
    ],
    ...excerpt(notice),
    ...details.flatMap((detail) => wrap(detail, process.stderr, 2)).map((detail) => `  ${detail}`),
    ...(notice.related ?? []).map((other) => [styled('dim', `  ${where(other)}: `), other.message]),
  ];
}

function excerpt({ sourceLine, line, column = 1, endLine, endColumn = column, severity }: Notice): Line[] {
  if (!sourceLine?.trim()) return [];
  const start = column - 1;
  const from = sourceLine.length > EXCERPT_WIDTH && start > EXCERPT_WIDTH - EXCERPT_LEAD ? start - EXCERPT_LEAD : 0;
  const to = from + EXCERPT_WIDTH;
  const end = Math.min(endLine === line ? endColumn - 1 : sourceLine.length, to);
  const part = (first: number, last: number): string => sourceLine.slice(first, last).replaceAll('\t', '    ');
  const before = (from > 0 ? '...' : '') + part(from, start);
  const number = `  ${line}`;
  return [
    [styled('dim', `${number} | `), before + part(start, to) + (sourceLine.length > to ? '...' : '')],
    [
      styled('dim', `${' '.repeat(number.length)} | `),
      ' '.repeat(displayWidth(before)),
      styled(SEVERITY_STYLES[severity], '^'.repeat(Math.max(displayWidth(part(start, end)), 1))),
    ],
  ];
}
