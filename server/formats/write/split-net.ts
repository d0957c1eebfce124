/** Splits a net into what a format can say and the overlay with the rest; see overlay-text.ts. */
import { MIRRORED_RELATION } from '../../../language/model/relations.js';
import type { Condition, Relation } from '../../../language/model/condition.js';
import { addArcs } from '../../../language/model/firing.js';
import {
  MAX_TOKENS,
  type Alternative,
  type Arc,
  type Named,
  type Net,
  type Transition,
} from '../../../language/model/net.js';
import { printNet } from '../../../language/printing/print.js';
import { counted } from '../../diagnostics/wording.js';
import { choicesOf, hasChoices, withPartsMerged } from '../choices.js';
import { escapeOverlay, exportedChoices, exportedIds, exportedNames, type ExportedNode } from '../overlay-text.js';
import { whenAll } from '../read/build-net.js';
import type { Tests } from '../read/draft.js';
import { TokenRanges, type FiringRule, type TokenRange } from '../read/firing-rule.js';

export interface SplitNode extends ExportedNode {
  /** The name of the net's node that it stands for. */
  readonly origin: string;
}

export interface SplitNet {
  readonly name?: string;
  readonly places: readonly (SplitNode & { readonly initial: number })[];
  readonly transitions: readonly (SplitNode & FiringRule)[];
  /** Absent when the format says it all. */
  readonly overlay?: string;
  /** What other tools will not enforce, as phrases: "2 guards". */
  readonly unenforced: readonly string[];
  /** Those of them that change what can fire even in a net that never breaks a requirement. */
  readonly unenforcedFiring: readonly string[];
}

/** The net must have no `obstacleToPlainTransitions`. */
export function splitNet(net: Net, tests: Tests): SplitNet {
  const splits = net.transitions.map((transition) => splitTransition(net, transition, tests));
  const rest: Net = {
    ...net,
    places: net.places.map((place) => ({ ...place, initial: 0 })),
    transitions: splits.map((split) => split.rest),
  };
  const [name] = net.name === undefined ? [] : exportedNames([{ name: net.name }]);
  const ids = exportedIds(net.places, net.transitions);
  const placeNames = exportedNames(net.places);
  const transitionNames = exportedNames(net.transitions);
  const choices = splits.map(({ rules, rest }) => (hasChoices(rest) ? rules : []));
  const choiceNodes = exportedChoices(transitionNames, ids.transitions, choices);
  const unenforced = unenforcedParts(rest, splits);
  const isComplete =
    unenforced.length === 0 &&
    name === net.name &&
    net.places.every((place, index) => isCalled(place, placeNames[index])) &&
    rest.transitions.every((t, index) => isCalled(t, transitionNames[index]) && t.inputs.length === 0 && !t.parts);
  return {
    name,
    places: net.places.map(({ name: origin, initial }, index) => ({
      name: placeNames[index],
      id: ids.places[index],
      origin,
      initial,
    })),
    transitions: splits.flatMap(({ rules, rest }, index) => {
      const whole = { name: transitionNames[index], id: ids.transitions[index] };
      return rules.map((rule, choice) => ({ ...rule, ...(choiceNodes[index][choice] ?? whole), origin: rest.name }));
    }),
    overlay: isComplete ? undefined : escapeOverlay(printNet(rest)),
    unenforced,
    unenforcedFiring: unenforcedParts(withoutRequirements(rest), splits),
  };
}

function isCalled({ name, instance }: Named, exportedName: string): boolean {
  return name === exportedName && !instance;
}

interface SplitTransition {
  /** What is drawn: one rule, or one for each choice. */
  readonly rules: readonly FiringRule[];
  readonly rest: Transition;
  /** The rules fire in some markings where the transition would not, or not so. */
  readonly isLoose: boolean;
}

function splitTransition(net: Net, transition: Transition, tests: Tests): SplitTransition {
  if (hasChoices(transition)) {
    const choices = choicesOf(net, transition).map((choice) => splitRule(net, choice, tests));
    return { rules: choices.map(({ rule }) => rule), rest: transition, isLoose: choices.some(({ rest }) => rest.when) };
  }
  const { when, ...merged } = withPartsMerged(transition);
  const { rule, rest } = splitRule(net, { ...merged, when }, tests);
  return { rules: [rule], rest: { ...merged, ...rest }, isLoose: rest.when !== undefined };
}

