import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import type * as ast from '../../../language/generated/ast.js';
import type { Span } from '../../../language/problem.js';
import { forEachNode, spanOf } from '../../../language/syntax/tree.js';
import type { DocumentView } from './document-view.js';

/** Folds blocks, statements of several lines, paragraphs of statements of one kind, and comments. */
export function foldingRanges(view: DocumentView): FoldingRange[] {
  const linesOf = ({ start, end }: Span): FoldingRange => ({
    startLine: view.lineOf(start),
    endLine: view.lineOf(end),
  });
  const ranges: FoldingRange[] = [];

  const foldStatements = (statements: readonly ast.Statement[]): void => {
    const plain = statements.filter(({ $type }) => $type !== 'For' && $type !== 'If' && $type !== 'Module');
    const lines = plain.map((statement) => linesOf(spanOf(statement)));
    for (const range of paragraphs(lines, (at) => plain[at].$type === plain[at - 1].$type)) ranges.push(range);
    for (const range of lines) ranges.push(range);
  };
  forEachNode(view.tree, (node) => {
    if (node.$type === 'Block') {
      const { startLine, endLine } = linesOf(spanOf(node));
      ranges.push({ startLine, endLine: endLine - 1 });
    }
    if (node.$type === 'Block' || node.$type === 'NetFile') foldStatements(node.statements);
  });

  const startsLine = ({ start }: Span): boolean =>
    /(^|[\r\n])[ \t]*$/.test(view.text.slice(Math.max(0, start - 80), start));
  for (const range of paragraphs(view.scan.comments.filter(startsLine).map(linesOf), () => true)) {
    ranges.push({ ...range, kind: FoldingRangeKind.Comment });
  }

  // An editor shows one fold for each line, and the outermost was found first.
  const byLine = Map.groupBy(
    ranges.filter(({ startLine, endLine }) => startLine < endLine),
    ({ startLine }) => startLine,
  );
  return [...byLine.values()].map(([outermost]) => outermost).sort((a, b) => a.startLine - b.startLine);
}

/** Merges each range into the one before it when no line lies between them and `belongsTogether` agrees. */
function paragraphs(ranges: readonly FoldingRange[], belongsTogether: (at: number) => boolean): FoldingRange[] {
  const merged: FoldingRange[] = [];
  ranges.forEach((range, at) => {
    const last = merged.at(-1);
    if (last && range.startLine <= last.endLine + 1 && belongsTogether(at)) last.endLine = range.endLine;
    else merged.push({ ...range });
  });
  return merged;
}
