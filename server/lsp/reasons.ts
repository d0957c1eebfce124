/** The reasons of a guard, for a hover or a hint's tooltip. */
import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { printCondition } from '../../language/printing/print.js';
import { dangerText, dangerTrace, purposePhrase } from '../diagnostics/reason-wording.js';
import { counted, cutCondition, transitionNames } from '../diagnostics/wording.js';
import type { Guard, Reason } from '../engine/results.js';
import type { ClientSupport } from './client-support.js';
import { escapeMarkdown, inlineCode } from './markdown.js';
import { REPLAY_TRACE_COMMAND } from './protocol.js';
import type { Session } from './synthesis/session.js';

/** The search goes on after that, and the next hover finds it done. */
const PATIENCE_MS = 3000;
const MOST_CLAUSES = 8;
const LONGEST_LINKED_TRACE = 2000;

/** The guard with all its reasons, if they can be had soon. With `asWritten`, it is the written one if that is exact. */
export async function withAllReasons(session: Session, guard: Guard, asWritten = false): Promise<Guard> {
  const isWritten = asWritten && session.snapshot.parsed.net?.transitions[guard.transition].guard !== undefined;
  if (!isWritten && guard.reasons?.every(({ partial }) => !partial)) return guard;
  const asked = session.reasons({ guards: [guard], asWritten });
  return (await Promise.race([asked, pause(PATIENCE_MS, undefined, { ref: false })]))?.[0] ?? guard;
}

/** `reasonParagraphs` of the written guard if that is exact, else of `guard`. None if the text changes meanwhile. */
export async function reasonsInForce(session: Session, guard: Guard, support: ClientSupport): Promise<string[]> {
  const { revision } = session.snapshot;
  const reasoned = await withAllReasons(session, guard, true);
  if (session.snapshot.revision !== revision) return [];
  const isOther = !isDeepStrictEqual(reasoned.condition, guard.condition);
  return [isOther ? 'The written guard does the same:' : '', ...reasonParagraphs(session, reasoned, support)];
}

/** Markdown: for each clause what it is there for and what happens without it, then the plainer guard if there is one. */
export function reasonParagraphs(session: Session, guard: Guard, support: ClientSupport): string[] {
  const { reasons = [], plainer } = guard;
  const net = session.snapshot.parsed.net!;
  const hidden = reasons.length - MOST_CLAUSES;
  return [
    ...reasons.slice(0, MOST_CLAUSES).map((reason) => reasonParagraph(session, guard.transition, reason, support)),
    hidden > 0 ? `${inlineCode('pnguard explain')} has the reasons for ${counted(hidden, 'more clause')}.` : '',
    plainer ? `A little longer, but plainer: ${inlineCode(printCondition(plainer, net))}` : '',
  ];
}

function reasonParagraph(session: Session, transition: number, reason: Reason, support: ClientSupport): string {
  const { source } = session.snapshot.parsed;
  const net = session.snapshot.parsed.net!;
  const purpose = `${inlineCode(cutCondition(net, reason.clause))} **${escapeMarkdown(purposePhrase(net, reason.requirements, source))}.**`;
  const danger = dangerText(net, transition, reason, source);
  if (!danger || !reason.danger) return purpose;
  const trace = transitionNames(net, dangerTrace(transition, reason.danger));
  const isLinked = support.view && support.markdown && trace.length <= LONGEST_LINKED_TRACE;
  const link = isLinked ? ` ${replayLink(session.document.uri, trace)}` : '';
  const evidence = danger.lines.map((line) => `- ${escapeMarkdown(line)}`);
  return [`${purpose} ${escapeMarkdown(danger.sentence)}${link}`, ...evidence].join('\n');
}

function replayLink(uri: string, trace: readonly string[]): string {
  const query = encodeURIComponent(JSON.stringify([uri, trace]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `[Replay](command:${REPLAY_TRACE_COMMAND}?${query})`;
}
