/** The engine's answers in a control engineer's words. Plain text: escape it before it goes into Markdown or HTML. */
import { conditionSize, type Condition } from '../../language/model/condition.js';
import { isEnabled, takenBy } from '../../language/model/firing.js';
import { partsOf, type LabelledCondition, type Marking, type Named, type Net } from '../../language/model/net.js';
import { markingNotation, notationOrder } from '../../language/model/notation.js';
import { printCondition, printName } from '../../language/printing/print.js';
import { grouped } from '../../language/problem.js';
import type { SourceMap } from '../../language/source-map.js';
import type { Progress } from '../engine/meter.js';
import type { FoundGuard, Guard, Loss, Requirement, Witness } from '../engine/results.js';

/** A trace with more entries than its head and tail, and a few, loses its middle. */
const MOST_DIGITS_WRITTEN_OUT = 12;
const TRACE_HEAD = 6;
const TRACE_TAIL = 10;
const FEWEST_SKIPPED = 5;
const FEWEST_REPEATS_COUNTED = 4;
const MOST_PLACES = 10;
const MOST_LISTED = 4;
const LONGEST_QUOTED_CONDITION = 80;
const AS_AT_START = 'as at the start';

/** `1 guard`, `21,581 markings`. */
export function counted(count: number | bigint, noun: string): string {
  return `${grouped(count)} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** `21,581`, but `3.8e23`. */
export function briefCount(count: bigint): string {
  const digits = String(count);
  if (digits.length <= MOST_DIGITS_WRITTEN_OUT) return grouped(count);
  return `${(Number(digits.slice(0, 3)) / 100).toFixed(1)}e${digits.length - 1}`;
}

export function capitalised(phrase: string): string {
  return phrase[0].toUpperCase() + phrase.slice(1);
}

/** `a, b and c`, or `a, b, c and 5 more`. */
export function listed(phrases: readonly string[]): string {
  const shown =
    phrases.length > MOST_LISTED
      ? [...phrases.slice(0, MOST_LISTED - 1), `${grouped(phrases.length - MOST_LISTED + 1)} more`]
      : phrases;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

export function quoted({ name }: Named): string {
  return `'${name}'`;
}

/** The condition's text, if it is short enough for the middle of a sentence. */
export function shortCondition(net: Net, condition: Condition): string | undefined {
  const text = printCondition(condition, net);
  return text.length <= LONGEST_QUOTED_CONDITION ? text : undefined;
}

/** Its text, cut to fit the middle of a sentence. */
export function cutCondition(net: Net, condition: Condition): string {
  return cutGuard(printCondition(condition, net), LONGEST_QUOTED_CONDITION);
}

/** Cuts after an `and` or `or` where it can, and always between words: half a number would mislead. */
export function cutGuard(text: string, room: number): string {
  if (text.length <= room) return text;
  const start = text.slice(0, room - 1);
  return `${(/^.* (?:and|or) /.exec(start) ?? /^.* /.exec(start))?.[0] ?? ''}…`;
}

/**
 * The paper's notation where few places are marked, else the difference from the initial marking. If that has to be
 * cut, the places that `matter` stay, and then those that have gained tokens.
 */
export function markingPhrase(net: Net, marking: Marking, matter: readonly number[] = []): string {
  const marked = marking.filter((tokens) => tokens > 0).length;
  if (marked <= MOST_PLACES) return markingNotation(net, marking);
  const changed = notationOrder(net).filter((place) => marking[place] !== net.places[place].initial);
  if (changed.length === 0) return AS_AT_START;
  const mattering = new Set(matter);
  const rank = (place: number): number =>
    mattering.has(place) ? 0 : marking[place] > net.places[place].initial ? 1 : 2;
  const shown = changed.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_PLACES);
  const entries = shown.map((place) => `${printName(net.places[place])} = ${marking[place]}`);
  if (changed.length > shown.length) entries.push(`and ${counted(changed.length - shown.length, 'more change')}`);
  return `${AS_AT_START}, but ${entries.join(', ')}`;
}

/** The marked places and their tokens. */
export function namedMarking(net: Net, marking: Marking): Record<string, number> {
  return Object.fromEntries(marking.flatMap((tokens, place) => (tokens > 0 ? [[net.places[place].name, tokens]] : [])));
}

export function transitionNames(net: Net, transitions: readonly number[]): string[] {
  return transitions.map((transition) => net.transitions[transition].name);
}

/** `t1, t2 (50 times), t1`, without its middle when long; each name in `quote`s. */
export function tracePhrase(net: Net, trace: readonly number[], quote = ''): string {
  const entries = traceEntries(net, trace, quote);
  const text = (part: typeof entries): string => part.map((entry) => entry.text).join(', ');
  const middle = entries.slice(TRACE_HEAD, -TRACE_TAIL);
  if (middle.length < FEWEST_SKIPPED) return text(entries);
  const skipped = middle.reduce((sum, { firings }) => sum + firings, 0);
  return `${text(entries.slice(0, TRACE_HEAD))}, ... ${grouped(skipped)} more ..., ${text(entries.slice(-TRACE_TAIL))}`;
}

function traceEntries(net: Net, trace: readonly number[], quote: string): { text: string; firings: number }[] {
  const runs: { transition: number; firings: number }[] = [];
  for (const transition of trace) {
    if (runs.at(-1)?.transition !== transition) runs.push({ transition, firings: 0 });
    runs.at(-1)!.firings++;
  }
  return runs.flatMap(({ transition, firings }) => {
    const name = quote + net.transitions[transition].name + quote;
    if (firings >= FEWEST_REPEATS_COUNTED) return { text: `${name} (${grouped(firings)} times)`, firings };
    return Array.from({ length: firings }, () => ({ text: name, firings: 1 }));
  });
}

export function witnessLines(net: Net, { marking, trace, mayDetour }: Witness, matter?: readonly number[]): string[] {
  const phrase = markingPhrase(net, marking, matter);
  if (trace.length === 0) return [phrase === AS_AT_START ? `Marking: ${phrase}` : `Initial marking: ${phrase}`];
  return [`Marking: ${phrase}`, `${mayDetour ? 'Trace' : 'Shortest trace'}: ${tracePhrase(net, trace)}`];
}

/** A noun phrase: `the forbid 'overload'`, `the ban on deadlock`. Only `source` has the label of a rule. */
export function requirementPhrase(net: Net, requirement: Requirement, source?: SourceMap): string {
  switch (requirement.kind) {
    case 'forbid':
      return statementPhrase(net, 'forbid', net.forbids, requirement.index);
    case 'goal':
      return statementPhrase(net, 'goal', net.goals, requirement.index);
    case 'spec':
      return `the spec place ${quoted(net.places[requirement.place])}`;
    case 'spec-part': {
      const label = source?.transitions[requirement.transition].parts[requirement.part].label;
      return label === undefined
        ? `the rule on ${quoted(net.transitions[requirement.transition])}`
        : `the rule '${label}'`;
    }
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
export function failureClause(net: Net, requirement: Requirement, marking: Marking, source?: SourceMap): string {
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
      return `the uncontrollable ${quoted(net.transitions[requirement.transition])} can occur although ${requirementPhrase(net, requirement, source)} does not permit it`;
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
    : `From here the uncontrollable ${tracePhrase(net, loss.trace, "'")} can follow, which ${harm(net, loss)}.`;
}

/** What a firing does, given the loss that starts where it leads. */
export function consequence(net: Net, loss: Loss, source?: SourceMap): string {
  const follows =
    loss.trace.length > 0 ? `lets the uncontrollable ${tracePhrase(net, loss.trace, "'")} follow, which ` : '';
  return follows + harm(net, loss, source);
}

function harm(net: Net, { marking, requirement }: Loss, source?: SourceMap): string {
  switch (requirement.kind) {
    case 'forbid':
      return `breaks ${requirementPhrase(net, requirement)}`;
    case 'goal':
      return `puts ${requirementPhrase(net, requirement)} out of reach`;
    default:
      return `leads to a marking where ${failureClause(net, requirement, marking, source)}`;
  }
}

/** Its critical and its sound markings, in plain words. */
export function effectSentence({ critical, sound }: Guard): string {
  return `It holds the transition back in ${counted(critical, 'marking')}, and lets it fire in ${grouped(sound)}.`;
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
