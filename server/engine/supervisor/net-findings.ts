/** What can be said about a net's requirements and transitions, whatever guards are written in it. */
import type { Condition } from '../../../language/model/condition.js';
import { plantEnabledCondition } from '../../../language/model/firing.js';
import type { Net } from '../../../language/model/net.js';
import { unsynthesizable } from '../reasons/no-controller.js';
import type { Finding } from '../results.js';
import { allTransitions } from '../spaces/incidence.js';
import { solveFixpoint } from './fixpoint.js';
import { hasSpecification, PlantSearch, type PlantAnswer } from './plant-search.js';
import type { Solution } from './solution.js';

export function netFindings(solution: Solution): Finding[] {
  const { net, space, isPartial } = solution;
  // What was not met in a part of the net may lie in the rest.
  if (isPartial && !solution.hasController) return [unsynthesizable(solution)];
  const plant = new PlantSearch(net, space);
  const wholePlant = !isPartial && space.isEmpty(solution.states('forbidden')) && !hasSpecification(net);
  const inPlant = (condition: Condition): PlantAnswer => {
    const witness = space.scope(() => solution.uncontrolled.nearest(solution.states('explored', condition)));
    if (witness) return { obstacle: 'requirements', witness };
    return wholePlant ? { obstacle: 'plant' } : plant.find(condition);
  };
  return [
    ...(solution.hasController ? [] : [unsynthesizable(solution)]),
    ...(isPartial ? [] : unreachableForbids(solution)),
    ...net.goals.flatMap(({ condition }, index): Finding[] =>
      isGoalRuledOut(solution, index) ? [{ code: 'goal-unreachable', index, ...inPlant(condition) }] : [],
    ),
    ...idleTransitions(solution).flatMap((transition): Finding[] => {
      const { obstacle, witness } = inPlant(plantEnabledCondition(net, net.transitions[transition]));
      if (witness) return solution.hasController ? [{ code: 'transition-blocked', transition, witness }] : [];
      return [{ code: 'transition-dead', transition, obstacle: obstacle === 'plant' ? 'plant' : 'unknown' }];
    }),
  ];
}

function unreachableForbids(solution: Solution): Finding[] {
  const conditions = solution.net.forbids.map((forbid) => forbid.condition);
  return solution.space
    .meets(solution.states('forbidden'), conditions)
    .flatMap((isMet, index): Finding[] => (isMet ? [] : [{ code: 'forbid-unreachable', index }]));
}

/** Those that never fire under control or, without a controller, at all. */
function idleTransitions(solution: Solution): number[] {
  const { space, net, hasController, admissible } = solution;
  const [from, to] = hasController ? [admissible, admissible] : [solution.safe, solution.explored];
  const firing = new Set(space.firable(from, to, allTransitions(net)));
  return allTransitions(net).filter((transition) => !firing.has(transition));
}

/** No marking of the goal is reached, even by a controller that need not keep this goal. */
function isGoalRuledOut(solution: Solution, index: number): boolean {
  const { net, space } = solution;
  if (solution.hasController) return false;
  const { condition } = net.goals[index];
  if (space.isEmpty(space.where(solution.safe, condition))) return true;
  const others: Net = { ...net, goals: net.goals.toSpliced(index, 1), allowDeadlock: true };
  const reached = space.reach(solveFixpoint(others, solution).good);
  return !space.isEmpty(reached) && space.isEmpty(space.where(reached, condition));
}
