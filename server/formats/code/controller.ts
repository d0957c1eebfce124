/** A verified net, made ready for any target language. */
import { allOf, TRUE, type Condition } from '../../../language/model/condition.js';
import { effectOf, enabledCondition } from '../../../language/model/firing.js';
import type { Arc, Named, Net, Transition } from '../../../language/model/net.js';
import { printArcs, printCondition, printName } from '../../../language/print.js';
import { asciiName, uniqueNames } from '../unique-names.js';
import { largestValue } from './expression.js';

export const FAULT_IMPOSSIBLE = 1;
export const FAULT_UNGRANTED = 2;

export interface ControllerPlace {
  /** Letters, digits and single inner underscores, distinct in any letter case. Legal once it has a prefix. */
  readonly stem: string;
  readonly comment: string;
  readonly initial: number;
}

export interface ControllerTransition {
  readonly stem: string;
  /** From 1, in declaration order; 0 stands for no transition. */
  readonly number: number;
  /** Its name, and its declaration. */
  readonly name: string;
  readonly comment: string;
  readonly controllable: boolean;
  /** Its inputs, its `when` and its guard. */
  readonly condition: Condition;
  /** What a firing adds to each place that it changes; a weight may be negative. */
  readonly effect: readonly Arc[];
}

export interface Controller {
  /** Starts with a letter. */
  readonly stem: string;
  readonly title: string;
  readonly net: Net;
  /** The signed integers of this width hold every token count, constant and partial sum. */
  readonly bits: 16 | 32 | 64;
  readonly places: readonly ControllerPlace[];
  readonly transitions: readonly ControllerTransition[];
}

/** With prefixes and suffixes, names stay within the 31 (external) and 63 characters that C99 tells apart. */
const LONGEST_NET_STEM = 20;
const LONGEST_NODE_STEM = 32;

/** `bounds` are the most tokens of each place under the written guards. Every text is safe inside a comment. */
export function planController(net: Net, bounds: readonly number[], name: string): Controller {
  const placeStems = stems(net.places, 'place');
  const transitionStems = stems(net.transitions, 'transition');
  const transitions = net.transitions.map((transition, index) => ({
    stem: transitionStems[index],
    number: index + 1,
    name: commentText(transition.name),
    comment: commentText(declaration(net, transition)),
    controllable: transition.controllable,
    condition: allOf([enabledCondition(net, transition), transition.guard ?? TRUE]),
    effect: Array.from(effectOf(transition), ([place, weight]) => ({ place, weight })),
  }));
  const largest = [
    ...bounds,
    ...transitions.flatMap(({ effect }) => effect.map(({ weight }) => Math.abs(weight))),
    ...transitions.map(({ condition }) => largestValue(condition, bounds)),
  ].reduce((a, b) => Math.max(a, b), 0);
  return {
    stem: stem(asciiName(name).replace(/^(?=\d)/, 'Net'), LONGEST_NET_STEM) || 'Net',
    title: commentText(name),
    net,
    // One short of each type's maximum: compilers warn of a comparison that the type alone decides.
    bits: largest < 2 ** 15 - 1 ? 16 : largest < 2 ** 31 - 1 ? 32 : 64,
    places: net.places.map(({ name, initial, spec }, index) => ({
      stem: placeStems[index],
      comment: `${commentText(name)}: at most ${bounds[index]}${spec ? ', spec' : ''}`,
      initial,
    })),
    transitions,
  };
}

function stem(name: string, longest: number): string {
  return asciiName(name).slice(0, longest).replace(/_$/, '');
}

function stems(nodes: readonly Named[], fallback: string): string[] {
  return uniqueNames(
    nodes.map(({ name }) => stem(name, LONGEST_NODE_STEM) || fallback),
    (name) => name.toLowerCase(),
  );
}

function declaration(net: Net, transition: Transition): string {
  const { when, guard } = transition;
  const clauses = [when && `when ${printCondition(when, net)}`, guard && `guard ${printCondition(guard, net)}`];
  return [`${printName(transition)}:`, printArcs(transition, net), ...clauses].filter(Boolean).join(' ');
}

const LONGEST_COMMENT = 200;

/** Leaves nothing that opens or closes a comment, a pragma or a trigraph, or that continues a line. */
function commentText(text: string): string {
  const short = text.length > LONGEST_COMMENT ? `${text.slice(0, LONGEST_COMMENT)}...` : text;
  return short.replace(/[^\p{L}\p{M}\p{N} -~]|[\\{}]/gu, '_').replace(/[(/](?=[*/])|\*(?=[)/])|\?(?=\?)/g, '$& ');
}
