import { allOf, comparePlace, holds, TRUE, type Condition } from './condition.js';
import type { Arc, Marking, Net, Transition } from './net.js';

/** The non-spec inputs hold enough tokens and `when` holds. */
export function isPlantEnabled(net: Net, transition: Transition, marking: Marking): boolean {
  return (
    transition.inputs.every(({ place, weight }) => net.places[place].spec || marking[place] >= weight) &&
    (transition.when === undefined || holds(transition.when, marking, net))
  );
}

/** Plant-enabled, and the spec inputs hold enough tokens too. Guards play no part. */
export function isEnabled(net: Net, transition: Transition, marking: Marking): boolean {
  return (
    transition.inputs.every(({ place, weight }) => marking[place] >= weight) && isPlantEnabled(net, transition, marking)
  );
}

export function holdsTokens(arcs: readonly Arc[]): Condition {
  return allOf(arcs.map(({ place, weight }) => comparePlace(place, '>=', weight)));
}

/** `isEnabled` as a condition. */
export function enabledCondition(transition: Transition): Condition {
  return allOf([holdsTokens(transition.inputs), transition.when ?? TRUE]);
}

/** The non-zero changes that a firing makes, by place. */
export function effectOf(transition: Transition): Map<number, number> {
  const effect = new Map(transition.outputs.map(({ place, weight }) => [place, weight]));
  for (const { place, weight } of transition.inputs) {
    const change = (effect.get(place) ?? 0) - weight;
    if (change === 0) effect.delete(place);
    else effect.set(place, change);
  }
  return effect;
}

export function fire(transition: Transition, marking: Marking): Marking {
  const next = [...marking];
  for (const { place, weight } of transition.inputs) next[place] -= weight;
  for (const { place, weight } of transition.outputs) next[place] += weight;
  return next;
}

/** The marking from which `transition` is enabled and leads to `marking`, if there is one. */
export function unfire(net: Net, transition: Transition, marking: Marking): Marking | undefined {
  if (transition.outputs.some(({ place, weight }) => marking[place] < weight)) return undefined;
  const previous = fire({ ...transition, inputs: transition.outputs, outputs: transition.inputs }, marking);
  return isEnabled(net, transition, previous) ? previous : undefined;
}
