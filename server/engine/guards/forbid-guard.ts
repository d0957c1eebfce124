import { allOf, not, relationHolds, FALSE, TRUE, type Condition } from '../../../language/model/condition.js';
import { effectOf } from '../../../language/model/firing.js';
import type { Meter } from '../meter.js';
import { placesRead } from '../spaces/incidence.js';
import { formulaOf, joined } from './formula.js';
import { valuesOf, type GuardProblem } from './problem.js';

/** "No `forbid` holds after the firing", as a formula, if that is an exact guard. */
export function forbidGuard(problem: GuardProblem, meter: Meter): Condition | undefined {
  const { net, critical, sound } = problem;
  const effect = effectOf(net.transitions[problem.transition]);
  const fixedTokens = (place: number): number | undefined => {
    const [first, ...others] = valuesOf(problem, place);
    return others.length === 0 ? first : undefined;
  };
  const afterFiring = (condition: Condition): Condition => {
    switch (condition.kind) {
      case 'compare': {
        const { relation } = condition;
        const terms = condition.terms.filter(({ place }) => fixedTokens(place) === undefined);
        const bound = condition.terms.reduce(
          (left, { place, weight }) => left - weight * ((effect.get(place) ?? 0) + (fixedTokens(place) ?? 0)),
          condition.bound,
        );
        if (terms.length > 0) return { kind: 'compare', terms, relation, bound };
        return relationHolds(0, relation, bound) ? TRUE : FALSE;
      }
      case 'not':
        return not(afterFiring(condition.operand));
      case 'and':
      case 'or':
        return joined(condition.kind, condition.operands.map(afterFiring));
      // A guess for `initial`, which the check below judges with the rest.
      case 'initial':
        return FALSE;
      case 'constant':
        return condition;
    }
  };
  const affected = net.forbids.filter(({ condition }) => placesRead(condition, net).some((place) => effect.has(place)));
  const guard = formulaOf(allOf(affected.map(({ condition }) => not(afterFiring(condition)))));
  if (guard.kind === 'constant') return undefined;
  return critical.where(guard, meter).isEmpty && sound.where(not(guard), meter).isEmpty ? guard : undefined;
}
