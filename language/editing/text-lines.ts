import { lineEndOf } from '../line-index.js';
import type { Span, TextEdit } from '../problem.js';

/** How far up and down a comment's neighbours are sought. */
const NEIGHBOUR_LINES = 3;

/** The lines of a text, for edits that fit in with them. */
export class TextLines {
  readonly lineEnd: string;

  constructor(readonly text: string) {
    this.lineEnd = lineEndOf(text);
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf(this.lineEnd.at(-1)!, offset - 1) + 1;
  }

  columnOf(offset: number): number {
    return offset - this.lineStart(offset);
  }

  indentAt(offset: number): string {
    return this.match(/[ \t]*/y, this.lineStart(offset))!;
  }

  /** Starts a new line after `offset`. A comment that ends the line stays where it is. */
  insertLine(offset: number, line: string): TextEdit {
    const start = this.commentAfter(offset)?.end ?? offset;
    return { span: { start, end: start }, text: this.lineEnd + line + this.gapAt(start) };
  }

  /** Adds lines at the end of the text. */
  append(lines: readonly string[], { asParagraph }: { asParagraph: boolean }): TextEdit {
    const end = this.text.length;
    const endsLine = end === 0 || /[\r\n]/.test(this.text[end - 1]);
    const endsBlank = endsLine && this.text.slice(this.lineStart(Math.max(0, end - this.lineEnd.length))).trim() === '';
    const breaks = Number(!endsLine) + Number(asParagraph && !endsBlank);
    return { span: { start: end, end }, text: this.lineEnd.repeat(breaks) + lines.join(this.lineEnd) + this.lineEnd };
  }

  /** The comment that ends the line right after `offset`, if it is padded or stands in one column with another. */
  alignedCommentAfter(offset: number): Span | undefined {
    const comment = this.commentAfter(offset);
    if (!comment) return undefined;
    return /\t| {2}/.test(this.text.slice(offset, comment.start)) || this.hasNeighbour(comment) ? comment : undefined;
  }

  /** A space, if text put before `offset` would run into the word there. */
  gapAt(offset: number): string {
    return this.match(/\S/y, offset) ? ' ' : '';
  }

  endsLine(offset: number): boolean {
    return this.match(/[ \t]*(?:[\r\n]|$)/y, offset) !== undefined;
  }

  /** Where the spaces and tabs before `offset` begin. */
  beforeBlanks(offset: number): number {
    let start = offset;
    while (start > 0 && /[ \t]/.test(this.text[start - 1])) start--;
    return start;
  }

  private commentAfter(offset: number): Span | undefined {
    const start = offset + this.match(/[ \t]*/y, offset)!.length;
    const comment = this.match(/\/\/[^\r\n]*|\/\*(?:(?!\*\/)[^\r\n]){0,1000}\*\/(?=[ \t]*(?:[\r\n]|$))/y, start);
    return comment === undefined ? undefined : { start, end: start + comment.length };
  }

  private hasNeighbour(comment: Span): boolean {
    const column = this.columnOf(comment.start);
    let from = this.lineStart(comment.start);
    for (let lines = 0; lines < NEIGHBOUR_LINES && from > 0; lines++) from = this.lineStart(from - 1);
    const around = this.match(new RegExp(`(?:[^\\r\\n]*(?:\\r\\n?|\\n|$)){1,${2 * NEIGHBOUR_LINES + 1}}`, 'y'), from)!;
    return around.split(/\r\n?|\n/).filter((line) => /^\/[/*]/.test(line.slice(column, column + 2))).length > 1;
  }

  private match(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.text)?.[0];
  }
}
