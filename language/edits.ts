/** Changes to the text of a file that keep its comments, layout and line ends. */
import { lineEndOf } from './line-index.js';
import { TRUE, type Condition } from './model/condition.js';
import type { Net } from './model/net.js';
import { quoteName } from './names.js';
import { parseSyntax, type ParsedNet } from './parse.js';
import { LINE_WIDTH, printCondition, wrapCondition } from './print.js';
import type { Problem, Span } from './problem.js';
import type { SourceMap, TransitionSource } from './source-map.js';
import { scan } from './syntax/scanner.js';
import { spanOf } from './syntax/tree.js';

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

export interface GuardChange {
  readonly transition: number;
  /** Absent to remove the guard. */
  readonly guard?: Condition;
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    if (edit.span.start < copied) throw new Error('Text edits overlap.');
    result += text.slice(copied, edit.span.start) + edit.text;
    copied = edit.span.end;
  }
  return result + text.slice(copied);
}

/**
 * Inserts, replaces or removes guards in the valid net that `text` gave. One instance of a family gets its own
 * clause, `guard[2]: ...`, and the other instances keep their meaning.
 */
export function guardEdits(text: string, parsed: ParsedNet, changes: readonly GuardChange[]): TextEdit[] {
  const { net, source } = parsed;
  if (!net || !source) return [];
  const writer = new GuardWriter(text, net);
  const abandoned = abandonedFamilyGuards(net, source, changes);
  const edits = [...abandoned.values()].map((clause) => writer.remove(clause));

  for (const { transition, guard } of changes) {
    const at = source.transitions[transition];
    const { instance } = net.transitions[transition];
    const ownGuard = instance && usesFamilyGuard(at) ? undefined : at.guard;
    const inherits = instance && at.familyGuard && !abandoned.has(at.familyGuard.start);
    const wanted = guard ?? (inherits ? TRUE : undefined);
    if (!instance && !wanted) continue;
    if (ownGuard) edits.push(wanted ? writer.replace(ownGuard.condition, wanted, at) : writer.remove(ownGuard.clause));
    else if (wanted) edits.push(writer.insert(wanted, at, instance?.indices));
  }
  return edits;
}

/** The clauses without indices that no transition will use after the changes, by offset. */
function abandonedFamilyGuards(
  net: Net,
  { transitions }: SourceMap,
  changes: readonly GuardChange[],
): Map<number, Span> {
  const leaving = new Set<number>();
  const clauses = new Map<number, Span>();
  for (const { transition, guard } of changes) {
    const at = transitions[transition];
    if (!usesFamilyGuard(at) || (guard && !net.transitions[transition].instance)) continue;
    leaving.add(transition);
    clauses.set(at.familyGuard!.start, at.familyGuard!);
  }
  transitions.forEach((at, transition) => {
    if (usesFamilyGuard(at) && !leaving.has(transition)) clauses.delete(at.familyGuard!.start);
  });
  return clauses;
}

function usesFamilyGuard({ guard, familyGuard }: TransitionSource): boolean {
  return guard !== undefined && guard.clause.start === familyGuard?.start;
}

/** For an instance, this makes the whole family controllable. */
export function makeControllableEdits(text: string, { source }: ParsedNet, transition: number): TextEdit[] {
  const span = source?.transitions[transition].keyword;
  if (!span || !text.startsWith('un', span.start)) return [];
  return [{ span, text: alignsTransitionNames(text) ? 'controllable  ' : 'controllable' }];
}

/** Whether the file pads `controllable` to the length of `uncontrollable`, so that the names line up. */
export function alignsTransitionNames(text: string): boolean {
  return /^[ \t]*controllable {3}[^\s/]/m.test(text);
}

/** Declares the place that an `unknown-name` problem asks for; no edits for any other problem. */
export function declarePlaceEdits(text: string, { data, span }: Pick<Problem, 'data' | 'span'>): TextEdit[] {
  if (data?.missingPlace === undefined) return [];
  const layout = new Layout(text);
  const declaration = `place ${quoteName(data.missingPlace)}`;
  const { statements } = parseSyntax(text).value;
  const lastPlaces = statements.findLast((statement) => statement.$type === 'Places');
  if (lastPlaces) {
    const { start, end } = spanOf(lastPlaces);
    return [layout.insertLine(end, layout.indentAt(start) + declaration)];
  }
  const start = statements.map(spanOf).find(({ end }) => end >= span.end)?.start ?? 0;
  return [{ span: { start, end: start }, text: declaration + layout.lineEnd + layout.indentAt(start) }];
}

