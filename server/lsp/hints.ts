import type { InlayHint, MarkupContent, Range } from 'vscode-languageserver';
import type { ParsedNet } from '../../language/parse.js';
import { printName, wrapCondition } from '../../language/printing/print.js';
import type { Span } from '../../language/problem.js';
import { checkedSentences, familyClauses, printClauses, type Clause } from '../diagnostics/family-wording.js';
import { exactGuardEdits, keepsItsClause } from '../diagnostics/fixes.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { counted, cutGuard, effectSentence, guardRemarks } from '../diagnostics/wording.js';
import type { Controller, FamilyGuard, Guard } from '../engine/results.js';
import { ownGuardOf, statementOf } from './anchors.js';
import type { ClientSupport } from './client-support.js';
import { codeBlock, escapeMarkdown, markup } from './markdown.js';
import { spanOf, toLspEdits, touches } from './ranges.js';
import { reasonParagraphs, withAllReasons } from './reasons.js';
import type { Session } from './synthesis/session.js';
import type { Sessions } from './synthesis/sessions.js';

/** VS Code cuts a line's hints at 43 characters. */
const LONGEST_LABEL = 42;
const TOOLTIP_WIDTH = 72;
const MOST_LINES_OF_GUARDS = 16;
const MOST_INSTANCES_IN_TOOLTIP = 12;

/** The text that a hint is for. */
interface HintData {
  readonly uri: string;
  readonly revision: number;
  readonly offset: number;
}

/** A guard that is missing or not exact: a family's, or one transition's. */
interface Want {
  readonly transitions: readonly number[];
  /** That of the first of them that needs one. */
  readonly guard: Guard;
  readonly family?: FamilyGuard;
}

/** A hint for each guard that is missing or not exact. Transitions that stand in one statement share theirs. */
export function hintsIn(session: Session, range: Range, support: ClientSupport): InlayHint[] {
  const { document, snapshot, settings } = session;
  const { parsed, answer } = snapshot;
  if (!settings.hints || !parsed.net || answer?.status !== 'ok') return [];
  const visible = spanOf(document, range);
  return [...wantsByOffset(parsed, answer)]
    .filter(([offset]) => touches(visible, { start: offset, end: offset }))
    .map(([offset, wants]) => ({
      position: document.positionAt(offset),
      label: label(parsed, wants),
      tooltip: tooltipOf(session, wants, support),
      textEdits: toLspEdits(
        document,
        exactGuardEdits(
          snapshot,
          wants.flatMap(({ transitions }) => transitions),
        ),
      ),
      paddingLeft: true,
      data: { uri: document.uri, revision: snapshot.revision, offset } satisfies HintData,
    }));
}

/** Completes the reasons in a hint's tooltip. If the hint is not for the text as it stands, it loses its edits. */
export async function resolveHint(hint: InlayHint, sessions: Sessions, support: ClientSupport): Promise<InlayHint> {
  const data: HintData | undefined = hint.data;
  const session = data && sessions.get(data.uri);
  const isCurrent = (): boolean => session?.snapshot.revision === data?.revision;
  if (!session || !isCurrent()) return { ...hint, textEdits: [] };
  const { parsed, answer } = session.snapshot;
  const [first, ...others] = (answer?.status === 'ok' && wantsByOffset(parsed, answer).get(data.offset)) || [];
  if (!first) return hint;
  const wants = [{ ...first, guard: await withAllReasons(session, first.guard) }, ...others];
  return isCurrent() ? { ...hint, tooltip: tooltipOf(session, wants, support) } : { ...hint, textEdits: [] };
}

function wantsByOffset(parsed: ParsedNet, { guards, families = [], findings }: Controller): Map<number, Want[]> {
  const guardOf = new Map(guards.map((guard) => [guard.transition, guard]));
  const familyOf = new Map(families.flatMap((family) => family.transitions.map((member) => [member, family])));
  const groups = Map.groupBy(inexactTransitions(findings), (transition) => familyOf.get(transition) ?? transition);
  const wants = [...groups].flatMap(([subject, transitions]): Want[] => {
    const own = transitions.flatMap((transition) => guardOf.get(transition) ?? []);
    const isShared = typeof subject !== 'number' && !keepsItsClause(parsed.source!, subject, transitions);
    if (isShared && own.length > 0) return [{ transitions, guard: own[0], family: subject }];
    return own.map((guard) => ({ transitions: [guard.transition], guard }));
  });
  return Map.groupBy(wants, (want) => hintOffset(parsed, want));
}

