import { lineEndOf } from './line-index.js';
import { parseSyntax } from './parse.js';
import type { Span } from './problem.js';
import { OPERAND_ENDS, scan, STATEMENT_STARTS, type Token, type TokenKind } from './syntax/scanner.js';

interface Comment extends Span {
  readonly kind: 'comment';
  readonly text: string;
}

const INDENT = '  ';
const CLAUSE_STARTS: readonly string[] = ['when', 'guard'];

/**
 * Puts each statement on its own line, indents blocks and evens out spaces. Comments, line breaks within a
 * statement, single blank lines and the kind of line end are kept. Text with a syntax error is returned as it is.
 */
export function formatText(text: string): string {
  if (parseSyntax(text).problems.length > 0) return text;
  const { tokens, comments } = scan(text);
  const items = [
    ...tokens,
    ...comments.map((span): Comment => ({
      ...span,
      kind: 'comment',
      text: text.slice(span.start, span.end).trimEnd(),
    })),
  ].sort((a, b) => a.start - b.start);
  const lineEnd = lineEndOf(text);
  const alignsNames = alignsTransitionNames(text);

  let output = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  /** The position in `tokens` of the item at hand or, for a comment, of the token after it. */
  let next = 0;
  const nesting = new Nesting();
  items.forEach((item, index) => {
    const before = items[index - 1] as Token | Comment | undefined;
    const [previous, token] = [tokens[next - 1], tokens[next]] as (Token | undefined)[];
    if (before) {
      const gap = text.slice(before.end, item.start);
      const breaks = lineBreaks(before, item, previous, gap.match(/\r\n?|\n/g)?.length ?? 0);
      if (breaks > 0) {
        output += lineEnd.repeat(breaks) + INDENT.repeat(nesting.indentOf(token, previous, item.kind === 'comment'));
      } else if (item.kind === 'comment') {
        // Trailing comments are often lined up by hand.
        output += /^ +$/.test(gap) ? gap : ' ';
      } else if (before.kind === 'comment' || isSpaced(tokens, next)) {
        output += alignsNames && before.kind === 'controllable' ? '   ' : ' ';
      }
    }
    output += item.text;
    if (item.kind === 'comment') return;
    nesting.pass(item.kind, previous?.kind);
    next++;
  });
  return items.length > 0 ? output + lineEnd : output;
}

/** Whether the file pads `controllable` to the length of `uncontrollable`, so that the names line up. */
export function alignsTransitionNames(text: string): boolean {
  return /^[ \t]*controllable {3}\S/m.test(text);
}

function startsStatement(kind: string, previous: string | undefined): boolean {
  return STATEMENT_STARTS.has(kind) && previous !== 'spec' && previous !== 'else';
}

function lineBreaks(
  before: Token | Comment,
  item: Token | Comment,
  previous: Token | undefined,
  written: number,
): number {
  const kept = Math.min(written, before.kind === '{' || item.kind === '}' ? 1 : 2);
  if (item.kind === 'comment' || before.kind === 'comment') return kept;
  if (item.kind === '{' || item.kind === 'else' || before.kind === 'else' || before.kind === 'spec') return 0;
  if (before.kind === '{' && item.kind === '}') return 0;
  return item.kind === '}' || startsStatement(item.kind, previous?.kind) ? Math.max(kept, 1) : Math.min(kept, 1);
}

/** Whether a space goes between the token at `at` and the one before it. */
function isSpaced(tokens: readonly Token[], at: number): boolean {
  const [previous, { kind }] = [tokens[at - 1].kind, tokens[at]];
  if (['{', '(', '[', '..', '*'].includes(previous)) return false;
  if ([')', ']', '[', ',', ':', '..', '*'].includes(kind)) return false;
  if (kind === '(' && ['sum', 'all', 'any'].includes(previous)) return false;
  return previous !== '-' || OPERAND_ENDS.has(tokens[at - 2].kind);
}

/** Tracks how far a line that starts at the current token is indented. */
class Nesting {
  private blocks = 0;
  private brackets = 0;
  private inClause = false;

  indentOf(token: Token | undefined, previous: Token | undefined, isComment: boolean): number {
    const kind = token?.kind ?? 'place';
    if (kind === '}') return isComment ? this.blocks : this.blocks - 1;
    if (kind === '{' || kind === 'else' || startsStatement(kind, previous?.kind)) return this.blocks;
    if (CLAUSE_STARTS.includes(kind)) return this.blocks + 1;
    const closes = !isComment && (kind === ')' || kind === ']');
    return this.blocks + (this.inClause ? 2 : 1) + this.brackets - Number(closes);
  }

  pass(kind: TokenKind, previous: TokenKind | undefined): void {
    if (kind === '{') this.blocks++;
    else if (kind === '}') this.blocks--;
    else if (kind === '(' || kind === '[') this.brackets++;
    else if (kind === ')' || kind === ']') this.brackets--;
    else if (CLAUSE_STARTS.includes(kind)) this.inClause = true;
    else if (startsStatement(kind, previous)) this.inClause = false;
  }
}