/** `rest` has the conditions that the rule lacks, and the self-loops that it has in their place. */
export function splitRule(net: Net, plain: Alternative, style: Tests): { rule: FiringRule; rest: Alternative } {
  const tests = new TokenRanges();
  const unsaid = conjuncts(plain.when).filter((conjunct) => {
    const test = asTest(conjunct);
    if (!test || (style === 'self-loops' && !canLoop(net, plain, test))) return true;
    tests.narrow(test.place, test);
    return false;
  });
  const loops =
    style === 'arcs'
      ? []
      : [...tests]
          .map(([place, { least }]) => ({ place, weight: least - weightOn(plain.inputs, place) }))
          .filter(({ weight }) => weight > 0);
  return {
    rule: {
      inputs: addArcs(plain.inputs, loops),
      outputs: addArcs(plain.outputs, loops),
      tests: style === 'arcs' ? tests : new TokenRanges(),
    },
    rest: { inputs: loops, outputs: loops, ...whenAll(unsaid) },
  };
}

type Test = TokenRange & { readonly place: number };

/** Not on a spec place: there an input arc is a requirement, while `when` is a fact of the plant. */
function canLoop(net: Net, { outputs }: Alternative, { place, least, most }: Test): boolean {
  return most === Infinity && !net.places[place].spec && weightOn(outputs, place) + least <= MAX_TOKENS;
}

function conjuncts(condition?: Condition): Condition[] {
  if (!condition) return [];
  return condition.kind === 'and' ? condition.operands.flatMap(conjuncts) : [condition];
}

const OPPOSITE: Record<Relation, Relation> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' };

/** The condition as a range of tokens in one place, if it is one that arcs can test. */
function asTest(condition: Condition): Test | undefined {
  const comparison = condition.kind === 'not' ? condition.operand : condition;
  if (comparison.kind !== 'compare' || comparison.terms.length !== 1) return undefined;
  const [{ place, weight }] = comparison.terms;
  if (Math.abs(weight) !== 1) return undefined;
  const relation = condition.kind === 'not' ? OPPOSITE[comparison.relation] : comparison.relation;
  const bound = comparison.bound * weight;
  const ranges: Record<Relation, [number, number]> = {
    '<': [0, bound - 1],
    '<=': [0, bound],
    '>': [bound + 1, Infinity],
    '>=': [bound, Infinity],
    '==': [bound, bound],
    '!=': bound === 0 ? [1, Infinity] : [0, -1],
  };
  const [least, most] = ranges[weight > 0 ? relation : MIRRORED_RELATION[relation]];
  return most >= 0 && Math.abs(bound) < MAX_TOKENS ? { place, least, most } : undefined;
}

function weightOn(arcs: readonly Arc[], place: number): number {
  return arcs.find((arc) => arc.place === place)?.weight ?? 0;
}

function withoutRequirements(net: Net): Net {
  const places = net.places.map((place) => ({ ...place, spec: false }));
  const transitions = net.transitions.map((transition) => ({ ...transition, controllable: true }));
  return { places, transitions, forbids: [], goals: [], live: [], allowDeadlock: false };
}

function unenforcedParts(rest: Net, splits: readonly SplitTransition[]): string[] {
  const { places, transitions, forbids, goals, live, allowDeadlock } = rest;
  const loose = splits.filter(({ isLoose }) => isLoose).map((split) => split.rest);
  const specConditions = transitions.flatMap((transition) => (hasChoices(transition) ? [] : (transition.parts ?? [])));
  const counts: [number, string][] = [
    [loose.filter((transition) => !hasChoices(transition)).length, "'when' condition"],
    [transitions.filter(({ guard }) => guard).length, 'guard'],
    [transitions.filter(({ controllable }) => !controllable).length, 'uncontrollable transition'],
    [places.filter(({ spec }) => spec).length, 'spec place'],
    [forbids.length + goals.length + live.length + specConditions.length, 'requirement'],
  ];
  const parts = counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  const choosers = loose.filter(hasChoices).length;
  if (choosers > 0) parts.push(`which alternative to take in ${counted(choosers, 'transition')}`);
  if (allowDeadlock) parts.push("'allow deadlock'");
  return parts;
}
