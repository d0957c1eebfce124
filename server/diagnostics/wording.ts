/** The engine's answers in a control engineer's words. Plain text: escape it before it goes into Markdown or HTML. */
import { conditionSize, type Condition } from '../../language/model/condition.js';
import { isEnabled, takenBy } from '../../language/model/firing.js';
import { partsOf, type LabelledCondition, type Marking, type Named, type Net } from '../../language/model/net.js';
import { markingNotation } from '../../language/model/notation.js';
import { printCondition } from '../../language/print.js';
import { grouped } from '../../language/problem.js';
import type { Progress } from '../engine/meter.js';
import type { FoundGuard, Guard, Loss, Requirement, Witness } from '../engine/results.js';

const TRACE_HEAD = 12;
const TRACE_TAIL = 12;
const MOST_MARKED_PLACES = 40;
const LONGEST_QUOTED_CONDITION = 80;

/** `1 guard`, `21,581 markings`. */
export function counted(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

export function capitalised(phrase: string): string {
  return phrase[0].toUpperCase() + phrase.slice(1);
}

export function quoted({ name }: Named): string {
  return `'${name}'`;
}

/** The condition's text, if it is short enough for the middle of a sentence. */
export function shortCondition(net: Net, condition: Condition): string | undefined {
  const text = printCondition(condition, net);
  return text.length <= LONGEST_QUOTED_CONDITION ? text : undefined;
}

/** The paper's notation, cut short when very many places are marked. */
export function markingPhrase(net: Net, marking: Marking): string {
  const marked = marking.flatMap((tokens, place) => (tokens > 0 ? place : []));
  if (marked.length <= MOST_MARKED_PLACES) return markingNotation(net, marking);
  const shown = marking.map((tokens, place) => (place < marked[MOST_MARKED_PLACES] ? tokens : 0));
  return `${markingNotation(net, shown)} ... (${counted(marked.length, 'marked place')} in all)`;
}

/** The marked places and their tokens. */
export function namedMarking(net: Net, marking: Marking): Record<string, number> {
  return Object.fromEntries(marking.flatMap((tokens, place) => (tokens > 0 ? [[net.places[place].name, tokens]] : [])));
}

export function transitionNames(net: Net, transitions: readonly number[]): string[] {
  return transitions.map((transition) => net.transitions[transition].name);
}

/** `t1, t2, t1`, without its middle when very long. */
export function tracePhrase(net: Net, trace: readonly number[]): string {
  const names = (part: readonly number[]): string => transitionNames(net, part).join(', ');
  const skipped = trace.length - TRACE_HEAD - TRACE_TAIL;
  if (skipped < 6) return names(trace);
  return `${names(trace.slice(0, TRACE_HEAD))}, ... ${grouped(skipped)} more ..., ${names(trace.slice(-TRACE_TAIL))}`;
}

export function witnessLines(net: Net, { marking, trace, mayDetour }: Witness): string[] {
  return trace.length === 0
    ? [`Initial marking: ${markingPhrase(net, marking)}`]
    : [
        `Marking: ${markingPhrase(net, marking)}`,
        `${mayDetour ? 'Trace' : 'Shortest trace'}: ${tracePhrase(net, trace)}`,
      ];
}

/** A noun phrase: `the forbid 'overload'`, `the ban on deadlock`. */
export function requirementPhrase(net: Net, requirement: Requirement): string {
  switch (requirement.kind) {
    case 'forbid':
      return statementPhrase(net, 'forbid', net.forbids, requirement.index);
    case 'goal':
      return statementPhrase(net, 'goal', net.goals, requirement.index);
    case 'spec':
      return `the spec place ${quoted(net.places[requirement.place])}`;
    case 'spec-part':
      return `the rule on ${quoted(net.transitions[requirement.transition])}`;
    case 'deadlock':
      return 'the ban on deadlock';
    case 'live':
      return `the requirement 'live ${net.transitions[requirement.transition].name}'`;
  }
}

function statementPhrase(net: Net, keyword: string, all: readonly LabelledCondition[], index: number): string {
  const { label, condition } = all[index];
  const name = label ?? shortCondition(net, condition);
  if (name !== undefined) return `the ${keyword} '${name}'`;
  return all.length === 1 ? `the ${keyword}` : `${keyword} number ${index + 1}`;
}

/** What is wrong in `marking`, as a clause that can follow "where". */
export function failureClause(net: Net, requirement: Requirement, marking: Marking): string {
  switch (requirement.kind) {
    case 'forbid':
      return `${requirementPhrase(net, requirement)} is broken`;
    case 'spec': {
      const transition = net.transitions[requirement.transition];
      const held = marking[requirement.place];
      const arcs = partsOf(transition).flatMap((part) => (takenBy(net, part, marking) ?? part.alternatives[0]).inputs);
      const needed = arcs.find((arc) => arc.place === requirement.place)?.weight ?? 1;
      const lack = held === 0 ? 'is empty' : `holds ${held} of the ${counted(needed, 'token')} it takes`;
      return `the uncontrollable ${quoted(transition)} can occur although ${requirementPhrase(net, requirement)} ${lack}`;
    }
    case 'spec-part':
      return `the uncontrollable ${quoted(net.transitions[requirement.transition])} can occur although the specification rules it out`;
    case 'deadlock':
      return net.transitions.some((transition) => isEnabled(net, transition, marking))
        ? 'every enabled transition has to be held back, which is a deadlock'
        : 'nothing can fire: a deadlock';
    case 'goal':
      return `no permitted firings lead to ${requirementPhrase(net, requirement)}`;
    case 'live':
      return `no permitted firings let the live transition ${quoted(net.transitions[requirement.transition])} fire again`;
  }
}

/** Why a marking must not be entered; "here" is the marking that the loss starts from. */
export function lossSentence(net: Net, loss: Loss): string {
  return loss.trace.length === 0
    ? `Here ${failureClause(net, loss.requirement, loss.marking)}.`
    : `From here the uncontrollable ${tracePhrase(net, loss.trace)} can lead to ${outcome(net, loss)}.`;
}

/** What firing `transition` in the critical marking would lead to. */
export function preventionSentence(
  net: Net,
  transition: number,
  { witness, loss }: NonNullable<Guard['prevents']>,
): string {
  return `Firing ${quoted(net.transitions[transition])} in ${markingPhrase(net, witness.marking)} ${consequence(net, loss)}.`;
}

/** What a firing does, given the loss that starts where it leads. */
export function consequence(net: Net, loss: Loss): string {
  return loss.trace.length === 0
    ? `leads to ${outcome(net, loss)}`
    : `lets the uncontrollable ${tracePhrase(net, loss.trace)} lead to ${outcome(net, loss)}`;
}

function outcome(net: Net, { marking, requirement }: Loss): string {
  return `${markingPhrase(net, marking)}, where ${failureClause(net, requirement, marking)}`;
}

/** Whether the guard is known to be minimal, and whether the paper's method had to leave its two forms. */
export function guardRemarks(guard: FoundGuard): string[] {
  const remarks: string[] = [];
  if (guard.minimalAmong && conditionSize(guard.condition) > 0) remarks.push(`Minimal among ${guard.minimalAmong}.`);
  if (guard.paperTooLong) {
    remarks.push("The paper's method was given up here, as its guard grew too long; this one is from a wider search.");
  } else if (guard.paperUsesUpperBounds) {
    remarks.push("The paper's method needs upper bounds here: neither of its two forms can be exact (Remark 3).");
  }
  return remarks;
}

/** `exploring, 1,200,000 markings`, `finding guard 3 of 10`. */
export function progressPhrase({ phase, markings, guards }: Progress): string {
  if (phase === 'monitors') return 'finding monitors';
  if (phase === 'guards')
    return guards ? `finding guard ${Math.min(guards.done + 1, guards.total)} of ${guards.total}` : 'finding guards';
  return markings === undefined ? phase : `${phase}, ${counted(markings, 'marking')}`;
}
