/** Changes to the text of a file that keep its comments, layout and line ends. Imported files are never changed. */
import { GuardWriter, type Wording } from './guard-writer.js';
import { TextLines } from './text-lines.js';
import { controllableEdit } from './token-edits.js';
import { TRUE, type Condition } from '../model/condition.js';
import type { Net } from '../model/net.js';
import { quoteName } from '../names.js';
import type { ParsedNet } from '../parse.js';
import { printName, wrapCondition } from '../printing/print.js';
import { printIndices } from '../printing/print-template.js';
import { positionKey, type Problem, type Span, type TextEdit } from '../problem.js';
import type { SourceMap, TransitionSource, WrittenGuard } from '../source-map.js';
import { parseFile } from '../syntax/source-file.js';
import { spanOf } from '../syntax/tree.js';

export type { TextEdit };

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
 * Inserts, replaces or removes guards in the valid net that `text` gave. All other transitions keep their meaning:
 * an instance of a family gets a clause of its own, `guard[2]: ...`, and a transition that is declared in a module,
 * a list or another file gets a statement, `guard north.open: ...`.
 */
export function guardEdits(text: string, parsed: ParsedNet, changes: readonly GuardChange[]): TextEdit[] {
  const { net, source } = parsed;
  if (!net || !source) return [];
  const writer = new GuardWriter(text);
  const isOwn = ownGuardTest(net, source);
  const abandoned = abandonedGuards(source, changes, isOwn);
  const edits = [...abandoned.values()].map((clause) => writer.remove(clause));
  const statements: string[] = [];

  for (const { transition, guard } of changes) {
    const at = source.transitions[transition];
    const named = net.transitions[transition];
    const kept = at.guards.filter(({ clause }) => !abandoned.has(positionKey(clause)));
    const own = kept.length > 0 && isOwn(kept[0], transition) ? kept.shift() : undefined;
    const wanted = guard ?? (kept.length > 0 ? TRUE : undefined);
    if (!wanted) {
      if (own) edits.push(writer.remove(own.clause));
      continue;
    }
    const wording = wordingOf(wanted, net);
    if (own) edits.push(writer.replace(own, wording, at.statement));
    else if (takesClause(at, kept))
      edits.push(writer.insert(wording, at, named.instance && printIndices(named.instance.indices)));
    else statements.push(writer.statement(`guard ${printName(named)}: `, wording));
  }
  if (statements.length > 0) {
    const asParagraph = parsed.program?.root.tree.statements.at(-1)?.$type !== 'GuardStatement';
    edits.push(writer.append(statements, { asParagraph }));
  }
  return edits;
}

export function wordingOf(condition: Condition, net: Net): Wording {
  return (width) => wrapCondition(condition, net, width);
}

function isAtTopOfRoot({ file, unit }: Span): boolean {
  return file === undefined && unit === undefined;
}

/** Whether a clause after the declaration would apply, and to this transition alone. */
function takesClause({ statement, isListed }: TransitionSource, others: readonly WrittenGuard[]): boolean {
  return isAtTopOfRoot(statement) && !isListed && others.every(({ form }) => form === 'clause');
}

type OwnGuardTest = (guard: WrittenGuard, transition: number) => boolean;

/** A transition's own guard can be rewritten with the names of the net, and no other transition notices. */
function ownGuardTest(net: Net, source: SourceMap): OwnGuardTest {
  const claims = Map.groupBy(
    source.transitions.flatMap(({ guards }) => guards),
    ({ clause }) => positionKey(clause),
  );
  return ({ form, clause }, transition) =>
    isAtTopOfRoot(clause) &&
    claims.get(positionKey(clause))!.length === 1 &&
    !(form === 'clause' && net.transitions[transition].instance);
}

