import { allOf, comparePlace, placeMentions, type Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';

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
