/** A verified net, made ready for any target language. */
import { allOf, TRUE } from '../../../language/model/condition.js';
import { enabledCondition } from '../../../language/model/firing.js';
import type { Net, Transition } from '../../../language/model/net.js';
import { printArcs, printCondition, printName } from '../../../language/printing/print.js';
import type { Arbiter, CodeOptions } from '../targets.js';
import { largestCount, planEffect, type Effect } from './effect.js';
import { IMPOSSIBLE, UNGRANTED, type Fault } from './faults.js';
import { formulaOf, largestValue, type Formula } from './formula.js';
import { commentText } from './lines.js';
import { loadChecks, type LoadCheck } from './load-checks.js';
import { stemsOf } from './names/naming.js';

export interface ControllerPlace {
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
  /** It is enabled, and its guard holds. */
  readonly mayFire: Formula;
  readonly effect: Effect;
}

export interface Controller {
  readonly stem: string;
  readonly title: string;
  /** The signed integers of this width hold every token count, constant and partial sum. */
  readonly bits: 16 | 32 | 64;
  readonly places: readonly ControllerPlace[];
  readonly transitions: readonly ControllerTransition[];
  readonly arbiter: Arbiter;
  /** Present when the program may load a marking. */
  readonly loadChecks?: readonly LoadCheck[];
  readonly faults: readonly Fault[];
}

/** `bounds` are the most tokens of each place under the written guards. Every text is safe inside a comment. */
export function planController(net: Net, bounds: readonly number[], name: string, options: CodeOptions): Controller {
  const stems = stemsOf(net, name, options);
  const transitions = net.transitions.map((transition, index) => ({
    stem: stems.transitions[index],
    number: index + 1,
    name: commentText(transition.name),
    comment: commentText(declaration(net, transition)),
    controllable: transition.controllable,
    mayFire: formulaOf(allOf([enabledCondition(net, transition), transition.guard ?? TRUE]), net),
    effect: planEffect(net, transition),
  }));
  const checks = options.load ? loadChecks(net, bounds) : undefined;
  return {
    stem: stems.net,
    title: commentText(name),
    bits: bitsFor(bounds, transitions, checks),
    places: net.places.map(({ name, initial, spec }, index) => ({
      stem: stems.places[index],
      comment: `${commentText(name)}: at most ${bounds[index]}${spec ? ', spec' : ''}`,
      initial,
    })),
    transitions,
    arbiter: options.arbiter ?? 'first',
    loadChecks: checks,
    faults: [IMPOSSIBLE, UNGRANTED, ...(checks ?? []).map(({ fault }) => fault)],
  };
}

function bitsFor(
  bounds: readonly number[],
  transitions: readonly ControllerTransition[],
  checks: readonly LoadCheck[] = [],
): Controller['bits'] {
  const formulas = [
    ...transitions.flatMap(({ mayFire, effect }) => [mayFire, ...effect.choices.flat().map(({ open }) => open)]),
    ...checks.map(({ refuses }) => refuses),
  ];
  const largest = [
    ...bounds,
    ...transitions.map(({ effect }) => largestCount(effect, bounds)),
    ...formulas.map((formula) => largestValue(formula, bounds)),
  ].reduce((a, b) => Math.max(a, b), 0);
  // One short of each type's maximum: compilers warn of a comparison that the type alone decides.
  return largest < 2 ** 15 - 1 ? 16 : largest < 2 ** 31 - 1 ? 32 : 64;
}

function declaration(net: Net, transition: Transition): string {
  const { when, guard } = transition;
  const clauses = [when && `when ${printCondition(when, net)}`, guard && `guard ${printCondition(guard, net)}`];
  return [`${printName(transition)}:`, printArcs(transition, net), ...clauses].filter(Boolean).join(' ');
}
