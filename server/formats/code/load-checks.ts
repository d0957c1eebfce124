/** What a controller tests before it takes a marking from the program. */
import { allOf, anyOf, comparePlace, not, type Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import { forbiddenCondition } from '../../engine/supervisor/requirements.js';
import { conservedSums } from './conserved-sums.js';
import { LOAD_BOUND, LOAD_FORBIDDEN, LOAD_INVARIANT, type Fault } from './faults.js';
import { formulaOf, largestValue, type Formula } from './formula.js';

export interface LoadCheck {
  readonly fault: Fault;
  readonly refuses: Formula;
}

/** To be made in order: the bounds come first, since only counts within them add up without overflow. */
export function loadChecks(net: Net, bounds: readonly number[]): LoadCheck[] {
  const outside = bounds.flatMap((bound, place) => [comparePlace(place, '<', 0), comparePlace(place, '>', bound)]);
  const invariants = conservedSums(net).filter((sum) =>
    Number.isSafeInteger(largestValue(formulaOf(sum, net), bounds)),
  );
  const check = (fault: Fault, refuses: Condition): LoadCheck => ({ fault, refuses: formulaOf(refuses, net) });
  return [
    check(LOAD_BOUND, anyOf(outside)),
    check(LOAD_INVARIANT, not(allOf(invariants))),
    check(LOAD_FORBIDDEN, forbiddenCondition(net)),
  ];
}
