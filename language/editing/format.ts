import { alignsTransitionNames } from './token-edits.js';
import { applyEdits, type TextEdit } from './edits.js';
import { lineEndOf } from '../line-index.js';
import type { Span } from '../problem.js';
import { parseFile } from '../syntax/source-file.js';
import { OPERAND_ENDS, QUANTIFIERS, type Token } from '../syntax/tokens.js';

interface Comment extends Span {
  readonly kind: 'comment';
  readonly text: string;
  readonly startsStatement?: false;
}

type Item = Token | Comment;

const LINE_END = /\r\n?|\n/g;
const INDENT = '  ';
const CLAUSE_STARTS: readonly string[] = ['when', 'unless', 'guard'];

/**
 * Puts each statement on its own line, indents blocks and evens out spaces. Comments, line breaks within a
 * statement, single blank lines and the kind of line end are kept. Text with a syntax error is returned as it is.
 */
export function formatText(text: string): string {
  return applyEdits(text, formatEdits(text));
}

/** The changes that `formatText` makes. They touch white space only. */
export function formatEdits(text: string): TextEdit[] {
  const { scan, problems } = parseFile(text);
  if (problems.length > 0) return [];
  const { tokens, comments } = scan;
  const items = [...tokens, ...comments.map((span) => commentAt(text, span))].sort((a, b) => a.start - b.start);
  const lineEnd = lineEndOf(text);
  const alignsNames = alignsTransitionNames(text);
  const unbroken = withinOneLineBlocks(text, tokens);
  const nesting = new Nesting();
  /** The position in `tokens` of the item at hand or, for a comment, of the token after it. */
  let next = 0;

  const gapBetween = (before: Item, item: Item): string => {
    const written = text.slice(before.end, item.start);
    const breaks = unbroken.has(item) ? 0 : lineBreaks(before, item, written.match(LINE_END)?.length ?? 0);
    if (breaks > 0) return lineEnd.repeat(breaks) + INDENT.repeat(nesting.indentOf(tokens[next], item));
    // Comments at the ends of lines are often lined up by hand.
    if (item.kind === 'comment') return /^ +$/.test(written) ? written : ' ';
    if (before.kind === 'controllable' && alignsNames) return '   ';
    return before.kind === 'comment' || isSpaced(tokens, next) ? ' ' : '';
  };
  const edits: TextEdit[] = [];
  const set = (start: number, end: number, wanted: string): void => {
    if (text.slice(start, end) !== wanted) edits.push({ span: { start, end }, text: wanted });
  };

  let done = text.startsWith('\uFEFF') ? 1 : 0;
  items.forEach((item, index) => {
    set(done, item.start, index === 0 ? '' : gapBetween(items[index - 1], item));
    set(item.start, item.end, item.text.replace(LINE_END, lineEnd));
    done = item.end;
    if (item.kind !== 'comment') nesting.pass(tokens[next++]);
  });
  set(done, text.length, items.length > 0 ? lineEnd : '');
  return edits;
}

function commentAt(text: string, { start, end }: Span): Comment {
  const trimmed = text.slice(start, end).trimEnd();
  return { kind: 'comment', text: trimmed, start, end: start + trimmed.length };
}

/** The first and last token of each `{ one statement }` that is written on one line. It may stay so. */
function withinOneLineBlocks(text: string, tokens: readonly Token[]): Set<Item> {
  const unbroken = new Set<Item>();
  let open: number | undefined;
  tokens.forEach((token, at) => {
    if (token.kind === '{') open = at;
    if (open === undefined || at === open) return;
    if (token.kind === '}' && !/[\r\n]/.test(text.slice(tokens[open].end, token.start))) {
      unbroken.add(tokens[open + 1]).add(token);
    }
    if (token.kind === '}' || (at > open + 1 && token.startsStatement)) open = undefined;
  });
  return unbroken;
}

function lineBreaks(before: Item, item: Item, written: number): number {
  const kept = Math.min(written, before.kind === '{' || item.kind === '}' ? 1 : 2);
  if (item.kind === 'comment' || before.kind === 'comment') return kept;
  if (item.kind === '{' || item.kind === 'else' || before.kind === 'else' || before.kind === 'spec') return 0;
  return item.kind === '}' || item.startsStatement ? Math.max(kept, 1) : Math.min(kept, 1);
}

/** Whether a space goes between the token at `at` and the one before it. */
function isSpaced(tokens: readonly Token[], at: number): boolean {
  const [previous, { kind }] = [tokens[at - 1].kind, tokens[at]];
  if (previous === '{') return kind !== '}';
  if (['(', '[', '.', '..', '*'].includes(previous)) return false;
  if ([')', ']', '[', ',', ':', '.', '..', '*'].includes(kind)) return false;
  // Only a module's name is followed by a bracket.
  if (kind === '(' && (QUANTIFIERS.has(previous) || previous === 'NAME')) return false;
  return previous !== '-' || OPERAND_ENDS.has(tokens[at - 2].kind);
}

/** Tracks how far a line that starts at the current token is indented. */
class Nesting {
  private blocks = 0;
  private brackets = 0;
  private inClause = false;
  /** In a `module` or `unit` statement, whose brackets do the indenting. */
  private hasArguments = false;

  /** A comment is indented like the token after it. */
  indentOf(token: Token | undefined, item: Item): number {
    const isComment = item.kind === 'comment';
    if (!token) return 0;
    const { kind } = token;
    if (kind === '}') return isComment ? this.blocks : this.blocks - 1;
    if (kind === '{' || kind === 'else' || token.startsStatement) return this.blocks;
    if (CLAUSE_STARTS.includes(kind) || kind === '|') return this.blocks + 1;
    const closes = !isComment && (kind === ')' || kind === ']');
    const levels = this.hasArguments && this.brackets > 0 ? 0 : this.inClause ? 2 : 1;
    return this.blocks + levels + this.brackets - Number(closes);
  }

  pass({ kind, startsStatement }: Token): void {
    if (startsStatement) this.hasArguments = kind === 'module' || kind === 'unit';
    if (kind === '{') this.blocks++;
    else if (kind === '}') this.blocks--;
    else if (kind === '(' || kind === '[') this.brackets++;
    else if (kind === ')' || kind === ']') this.brackets--;
    else if (startsStatement || kind === '|') this.inClause = false;
    else if (CLAUSE_STARTS.includes(kind)) this.inClause = true;
  }
}
