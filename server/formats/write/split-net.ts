/** Splits a net into what a format can say and the overlay with the rest; see overlay-text.ts. */
import { MIRRORED_RELATION } from '../../../language/lowering/relations.js';
import type { Condition, Relation } from '../../../language/model/condition.js';
import { MAX_TOKENS, type Arc, type Net, type Transition } from '../../../language/model/net.js';
import { printNet } from '../../../language/print.js';
import { counted } from '../../diagnostics/wording.js';
import { escapeOverlay, exportedNames } from '../overlay-text.js';
import { whenAll } from '../read/build-net.js';
import { TokenRanges, type FiringRule, type TokenRange } from '../read/firing-rule.js';

export interface SplitNet {
  readonly name?: string;
  readonly places: readonly { readonly name: string; readonly initial: number }[];
  readonly transitions: readonly (FiringRule & { readonly name: string })[];
  /** Absent when the format says it all. */
  readonly overlay?: string;
  /** What other tools will not enforce, as phrases: "2 guards". */
  readonly unenforced: readonly string[];
}

/** How a format tests a place: with read and inhibitor arcs, or only by taking tokens and putting them back. */
export type Tests = 'arcs' | 'self-loops';

export function splitNet(net: Net, tests: Tests): SplitNet {
  const parts = net.transitions.map((transition) => splitTransition(net, transition, tests));
  const rest: Net = {
    ...net,
    places: net.places.map((place) => ({ ...place, initial: 0 })),
    transitions: parts.map((part) => part.rest),
  };
  const [name] = net.name === undefined ? [] : exportedNames([{ name: net.name }]);
  const placeNames = exportedNames(net.places);
  const transitionNames = exportedNames(net.transitions);
  const unenforced = unenforcedParts(rest);
  const isComplete =
    unenforced.length === 0 &&
    name === net.name &&
    net.places.every((place, index) => place.name === placeNames[index] && !place.instance) &&
    rest.transitions.every((t, index) => t.name === transitionNames[index] && !t.instance && t.inputs.length === 0);
  return {
    name,
    places: net.places.map(({ initial }, index) => ({ name: placeNames[index], initial })),
    transitions: parts.map(({ rule }, index) => ({ ...rule, name: transitionNames[index] })),
    overlay: isComplete ? undefined : escapeOverlay(printNet(rest)),
    unenforced,
  };
}

function splitTransition(net: Net, transition: Transition, style: Tests): { rule: FiringRule; rest: Transition } {
  const { when, ...others } = transition;
  const tests = new TokenRanges();
  const unsaid = conjuncts(when).filter((conjunct) => {
    const test = asTest(conjunct);
    if (!test || (style === 'self-loops' && !canLoop(net, transition, test))) return true;
    tests.narrow(test.place, test);
    return false;
  });
  const loops =
    style === 'arcs'
      ? []
      : [...tests]
          .map(([place, { least }]) => ({ place, weight: least - weightOn(transition.inputs, place) }))
          .filter(({ weight }) => weight > 0);
  return {
    rule: {
      inputs: withArcs(transition.inputs, loops),
      outputs: withArcs(transition.outputs, loops),
      tests: style === 'arcs' ? tests : new TokenRanges(),
    },
    rest: { ...others, inputs: loops, outputs: loops, ...whenAll(unsaid) },
  };
}

type Test = TokenRange & { readonly place: number };

/** Not on a spec place: there an input arc is a requirement, while `when` is a fact of the plant. */
function canLoop(net: Net, { outputs }: Transition, { place, least, most }: Test): boolean {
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

function withArcs(arcs: readonly Arc[], more: readonly Arc[]): Arc[] {
  const weights = new Map(arcs.map(({ place, weight }) => [place, weight]));
  for (const { place, weight } of more) weights.set(place, (weights.get(place) ?? 0) + weight);
  return [...weights].map(([place, weight]) => ({ place, weight }));
}

function unenforcedParts({ places, transitions, forbids, goals, live, allowDeadlock }: Net): string[] {
  const counts: [number, string][] = [
    [transitions.filter(({ when }) => when).length, "'when' condition"],
    [transitions.filter(({ guard }) => guard).length, 'guard'],
    [transitions.filter(({ controllable }) => !controllable).length, 'uncontrollable transition'],
    [places.filter(({ spec }) => spec).length, 'spec place'],
    [forbids.length + goals.length + live.length, 'requirement'],
  ];
  const parts = counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  return allowDeadlock ? [...parts, "'allow deadlock'"] : parts;
}
