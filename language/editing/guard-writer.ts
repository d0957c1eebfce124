import { LINE_WIDTH } from '../printing/print.js';
import type { Span, TextEdit } from '../problem.js';
import type { TransitionSource, WrittenGuard } from '../source-map.js';
import { scan } from '../syntax/scanner.js';
import { TextLines } from './text-lines.js';

/** A condition, in lines of about `width` characters. */
export type Wording = (width: number) => readonly string[];

/** Lays out single guards. One that would push an aligned comment aside goes on a line of its own. */
export class GuardWriter extends TextLines {
  /** A clause after the declaration; with `indices`, such as `[2]` or none at all, it gets a line of its own. */
  insert(wording: Wording, { guardOffset, statement }: TransitionSource, indices?: string): TextEdit {
    const inline = ` guard ${oneLine(wording)}`;
    const fits = this.columnOf(guardOffset) + inline.length <= LINE_WIDTH;
    // A guard that starts its line may be about to go, and the line before it may end in a comment.
    const followsGuard = /^\s*guard\b/.test(this.text.slice(this.lineStart(guardOffset), guardOffset));
    if (indices === undefined && fits && !followsGuard && !this.alignedCommentAfter(guardOffset)) {
      return { span: { start: guardOffset, end: guardOffset }, text: inline + this.gapAt(guardOffset) };
    }
    return this.insertLine(guardOffset, this.clause(indices ? `guard${indices}: ` : 'guard ', wording, statement));
  }

  /** A statement at the top level that is `head` and the condition. */
  statement(head: string, wording: Wording): string {
    return head + wording(Math.max(LINE_WIDTH / 3, LINE_WIDTH - head.length)).join(`${this.lineEnd}  `);
  }

  /** `declaration` is the statement of the transition. */
  replace(written: WrittenGuard, wording: Wording, declaration: Span): TextEdit {
    const { form, clause, condition } = written;
    const continuation = form === 'statement' ? this.indent(clause, 1) : this.indent(declaration, 2);
    const wrap = (column: number): string => wording(LINE_WIDTH - column).join(this.lineEnd + continuation);
    const aligned = this.keepingAlignment(written, wording, declaration);
    if (aligned) return aligned;

    const column = this.columnOf(condition.start);
    if (column + oneLine(wording).length <= LINE_WIDTH || column <= LINE_WIDTH / 3) {
      const gap = this.text[condition.start - 1] === ':' ? ' ' : this.gapAt(condition.start - 1);
      return { span: condition, text: gap + wrap(column) + this.tail(condition) };
    }
    const text = this.lineEnd + continuation + wrap(continuation.length) + this.tail(condition);
    return { span: { start: this.beforeBlanks(condition.start), end: condition.end }, text };
  }

  remove({ start, end }: Span): TextEdit {
    const tail = this.tail({ start, end });
    const blanks = this.beforeBlanks(start);
    if (!this.startsLine(start)) {
      const isAligned = tail === '' && this.isOnOneLine(start, end) && this.alignedCommentAfter(end);
      return { span: { start: blanks, end }, text: isAligned ? ' '.repeat(end - blanks) : tail };
    }
    if (tail !== '' || !this.endsLine(end) || blanks === 0) return { span: { start, end }, text: tail.trimStart() };
    const lineBreak = this.text.startsWith('\r\n', blanks - 2) ? 2 : 1;
    return { span: { start: blanks - lineBreak, end }, text: '' };
  }

  private keepingAlignment(
    { form, clause, condition }: WrittenGuard,
    wording: Wording,
    declaration: Span,
  ): TextEdit | undefined {
    const comment = this.alignedCommentAfter(condition.end);
    if (!comment || !this.isOnOneLine(clause.start, clause.end) || this.commentsIn(clause).length > 0) return undefined;
    const text = this.gapAt(condition.start - 1) + oneLine(wording);
    const room = comment.start - condition.start;
    if (text.length < room) return { span: { start: condition.start, end: comment.start }, text: text.padEnd(room) };
    if (form !== 'clause' || this.startsLine(clause.start)) return undefined;
    const kept = this.text.slice(comment.start, comment.end).padStart(comment.end - clause.start);
    return {
      span: { start: clause.start, end: comment.end },
      text: kept + this.lineEnd + this.clause('guard ', wording, declaration),
    };
  }

  private clause(keyword: string, wording: Wording, declaration: Span): string {
    const head = this.indent(declaration, 1) + keyword;
    return head + wording(LINE_WIDTH - head.length).join(this.lineEnd + this.indent(declaration, 2));
  }

  /** What must follow the text that replaces `span`: the comments that stood in it, and a gap. */
  private tail(span: Span): string {
    const comments = this.commentsIn(span);
    const breakLine = this.lineEnd + this.indentAt(span.end);
    let tail = '';
    comments.forEach((comment, index) => {
      tail += (comments[index - 1]?.startsWith('//') ? breakLine : ' ') + comment;
    });
    return tail + (comments.at(-1)?.startsWith('//') && !this.endsLine(span.end) ? breakLine : this.gapAt(span.end));
  }

  private commentsIn(span: Span): string[] {
    const written = this.text.slice(span.start, span.end);
    return scan(written).comments.map(({ start, end }) => written.slice(start, end));
  }

  private indent(statement: Span, levels: number): string {
    const base = this.indentAt(statement.start);
    return base + (base.includes('\t') ? '\t' : '  ').repeat(levels);
  }

  private startsLine(offset: number): boolean {
    return this.beforeBlanks(offset) === this.lineStart(offset);
  }

  private isOnOneLine(start: number, end: number): boolean {
    return this.lineStart(end) <= start;
  }
}

function oneLine(wording: Wording): string {
  return wording(Infinity)[0];
}