/** The shared guards in the root that apply to some transition now, and to none after the changes. */
function abandonedGuards(
  { transitions }: SourceMap,
  changes: readonly GuardChange[],
  isOwn: OwnGuardTest,
): Map<string, Span> {
  const changed = new Set(changes.map(({ transition }) => transition));
  const abandoned = new Map<string, Span>();
  for (const transition of changed) {
    const { guard } = transitions[transition];
    if (guard && guard.clause.file === undefined && !isOwn(guard, transition))
      abandoned.set(positionKey(guard.clause), guard.clause);
  }
  transitions.forEach(({ guard }, transition) => {
    if (guard && !changed.has(transition)) abandoned.delete(positionKey(guard.clause));
  });
  return abandoned;
}

/**
 * Turns a transition's guard into `forbid t unless E`, which synthesis keeps. A guard that several transitions
 * share becomes a rule for them all, unless one of them overrides it.
 */
export function guardToRuleEdits(text: string, parsed: ParsedNet, transition: number): TextEdit[] {
  const { net, source } = parsed;
  const at = source?.transitions[transition];
  const condition = net?.transitions[transition].guard;
  if (!net || !source || !at?.guard || !condition) return [];
  const writer = new GuardWriter(text);
  const { form, clause } = at.guard;
  const sharers = source.transitions.filter(({ guards }) =>
    guards.some((it) => positionKey(it.clause) === positionKey(clause)),
  );

  if (clause.file !== undefined || form === 'instance' || sharers.some(({ guards }) => guards.length > 1)) {
    const rule = writer.statement(
      `forbid ${printName(net.transitions[transition])} unless `,
      wordingOf(condition, net),
    );
    const edits = guardEdits(text, parsed, [{ transition }]);
    const last = edits.at(-1);
    // Both may be added at the end of the text.
    if (last?.span.start !== text.length) return [...edits, writer.append([rule], { asParagraph: true })];
    const gap = last.text.endsWith(writer.lineEnd) ? '' : writer.lineEnd;
    return edits.with(-1, { ...last, text: last.text + gap + rule + writer.lineEnd });
  }
  const written = (span: Span): string => text.slice(span.start, span.end);
  const [statement] = parseFile(written(form === 'statement' ? clause : at.statement)).tree.statements;
  const targets =
    statement.$type === 'Transitions'
      ? statement.transitions
      : statement.$type === 'GuardStatement'
        ? [statement.transition]
        : [];
  const rule = `forbid ${targets.map((target) => target.$cstNode!.text).join(', ')} unless ${written(at.guard.condition)}`;
  if (form === 'statement') return [{ span: { start: clause.start, end: clause.end }, text: rule }];
  return [writer.remove(clause), writer.insertLine(at.statement.end, writer.indentAt(at.statement.start) + rule)];
}

/** This makes all that its statement declares controllable. There are no edits for an imported transition. */
export function makeControllableEdits(text: string, { source }: ParsedNet, transition: number): TextEdit[] {
  const span = source?.transitions[transition].keyword;
  if (!span || span.file !== undefined || !text.startsWith('un', span.start)) return [];
  return [controllableEdit(text, span)];
}

/** Declares the place that an `unknown-name` problem asks for, in its module if any; no edits for any other problem. */
export function declarePlaceEdits(text: string, { data, span }: Pick<Problem, 'data' | 'span'>): TextEdit[] {
  if (data?.missingPlace === undefined) return [];
  const layout = new TextLines(text);
  const declaration = `place ${quoteName(data.missingPlace)}`;
  const top = parseFile(text).tree.statements;
  const around = top.find((statement) => spanOf(statement).end >= span.end);
  const statements = around?.$type === 'Module' ? around.body.statements : top;
  const lastPlaces = statements.findLast((statement) => statement.$type === 'Places');
  if (lastPlaces) {
    const { start, end } = spanOf(lastPlaces);
    return [layout.insertLine(end, layout.indentAt(start) + declaration)];
  }
  const start = statements.map(spanOf).find(({ end }) => end >= span.end)?.start ?? 0;
  return [{ span: { start, end: start }, text: declaration + layout.lineEnd + layout.indentAt(start) }];
}
