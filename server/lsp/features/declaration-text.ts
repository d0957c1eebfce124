/** What the text of its file says about a declaration, each on one line. */
import type { Span } from '../../../language/problem.js';
import type { SourceFile } from '../../../language/syntax/source-file.js';
import { spanOf, type Declaration } from '../../../language/syntax/tree.js';
import { textDocumentOf } from '../workspace/locations.js';

const MOST_COMMENTS = 8;

/** The declaration as it is written, without comments, guards or a body. */
export function signatureOf(declaration: Declaration, { scan }: SourceFile): string {
  const { start, end } = signatureSpan(declaration);
  const tokens = scan.tokens.filter((token) => start <= token.start && token.end <= end);
  const written = tokens.map((token, at) => (at > 0 && tokens[at - 1].end < token.start ? ' ' : '') + token.text);
  return oneLine(keywordBefore(declaration) + written.join(''));
}

function signatureSpan(declaration: Declaration): Span {
  const { start, end } = spanOf(declaration.$type === 'Transition' ? declaration.$container : declaration);
  if (declaration.$type === 'Module' && declaration.body) return { start, end: spanOf(declaration.body).start };
  const guard = declaration.$type === 'Transition' && declaration.$container.guards[0];
  return { start, end: guard ? spanOf(guard).start : end };
}

/** For a declaration that may be one of a list. */
function keywordBefore(declaration: Declaration): string {
  if (declaration.$type === 'Place') return declaration.$container.spec ? 'spec place ' : 'place ';
  if (declaration.$type === 'Constant') return 'const ';
  return declaration.$type === 'Unit' ? 'unit ' : '';
}

/** The comment at the end of the declaration's line, else the comments right above its statement. */
export function commentOn(declaration: Declaration, file: SourceFile): string {
  if (declaration.$type === 'Variable' || declaration.$type === 'Parameter') return '';
  const { comments, tokens } = file.scan;
  const lineOf = (offset: number): number => textDocumentOf(file).positionAt(offset).line;
  const own = spanOf(declaration);
  const trailing = comments.find(({ start }) => start >= own.start);
  let found = trailing && lineOf(trailing.start) === lineOf(own.start) ? [trailing] : [];
  if (found.length === 0) {
    const isStatement = declaration.$containerProperty === 'statements';
    const { start } = isStatement ? own : spanOf(declaration.$container);
    const codeBefore = tokens.findLast(({ end }) => end <= start);
    const firstFreeLine = codeBefore ? lineOf(codeBefore.end) + 1 : 0;
    for (const comment of comments.filter(({ end }) => end <= start).reverse()) {
      const adjoins = lineOf(comment.end) >= lineOf(found[0]?.start ?? start) - 1;
      if (!adjoins || lineOf(comment.start) < firstFreeLine || found.length === MOST_COMMENTS) break;
      found = [comment, ...found];
    }
  }
  const texts = found.map(({ start, end }) => file.text.slice(start, end).replace(/^\/[/*]+|\*\/$|^\s*\*(?!\/)/gm, ''));
  return oneLine(texts.join(' '));
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
