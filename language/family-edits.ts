/** Writes one guard for all the transitions of a statement. */
import { GuardWriter, type Wording } from './editing/guard-writer.js';
import type { SharedGuard, Template } from './model/template.js';
import type { ParsedNet } from './parse.js';
import { printIndices, printLoop, printNameTemplate, wrapTemplate } from './print-template.js';
import { positionKey, type Span, type TextEdit } from './problem.js';
import type { SourceMap, WrittenGuard } from './source-map.js';
import { spanOf } from './syntax/tree.js';

/**
 * The guards that the transitions have give way to `shared`, except those that only `settled` transitions have and that
 * override it anyway. Undefined if one that would override it cannot be taken away.
 */
export function sharedGuardEdits(
  text: string,
  parsed: ParsedNet,
  shared: SharedGuard,
  settled: ReadonlySet<number> = new Set(),
): TextEdit[] | undefined {
  const source = parsed.source!;
  const { transitions, template, loop } = shared;
  const at = source.transitions[transitions[0]];
  const sorted = sortWritten(source, shared, settled);
  if (!sorted) return undefined;
  const { clause, unwanted, keeping } = sorted;
  const exceptions = shared.exceptions.filter(({ transition }) => !keeping.has(transition));
  const isNeeded = template.kind !== 'constant' || !template.value;

  const writer = new GuardWriter(text);
  const spans = unwanted.map((guard) => withItsLoop(guard.clause, parsed));
  const oldLoop = loop && isNeeded ? spans.find((span, at) => span !== unwanted[at].clause) : undefined;
  const edits = spans.filter((span) => span !== oldLoop).map((span) => writer.remove(span));
  const statements: string[] = [];
  if (!isNeeded) {
    if (clause) edits.push(writer.remove(clause.clause));
  } else if (loop) {
    const statement = writer.statement(`guard ${printNameTemplate(loop.name)}: `, wordingOf(template));
    const lines = [`${printLoop(loop.ranges)} {`, ...statement.split(writer.lineEnd).map((line) => `  ${line}`), '}'];
    if (oldLoop) edits.push({ span: oldLoop, text: lines.join(writer.lineEnd) });
    else statements.push(...lines);
  } else if (clause) {
    edits.push(writer.replace(clause, wordingOf(template), at.statement));
  } else {
    const hasCompany = exceptions.length > 0 || transitions.some((it) => source.transitions[it].guards.length > 0);
    edits.push(writer.insert(wordingOf(template), at, hasCompany ? '' : undefined));
  }
  for (const { name, template: own } of exceptions) {
    if (loop || name.length > 1)
      statements.push(writer.statement(`guard ${printNameTemplate(name)}: `, wordingOf(own)));
    else edits.push(writer.insert(wordingOf(own), at, printIndices(name[0].indices)));
  }
  return statements.length > 0 ? [...edits, writer.append(statements, { asParagraph: true })] : edits;
}

export function removalEdits(text: string, parsed: ParsedNet, guards: readonly Span[]): TextEdit[] {
  const writer = new GuardWriter(text);
  return guards.map((guard) => writer.remove(withItsLoop(guard, parsed)));
}

interface Sorted {
  /** The declaration's own, if that is where the guard goes. */
  readonly clause?: WrittenGuard;
  readonly unwanted: readonly WrittenGuard[];
  /** The transitions that keep a guard of their own. */
  readonly keeping: ReadonlySet<number>;
}

function sortWritten(
  source: SourceMap,
  { transitions, loop }: SharedGuard,
  settled: ReadonlySet<number>,
): Sorted | undefined {
  const members = new Set(transitions);
  const claims = Map.groupBy(
    source.transitions.flatMap(({ guards }, transition) => guards.map((guard, rank) => ({ guard, rank, transition }))),
    ({ guard }) => positionKey(guard.clause),
  );
  let clause: WrittenGuard | undefined;
  const unwanted: WrittenGuard[] = [];
  const keeping = new Set<number>();
  for (const all of claims.values()) {
    const own = all.filter(({ transition }) => members.has(transition));
    if (own.length === 0) continue;
    const [{ guard }] = own;
    const { file, unit } = guard.clause;
    const overrides = !loop || (guard.form === 'statement' && file === undefined && unit === undefined);
    const isSettled = own.every(({ rank, transition }) => rank === 0 && settled.has(transition));
    if (!loop && guard.form === 'clause') clause = guard;
    // Two statements in loops would clash, so beside a new loop only one for a single transition can stay.
    else if (overrides && isSettled && (!loop || all.length === 1))
      own.forEach(({ transition }) => keeping.add(transition));
    else if (file === undefined && own.length === all.length) unwanted.push(guard);
    else if (overrides) return undefined;
  }
  return { clause, unwanted, keeping };
}

/** A loop that holds nothing but this guard goes with it. */
function withItsLoop(guard: Span, { program }: ParsedNet): Span {
  const loop = program?.root.tree.statements.find(
    (it) =>
      it.$type === 'For' && it.body.statements.length === 1 && spanOf(it.body.statements[0]).start === guard.start,
  );
  return loop ? spanOf(loop) : guard;
}

function wordingOf(template: Template): Wording {
  return (width) => wrapTemplate(template, width);
}
