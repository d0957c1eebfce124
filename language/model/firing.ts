import { allOf, anyOf, comparePlace, holds, not, TRUE, type Condition } from './condition.js';
import { partsOf, type Alternative, type Arc, type Marking, type Net, type Part, type Transition } from './net.js';

/** The inputs that decide whether an alternative is open. Outside a spec part, spec places do not. */
export function decidingInputs(net: Net, part: Part, { inputs }: Alternative): readonly Arc[] {
  return part.spec ? inputs : inputs.filter(({ place }) => !net.places[place].spec);
}

function hasTokens(arcs: readonly Arc[], marking: Marking): boolean {
  return arcs.every(({ place, weight }) => marking[place] >= weight);
}

/** The part's first open alternative. */
export function takenBy(net: Net, part: Part, marking: Marking): Alternative | undefined {
  return part.alternatives.find(
    (alternative) =>
      hasTokens(decidingInputs(net, part, alternative), marking) && holds(alternative.when ?? TRUE, marking, net),
  );
}

/** Every part of the plant has an open alternative. */
export function isPlantEnabled(net: Net, transition: Transition, marking: Marking): boolean {
  return partsOf(transition).every((part) => part.spec || takenBy(net, part, marking));
}

/** Every part takes an alternative, and finds the tokens for it in the spec places too. Guards play no part. */
export function isEnabled(net: Net, transition: Transition, marking: Marking): boolean {
  return partsOf(transition).every((part) => {
    const taken = takenBy(net, part, marking);
    return taken && hasTokens(taken.inputs, marking);
  });
}

/** The transition must be enabled. */
export function fire(net: Net, transition: Transition, marking: Marking): Marking {
  const next = [...marking];
  for (const part of partsOf(transition)) {
    const { inputs, outputs } = takenBy(net, part, marking)!;
    for (const { place, weight } of inputs) next[place] -= weight;
    for (const { place, weight } of outputs) next[place] += weight;
  }
  return next;
}

export function holdsTokens(arcs: readonly Arc[]): Condition {
  return allOf(arcs.map(({ place, weight }) => comparePlace(place, '>=', weight)));
}

/** For each alternative of the part, the condition that it is open. */
export function openConditions(net: Net, part: Part): Condition[] {
  return part.alternatives.map((alternative) =>
    allOf([holdsTokens(decidingInputs(net, part, alternative)), alternative.when ?? TRUE]),
  );
}

/** `isPlantEnabled` as a condition. */
export function plantEnabledCondition(net: Net, transition: Transition): Condition {
  return allOf(partsOf(transition).map((part) => (part.spec ? TRUE : anyOf(openConditions(net, part)))));
}

/** What the specification asks of a plant-enabled transition. */
export function specCondition(net: Net, transition: Transition): Condition {
  return allOf(partsOf(transition).map((part) => (part.spec ? anyOf(openConditions(net, part)) : isFed(net, part))));
}

/** The alternative that a part of the plant takes finds its tokens in the spec places. */
function isFed(net: Net, part: Part): Condition {
  const needs = part.alternatives.map(({ inputs }) =>
    holdsTokens(inputs.filter(({ place }) => net.places[place].spec)),
  );
  if (needs.length === 1) return needs[0];
  const open = openConditions(net, part);
  return allOf(needs.map((need, at) => (need === TRUE ? TRUE : anyOf([...open.slice(0, at), not(open[at]), need]))));
}

/** `isEnabled` as a condition. */
export function enabledCondition(net: Net, transition: Transition): Condition {
  return allOf(
    partsOf(transition).map((part) =>
      part.alternatives.length === 1
        ? allOf([holdsTokens(part.alternatives[0].inputs), part.alternatives[0].when ?? TRUE])
        : allOf([anyOf(openConditions(net, part)), part.spec ? TRUE : isFed(net, part)]),
    ),
  );
}

/** One arc for each place, with the weights added up. */
export function addArcs(...sides: readonly (readonly Arc[])[]): Arc[] {
  const weights = new Map<number, number>();
  for (const { place, weight } of sides.flat()) weights.set(place, (weights.get(place) ?? 0) + weight);
  return Array.from(weights, ([place, weight]) => ({ place, weight }));
}

/** The non-zero changes that an alternative makes, by place. */
export function effectOf({ inputs, outputs }: Alternative): Map<number, number> {
  const effect = new Map(outputs.map(({ place, weight }) => [place, weight]));
  for (const { place, weight } of inputs) {
    const change = (effect.get(place) ?? 0) - weight;
    if (change === 0) effect.delete(place);
    else effect.set(place, change);
  }
  return effect;
}
