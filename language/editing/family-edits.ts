/** Writes one guard for all the transitions of a statement. */
import { GuardWriter, type Wording } from './guard-writer.js';
import * as ast from '../generated/ast.js';
import { stepsOf } from '../model/net.js';
import type { GuardStatement, SharedGuard, Template } from '../model/template.js';
import type { ParsedNet } from '../parse.js';
import { printIndices, printLoop, printNameTemplate, wrapTemplate } from '../printing/print-template.js';
import { positionKey, type Span, type TextEdit } from '../problem.js';
import type { SourceMap, WrittenGuard } from '../source-map.js';
import { spanOf } from '../syntax/tree.js';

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
  const { transitions, template, statement } = shared;
  const at = source.transitions[transitions[0]];
  const module = moduleFor(parsed, shared);
  const sorted = sortWritten(source, shared, settled, module !== undefined);
  if (!sorted) return undefined;
  const { clause, unwanted, keeping, mustOverride } = sorted;
  const exceptions = shared.exceptions.filter(({ transition }) => !keeping.has(transition));
  const isNeeded = mustOverride || template.kind !== 'constant' || !template.value;

  const writer = new GuardWriter(text);
  const spans = unwanted.map((guard) => withItsLoop(guard.clause, parsed));
  const siblings = (module?.body ?? parsed.program!.root.tree).statements.map((it) => spanOf(it).start);
  const replaced = statement && isNeeded ? spans.find(({ start }) => siblings.includes(start)) : undefined;
  const edits = spans.filter((span) => span !== replaced).map((span) => writer.remove(span));
  const atEnd: string[] = [];
  if (!isNeeded) {
    if (clause) edits.push(writer.remove(clause.clause));
  } else if (statement) {
    const lines = statementLines(statement, template, writer);
    if (replaced) edits.push({ span: replaced, text: lines.join(writer.lineEnd + writer.indentAt(replaced.start)) });
    else if (module) edits.push(atEndOf(module, lines, writer));
    else atEnd.push(...lines);
  } else if (clause) {
    edits.push(writer.replace(clause, wordingOf(template), at.statement));
  } else {
    const hasCompany = exceptions.length > 0 || transitions.some((it) => source.transitions[it].guards.length > 0);
    edits.push(writer.insert(wordingOf(template), at, hasCompany ? '' : undefined));
  }
  for (const { name, template: own } of exceptions) {
    if (statement || name.length > 1) atEnd.push(...statementLines({ ranges: [], name }, own, writer));
    else edits.push(writer.insert(wordingOf(own), at, printIndices(name[0].indices)));
  }
  return atEnd.length > 0 ? [...edits, writer.append(atEnd, { asParagraph: true })] : edits;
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
  /** A guard that cannot be taken away stays in force unless the new one is written, even if that is `true`. */
  readonly mustOverride: boolean;
}

function sortWritten(
  source: SourceMap,
  { transitions, statement }: SharedGuard,
  settled: ReadonlySet<number>,
  isInModule: boolean,
): Sorted | undefined {
  const members = new Set(transitions);
  const claims = Map.groupBy(
    source.transitions.flatMap(({ guards }, transition) => guards.map((guard, rank) => ({ guard, rank, transition }))),
    ({ guard }) => positionKey(guard.clause),
  );
  let clause: WrittenGuard | undefined;
  const unwanted: WrittenGuard[] = [];
  const keeping = new Set<number>();
  let mustOverride = false;
  for (const all of claims.values()) {
    const own = all.filter(({ transition }) => members.has(transition));
    if (own.length === 0) continue;
    const [{ guard }] = own;
    const { file, unit } = guard.clause;
    const overrides =
      !statement || (guard.form === 'statement' && (unit === undefined ? isInModule || !file : isInModule && !file));
    const isSettled = own.every(({ rank, transition }) => rank === 0 && settled.has(transition));
    if (!statement && guard.form === 'clause') clause = guard;
    // Two statements for several transitions could clash, so beside a new one only one for a single transition can stay.
    else if (overrides && isSettled && (!statement || all.length === 1))
      own.forEach(({ transition }) => keeping.add(transition));
    else if (file === undefined && own.length === all.length) unwanted.push(guard);
    else if (overrides) return undefined;
    else mustOverride = true;
  }
  return { clause, unwanted, keeping, mustOverride };
}

/** The module in which the guard's statement goes, unless that is the file. */
function moduleFor(
  { net, source, program }: ParsedNet,
  { transitions: [first], statement }: SharedGuard,
): ast.Module | undefined {
  const depth = statement ? stepsOf(net!.transitions[first]).length - statement.name.length : 0;
  if (depth === 0) return undefined;
  const { start } = source!.transitions[first].scopes.find(({ unit }) => unit.length === depth)!.statement;
  return program!.root.tree.statements.filter(ast.isModule).find((module) => start < spanOf(module).end);
}

function statementLines({ ranges, name }: GuardStatement, template: Template, writer: GuardWriter): string[] {
  const lines = writer.statement(`guard ${printNameTemplate(name)}: `, wordingOf(template)).split(writer.lineEnd);
  return ranges.length === 0 ? lines : [`${printLoop(ranges)} {`, ...lines.map((line) => `  ${line}`), '}'];
}

function atEndOf({ body }: ast.Module, lines: readonly string[], writer: GuardWriter): TextEdit {
  const brace = spanOf(body).end - 1;
  const start = writer.lineStart(brace);
  if (writer.beforeBlanks(brace) > start) {
    return {
      span: { start: brace, end: brace },
      text: `${writer.gapAt(brace - 1)}${lines.map((line) => line.trim()).join(' ')} `,
    };
  }
  const indent = writer.indentAt(spanOf(body.statements.at(-1)!).start);
  return { span: { start, end: start }, text: lines.map((line) => indent + line + writer.lineEnd).join('') };
}

/** A loop that holds nothing but this guard goes with it. */
function withItsLoop(guard: Span, { program }: ParsedNet): Span {
  const loop = program?.root.tree.statements
    .flatMap((it) => (ast.isModule(it) ? it.body.statements : it))
    .filter(ast.isFor)
    .find(({ body }) => body.statements.length === 1 && spanOf(body.statements[0]).start === guard.start);
  return loop ? spanOf(loop) : { start: guard.start, end: guard.end };
}

function wordingOf(template: Template): Wording {
  return (width) => wrapTemplate(template, width);
}