function hintOffset(parsed: ParsedNet, { guard: { transition }, family }: Want): number {
  const { statement, guardOffset } = parsed.source!.transitions[transition];
  const replaced = replacedBy(parsed, transition, family);
  if (replaced) return replaced.end;
  return statement.file === undefined ? guardOffset : statementOf(parsed, transition).end;
}

/** The written condition that the hint's guard would take the place of. */
function replacedBy(parsed: ParsedNet, transition: number, family: FamilyGuard | undefined): Span | undefined {
  if (!family || (family.transitions.length === 1 && !family.statement)) return ownGuardOf(parsed, transition);
  const { guard } = parsed.source!.transitions[transition];
  const isInItsPlace = guard?.form === (family.statement ? 'statement' : 'clause') && guard.clause.file === undefined;
  return isInItsPlace ? guard.condition : undefined;
}

function label(parsed: ParsedNet, wants: readonly Want[]): string {
  const [{ guard, family }] = wants;
  const clauses = wants.flatMap((want) => clausesOf(parsed, want, Infinity));
  const [{ head, lines }] = clauses;
  const isReplacement = replacedBy(parsed, guard.transition, family) !== undefined && !head.startsWith('guard[');
  const tail = clauses.length > 1 ? ` (+${clauses.length - 1} more)` : '';
  return cutGuard(`${isReplacement ? 'should be' : head} ${lines.join(' ')}`, LONGEST_LABEL - tail.length) + tail;
}

function clausesOf(parsed: ParsedNet, { guard, family }: Want, width: number): Clause[] {
  if (family) return familyClauses(parsed.net!, family, width);
  const head = headOf(parsed, guard.transition);
  return [{ head, lines: wrapCondition(guard.condition, parsed.net!, width - head.length) }];
}

/** What stands before the guard once it is written: a clause, an instance's clause or a statement. */
function headOf({ net, source }: ParsedNet, index: number): string {
  const transition = net!.transitions[index];
  const { statement, isListed } = source!.transitions[index];
  if (isListed || statement.file !== undefined || statement.unit !== undefined)
    return `guard ${printName(transition)}:`;
  return transition.instance ? `guard[${transition.instance.indices.join(', ')}]:` : 'guard';
}

/** The reasons told are those of the first guard. */
function tooltipOf(session: Session, wants: readonly Want[], support: ClientSupport): MarkupContent {
  const { parsed, provisional, running } = session.snapshot;
  const [{ guard, family }] = wants;
  const shown = wants.slice(0, MOST_INSTANCES_IN_TOOLTIP);
  const hidden = wants.length - shown.length;
  const clauses = shown.flatMap((want) => clausesOf(parsed, want, TOOLTIP_WIDTH));
  const name = escapeMarkdown(parsed.net!.transitions[guard.transition].name);
  return markup(
    [
      codeBlock(firstLines(printClauses(clauses))),
      hidden > 0 ? `And ${counted(hidden, 'more instance')}.` : '',
      escapeMarkdown(family ? checkedSentences(family, parsed.source).join(' ') : ''),
      wants.length > 1 || (family && family.transitions.length > 1) ? `For example, ${name}:` : '',
      ...reasonParagraphs(session, guard, support),
      escapeMarkdown([effectSentence(guard), ...(family ? [] : guardRemarks(guard))].join(' ')),
      provisional ? `Exact, but the search for shorter guards ${running ? 'goes on' : 'was stopped'}.` : '',
    ],
    support,
  );
}

function firstLines(text: string): string {
  const lines = text.split('\n');
  const hidden = lines.length - MOST_LINES_OF_GUARDS;
  if (hidden <= 1) return text;
  return [...lines.slice(0, MOST_LINES_OF_GUARDS), `    // and ${counted(hidden, 'more line')}`].join('\n');
}
