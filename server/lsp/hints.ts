import type { InlayHint, Range } from 'vscode-languageserver';
import { guardEdits } from '../../language/edits.js';
import type { Net, Transition } from '../../language/model/net.js';
import { printCondition, wrapCondition } from '../../language/print.js';
import type { SourceMap } from '../../language/source-map.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { counted, guardRemarks, preventionSentence } from '../diagnostics/wording.js';
import type { Controller, Guard } from '../engine/results.js';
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

/** A hint for each guard that is missing or not exact. The instances of a family share theirs. */
export function hintsIn({ document, snapshot, settings }: Session, range: Range, support: ClientSupport): InlayHint[] {
  const { text, parsed, answer, provisional, running } = snapshot;
  const { net, source } = parsed;
  if (!settings.hints || !net || !source || answer?.status !== 'ok') return [];
  const visible = spanOf(document, range);
  return [...Map.groupBy(wantedGuards(answer), ({ transition }) => hintOffset(net, source, transition))]
    .filter(([offset]) => touches(visible, { start: offset, end: offset }))
    .map(([offset, guards]) => {
      const changes = guards.map(({ transition, condition }) => ({ transition, guard: condition }));
      const paragraphs = guards.length === 1 ? explainOne(net, guards[0]) : explainFamily(net, guards);
      if (provisional)
        paragraphs.push(`Exact, but the search for shorter guards ${running ? 'goes on' : 'was stopped'}.`);
      return {
        position: document.positionAt(offset),
        label: label(net, guards),
        tooltip: markup(paragraphs, support),
        textEdits: toLspEdits(document, guardEdits(text, parsed, changes)),
        paddingLeft: true,
        data: { uri: document.uri, revision: snapshot.revision } satisfies HintData,
      };
    });
}

/** An editor goes on showing a hint for a moment after an edit. Resolving such a hint takes its edits away. */
export function resolveHint(hint: InlayHint, sessions: Sessions): InlayHint {
  const data: HintData | undefined = hint.data;
  const current = data !== undefined && sessions.get(data.uri)?.snapshot.revision === data.revision;
  return current ? hint : { ...hint, textEdits: [] };
}

function wantedGuards({ guards, findings }: Controller): Guard[] {
  const wanting = new Set(inexactTransitions(findings));
  return guards.filter(({ transition }) => wanting.has(transition));
}

function hintOffset(net: Net, source: SourceMap, transition: number): number {
  const { guard, guardOffset } = source.transitions[transition];
  return guard && !net.transitions[transition].instance ? guard.condition.end : guardOffset;
}

function label(net: Net, [first, ...others]: readonly Guard[]): string {
  const transition = net.transitions[first.transition];
  const head = transition.guard && !transition.instance ? 'should be' : keyword(transition);
  const tail = others.length > 0 ? ` (+${others.length} more)` : '';
  return shortened(`${head} ${printCondition(first.condition, net)}`, LONGEST_LABEL - tail.length) + tail;
}

function keyword({ instance }: Transition): string {
  return instance ? `guard[${instance.indices.join(', ')}]:` : 'guard';
}

/** Cuts after an `and` or `or` where it can, and always between words: half a number would mislead. */
function shortened(text: string, room: number): string {
  if (text.length <= room) return text;
  const start = text.slice(0, room - 1);
  return `${(/^.* (?:and|or) /.exec(start) ?? /^.* /.exec(start))?.[0] ?? ''}…`;
}

function explainOne(net: Net, guard: Guard): string[] {
  return [
    guardBlock(net, [guard]),
    `False in ${counted(guard.critical, 'critical marking')}, true in ${counted(guard.sound, 'sound marking')}.`,
    prevention(net, guard),
    ...guardRemarks(guard).map(escapeMarkdown),
  ];
}

function explainFamily(net: Net, guards: readonly Guard[]): string[] {
  const shown = guards.slice(0, MOST_INSTANCES_IN_TOOLTIP);
  const counts = shown.map(({ transition, critical, sound }) => {
    const name = escapeMarkdown(net.transitions[transition].name);
    return `- ${name}: ${counted(critical, 'critical marking')}, ${counted(sound, 'sound marking')}`;
  });
  if (guards.length > shown.length) counts.push(`- and ${counted(guards.length - shown.length, 'more instance')}`);
  return [guardBlock(net, shown), prevention(net, guards[0]), counts.join('\n')];
}

function prevention(net: Net, { transition, prevents }: Guard): string {
  return `**Without it:** ${escapeMarkdown(preventionSentence(net, transition, prevents))}`;
}

function guardBlock(net: Net, guards: readonly Guard[]): string {
  const clauses = guards.map(({ transition, condition }) => {
    const head = keyword(net.transitions[transition]);
    return `${head} ${wrapCondition(condition, net, TOOLTIP_WIDTH - head.length).join('\n    ')}`;
  });
  return codeBlock(clauses.join('\n'));
}