class Layout {
  readonly lineEnd: string;

  constructor(protected readonly text: string) {
    this.lineEnd = lineEndOf(text);
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf(this.lineEnd.at(-1)!, offset - 1) + 1;
  }

  indentAt(offset: number): string {
    return this.match(/[ \t]*/y, this.lineStart(offset))!;
  }

  /** Starts a new line after `offset`. A comment that ends the line stays where it is. */
  insertLine(offset: number, line: string): TextEdit {
    const start = offset + (this.match(/[ \t]*\/\/[^\r\n]*/y, offset)?.length ?? 0);
    return { span: { start, end: start }, text: this.lineEnd + line + this.gapAt(start) };
  }

  /** A space, if text put before `offset` would run into the word there. */
  protected gapAt(offset: number): string {
    return this.match(/\S/y, offset) ? ' ' : '';
  }

  protected match(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset;
    return pattern.exec(this.text)?.[0];
  }
}

class GuardWriter extends Layout {
  constructor(
    text: string,
    private readonly net: Net,
  ) {
    super(text);
  }

  insert(guard: Condition, at: TransitionSource, indices?: readonly number[]): TextEdit {
    const start = at.guardOffset;
    const inline = ` guard ${printCondition(guard, this.net)}`;
    if (!indices && start - this.lineStart(start) + inline.length <= LINE_WIDTH) {
      return { span: { start, end: start }, text: inline + this.gapAt(start) };
    }
    const head = this.indent(at, 1) + (indices ? `guard[${indices.join(', ')}]: ` : 'guard ');
    return this.insertLine(start, head + this.wrap(guard, at, head.length));
  }

  replace(span: Span, guard: Condition, at: TransitionSource): TextEdit {
    const column = span.start - this.lineStart(span.start);
    const fits = column + printCondition(guard, this.net).length <= LINE_WIDTH;
    if (fits || column <= LINE_WIDTH / 3) {
      return { span, text: this.gapAt(span.start - 1) + this.wrap(guard, at, column) + this.tail(span) };
    }
    const indent = this.indent(at, 2);
    const text = this.lineEnd + indent + this.wrap(guard, at, indent.length) + this.tail(span);
    return { span: { start: this.skipBack(span.start, /[ \t]/), end: span.end }, text };
  }

  remove(clause: Span): TextEdit {
    const tail = this.tail(clause);
    const start = this.skipBack(clause.start, /[ \t]/);
    const startsLine = /[\r\n]/.test(this.text[start - 1]);
    if (!startsLine) return { span: { start, end: clause.end }, text: tail };
    if (tail !== '' || !this.endsLine(clause.end)) return { span: clause, text: tail.trimStart() };
    const lineBreak = this.text.startsWith('\r\n', start - 2) ? 2 : 1;
    return { span: { start: start - lineBreak, end: clause.end }, text: '' };
  }

  /** What must follow the text that replaces `span`: the comments that stood in it, and a gap. */
  private tail(span: Span): string {
    const written = this.text.slice(span.start, span.end);
    const comments = scan(written).comments.map(({ start, end }) => written.slice(start, end));
    const breakLine = this.lineEnd + this.indentAt(span.end);
    let tail = '';
    comments.forEach((comment, index) => {
      tail += (comments[index - 1]?.startsWith('//') ? breakLine : ' ') + comment;
    });
    return tail + (comments.at(-1)?.startsWith('//') && !this.endsLine(span.end) ? breakLine : this.gapAt(span.end));
  }

  private wrap(guard: Condition, at: TransitionSource, column: number): string {
    return wrapCondition(guard, this.net, LINE_WIDTH - column).join(this.lineEnd + this.indent(at, 2));
  }

  private indent({ statement }: TransitionSource, levels: number): string {
    const base = this.indentAt(statement.start);
    return base + (base.includes('\t') ? '\t' : '  ').repeat(levels);
  }

  private endsLine(offset: number): boolean {
    return this.match(/[ \t]*(?:[\r\n]|$)/y, offset) !== undefined;
  }

  private skipBack(offset: number, pattern: RegExp): number {
    while (offset > 0 && pattern.test(this.text[offset - 1])) offset--;
    return offset;
  }
}
