import { allOf, anyOf, holds, type Condition } from '../../../language/model/condition.js';
import { plantEnabledCondition } from '../../../language/model/firing.js';
import type { Marking } from '../../../language/model/net.js';
import type { Loss, Requirement } from '../results.js';
import { Routes } from '../spaces/routes.js';
import type { States } from '../spaces/state-space.js';
import { uncontrollableTransitions } from '../supervisor/requirements.js';
import type { Solution } from '../supervisor/solution.js';
import { isSafetyRule, requirementKey, restrictionsOf, type Restriction } from './restrictions.js';

/** The markings outside G, by the requirement that they were given up for. */
export class Losses {
  private readonly sets = new Map<string, States>();
  private restrictions: Map<string, Restriction[]> | undefined;

  constructor(private readonly solution: Solution) {}

  /** A marking can be lost to several safety rules. It counts for another requirement only if none came before. */
  to(requirement: Requirement): States {
    const { space } = this.solution;
    const key = requirementKey(requirement);
    if (!this.sets.has(key)) {
      const find = (): States => (isSafetyRule(requirement) ? this.slidingInto(requirement) : this.givenUpFor(key));
      this.sets.set(
        key,
        space.scope(() => space.hold(find())),
      );
    }
    return this.sets.get(key)!;
  }

  /** How a member of `to(requirement)` loses it. */
  from(marking: Marking, requirement: Requirement): Loss {
    const { solution } = this;
    const { net, space } = solution;
    if (!isSafetyRule(requirement)) return solution.lossFrom(marking)!;
    const witness = space.scope(() => {
      const routes = new Routes(net, space, marking, this.to(requirement), uncontrollableTransitions(net));
      return routes.nearest(this.breaking(requirement))!;
    });
    const refusal = this.refusals(requirement, false).find(({ refuses }) => holds(refuses, witness.marking, net));
    return { ...witness, requirement: refusal?.requirement ?? requirement };
  }

  /** Where the requirement refuses a firing that the plant enables, of a transition that is `controllable` or is not. */
  refusals(requirement: Requirement, controllable: boolean): Restriction[] {
    const { net } = this.solution;
    const all = (this.restrictions ??= restrictionsOf(net)).get(requirementKey(requirement)) ?? [];
    return all.flatMap(({ requirement, refuses }) => {
      const transition = net.transitions[requirement.transition];
      if (transition.controllable !== controllable) return [];
      return { requirement, refuses: allOf([plantEnabledCondition(net, transition), refuses]) };
    });
  }

  private breaking(rule: Requirement): States {
    const condition: Condition =
      rule.kind === 'forbid'
        ? this.solution.net.forbids[rule.index].condition
        : anyOf(this.refusals(rule, false).map(({ refuses }) => refuses));
    return this.solution.states('forbidden', condition);
  }

  private slidingInto(rule: Requirement): States {
    const { net, space, safe, removals } = this.solution;
    const culprits = this.breaking(rule);
    if (space.isEmpty(culprits)) return space.none;
    const within = space.union(space.intersect(removals[0].removed, safe), culprits);
    return space.coreach(culprits, within, uncontrollableTransitions(net));
  }

  private givenUpFor(key: string): States {
    const { space, removals } = this.solution;
    return removals
      .filter(({ requirement }) => requirement && requirementKey(requirement) === key)
      .reduce((all, { removed }) => space.union(all, removed), space.none);
  }
}
