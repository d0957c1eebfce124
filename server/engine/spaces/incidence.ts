import { allOf, comparePlace, placeMentions, type Condition } from '../../../language/model/condition.js';
import { effectOf } from '../../../language/model/firing.js';
import type { Arc, Net, Transition } from '../../../language/model/net.js';

export function initialCondition(net: Net): Condition {
  return allOf(net.places.map(({ initial }, place) => comparePlace(place, '==', initial)));
}

export function allTransitions(net: Net): number[] {
  return [...net.transitions.keys()];
}

/** The places that a condition depends on; `initial` reads them all. */
export function placesRead(condition: Condition, net: Net): number[] {
  switch (condition.kind) {
    case 'initial':
      return [...net.places.keys()];
    case 'not':
      return placesRead(condition.operand, net);
    case 'and':
    case 'or':
      return condition.operands.flatMap((operand) => placesRead(operand, net));
    default:
      return placeMentions(condition);
  }
}

/** The same transitions, less the read arcs that always pass because no firing changes their place. */
export function essentialTransitions(net: Net): Transition[] {
  const changing = new Set(net.transitions.flatMap((transition) => [...effectOf(transition).keys()]));
  const matters = ({ place, weight }: Arc): boolean => changing.has(place) || net.places[place].initial < weight;
  return net.transitions.map((t) => ({ ...t, inputs: t.inputs.filter(matters), outputs: t.outputs.filter(matters) }));
}
