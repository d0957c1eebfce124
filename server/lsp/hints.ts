import type { InlayHint, MarkupContent, Range } from 'vscode-languageserver';
import { guardEdits } from '../../language/edits.js';
import type { ParsedNet } from '../../language/parse.js';
import { printCondition, printName, wrapCondition } from '../../language/print.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { counted, cutGuard, effectSentence, guardRemarks } from '../diagnostics/wording.js';
import type { Controller, Guard } from '../engine/results.js';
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
const MOST_INSTANCES_IN_TOOLTIP = 12;

/** The text that a hint is for. */
interface HintData {
  readonly uri: string;
  readonly revision: number;
  readonly offset: number;
}

/** A hint for each guard that is missing or not exact. Transitions that stand in one statement share theirs. */
export function hintsIn(session: Session, range: Range, support: ClientSupport): InlayHint[] {
  const { document, snapshot, settings } = session;
  const { text, parsed, answer } = snapshot;
  const { net, source } = parsed;
  if (!settings.hints || !net || !source || answer?.status !== 'ok') return [];
  const visible = spanOf(document, range);
  return [...Map.groupBy(wantedGuards(answer), ({ transition }) => hintOffset(parsed, transition))]
    .filter(([offset]) => touches(visible, { start: offset, end: offset }))
    .map(([offset, guards]) => {
      const changes = guards.map(({ transition, condition }) => ({ transition, guard: condition }));
      return {
        position: document.positionAt(offset),
        label: label(parsed, guards),
        tooltip: tooltipOf(session, guards, support),
        textEdits: toLspEdits(document, guardEdits(text, parsed, changes)),
        paddingLeft: true,
        data: { uri: document.uri, revision: snapshot.revision, offset } satisfies HintData,
      };
    });
}

/** Completes the reasons in a hint's tooltip. If the hint is not for the text as it stands, it loses its edits. */
export async function resolveHint(hint: InlayHint, sessions: Sessions, support: ClientSupport): Promise<InlayHint> {
  const data: HintData | undefined = hint.data;
  const session = data && sessions.get(data.uri);
  const isCurrent = (): boolean => session?.snapshot.revision === data?.revision;
  if (!session || !isCurrent()) return { ...hint, textEdits: [] };
  const { parsed, answer } = session.snapshot;
  const wanted = answer?.status === 'ok' ? wantedGuards(answer) : [];
  const [first, ...others] = wanted.filter(({ transition }) => hintOffset(parsed, transition) === data.offset);
  if (!first) return hint;
  const guards = [await withAllReasons(session, first), ...others];
  return isCurrent() ? { ...hint, tooltip: tooltipOf(session, guards, support) } : { ...hint, textEdits: [] };
}

function wantedGuards({ guards, findings }: Controller): Guard[] {
  const wanting = new Set(inexactTransitions(findings));
  return guards.filter(({ transition }) => wanting.has(transition));
}

function hintOffset(parsed: ParsedNet, transition: number): number {
  const { statement, guardOffset } = parsed.source!.transitions[transition];
  const ownGuard = ownGuardOf(parsed, transition);
  if (ownGuard) return ownGuard.end;
  return statement.file === undefined ? guardOffset : statementOf(parsed, transition).end;
}

function label(parsed: ParsedNet, [first, ...others]: readonly Guard[]): string {
  const head = ownGuardOf(parsed, first.transition) ? 'should be' : headOf(parsed, first.transition);
  const tail = others.length > 0 ? ` (+${others.length} more)` : '';
  return cutGuard(`${head} ${printCondition(first.condition, parsed.net!)}`, LONGEST_LABEL - tail.length) + tail;
}

/** What stands before the guard once it is written: a clause, an instance's clause or a statement. */
function headOf({ net, source }: ParsedNet, index: number): string {
  const transition = net!.transitions[index];
  const { statement, isListed } = source!.transitions[index];
  if (isListed || statement.file !== undefined || statement.unit !== undefined)
    return `guard ${printName(transition)}:`;
  return transition.instance ? `guard[${transition.instance.indices.join(', ')}]:` : 'guard';
}

/** `guards[0]` is the one whose reasons are told. */
function tooltipOf(session: Session, guards: readonly Guard[], support: ClientSupport): MarkupContent {
  const { parsed, provisional, running } = session.snapshot;
  const [first] = guards;
  const shown = guards.slice(0, MOST_INSTANCES_IN_TOOLTIP);
  const hidden = guards.length - shown.length;
  const name = escapeMarkdown(parsed.net!.transitions[first.transition].name);
  return markup(
    [
      guardBlock(parsed, shown),
      hidden > 0 ? `And ${counted(hidden, 'more instance')}.` : '',
      guards.length > 1 ? `For example, ${name}:` : '',
      ...reasonParagraphs(session, first, support),
      escapeMarkdown([effectSentence(first), ...guardRemarks(first)].join(' ')),
      provisional ? `Exact, but the search for shorter guards ${running ? 'goes on' : 'was stopped'}.` : '',
    ],
    support,
  );
}

function guardBlock(parsed: ParsedNet, guards: readonly Guard[]): string {
  const clauses = guards.map(({ transition, condition }) => {
    const head = headOf(parsed, transition);
    return `${head} ${wrapCondition(condition, parsed.net!, TOOLTIP_WIDTH - head.length).join('\n    ')}`;
  });
  return codeBlock(clauses.join('\n'));
}
