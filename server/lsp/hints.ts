import type { InlayHint, Range } from 'vscode-languageserver';
import { guardEdits } from '../../language/edits.js';
import type { Net } from '../../language/model/net.js';
import type { ParsedNet } from '../../language/parse.js';
import { printCondition, printName, wrapCondition } from '../../language/print.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { counted, guardRemarks, preventionSentence } from '../diagnostics/wording.js';
import type { Controller, Guard } from '../engine/results.js';
import { ownGuardOf, statementOf } from './anchors.js';
import type { ClientSupport } from './client-support.js';
import { codeBlock, escapeMarkdown, markup } from './markdown.js';
import { spanOf, toLspEdits, touches } from './ranges.js';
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
}

/** A hint for each guard that is missing or not exact. Transitions that stand in one statement share theirs. */
export function hintsIn({ document, snapshot, settings }: Session, range: Range, support: ClientSupport): InlayHint[] {
  const { text, parsed, answer, provisional, running } = snapshot;
  const { net, source } = parsed;
  if (!settings.hints || !net || !source || answer?.status !== 'ok') return [];
  const visible = spanOf(document, range);
  return [...Map.groupBy(wantedGuards(answer), ({ transition }) => hintOffset(parsed, transition))]
    .filter(([offset]) => touches(visible, { start: offset, end: offset }))
    .map(([offset, guards]) => {
      const changes = guards.map(({ transition, condition }) => ({ transition, guard: condition }));
      const paragraphs = guards.length === 1 ? explainOne(parsed, guards[0]) : explainSeveral(parsed, guards);
      if (provisional)
        paragraphs.push(`Exact, but the search for shorter guards ${running ? 'goes on' : 'was stopped'}.`);
      return {
        position: document.positionAt(offset),
        label: label(parsed, guards),
        tooltip: markup(paragraphs, support),
        textEdits: toLspEdits(document, guardEdits(text, parsed, changes)),
        paddingLeft: true,
        data: { uri: document.uri, revision: snapshot.revision } satisfies HintData,
      };
    });
}

/** Whether a hint that `hintsIn` gave is for the text as it stands. */
export function isCurrent(hint: InlayHint, sessions: Sessions): boolean {
  const data: HintData | undefined = hint.data;
  return data !== undefined && sessions.get(data.uri)?.snapshot.revision === data.revision;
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
  return shortened(`${head} ${printCondition(first.condition, parsed.net!)}`, LONGEST_LABEL - tail.length) + tail;
}

/** What stands before the guard once it is written: a clause, an instance's clause or a statement. */
function headOf({ net, source }: ParsedNet, index: number): string {
  const transition = net!.transitions[index];
  const { statement, isListed } = source!.transitions[index];
  if (isListed || statement.file !== undefined || statement.unit !== undefined)
    return `guard ${printName(transition)}:`;
  return transition.instance ? `guard[${transition.instance.indices.join(', ')}]:` : 'guard';
}

/** Cuts after an `and` or `or` where it can, and always between words: half a number would mislead. */
function shortened(text: string, room: number): string {
  if (text.length <= room) return text;
  const start = text.slice(0, room - 1);
  return `${(/^.* (?:and|or) /.exec(start) ?? /^.* /.exec(start))?.[0] ?? ''}…`;
}

function explainOne(parsed: ParsedNet, guard: Guard): string[] {
  const net = parsed.net!;
  return [
    guardBlock(parsed, [guard]),
    `False in ${counted(guard.critical, 'critical marking')}, true in ${counted(guard.sound, 'sound marking')}.`,
    ...prevention(net, guard),
    ...guardRemarks(guard).map(escapeMarkdown),
  ];
}

function explainSeveral(parsed: ParsedNet, guards: readonly Guard[]): string[] {
  const net = parsed.net!;
  const shown = guards.slice(0, MOST_INSTANCES_IN_TOOLTIP);
  const counts = shown.map(({ transition, critical, sound }) => {
    const name = escapeMarkdown(net.transitions[transition].name);
    return `- ${name}: ${counted(critical, 'critical marking')}, ${counted(sound, 'sound marking')}`;
  });
  if (guards.length > shown.length) counts.push(`- and ${counted(guards.length - shown.length, 'more instance')}`);
  return [guardBlock(parsed, shown), ...prevention(net, guards[0]), counts.join('\n')];
}

function prevention(net: Net, { transition, prevents }: Guard): string[] {
  return prevents ? [`**Without it:** ${escapeMarkdown(preventionSentence(net, transition, prevents))}`] : [];
}

function guardBlock(parsed: ParsedNet, guards: readonly Guard[]): string {
  const clauses = guards.map(({ transition, condition }) => {
    const head = headOf(parsed, transition);
    return `${head} ${wrapCondition(condition, parsed.net!, TOOLTIP_WIDTH - head.length).join('\n    ')}`;
  });
  return codeBlock(clauses.join('\n'));
}
