import type { Guard } from '../results.js';
import { sameStates } from '../spaces/state-space.js';
import type { Solution } from './solution.js';
import { guardFaults } from './written-guards.js';

/**
 * Throws unless each guard is exact, as is the paper's form offered beside it, and the net, explored again with the
 * guards, reaches just the admissible markings.
 */
export function verifyGuards(solution: Solution, guards: readonly Guard[]): void {
  const { space } = solution;
  const exact = guards.every(({ transition, condition, paper }) =>
    [...new Set([condition, paper])].every((form) => {
      const { unsafe, restrictive } = guardFaults(solution, transition, form);
      return space.isEmpty(unsafe) && space.isEmpty(restrictive);
    }),
  );
  const conditions = new Map(guards.map((guard) => [guard.transition, guard.condition]));
  if (!exact || !sameStates(space, space.reach(solution.explored, conditions), solution.admissible)) {
    throw new Error('a synthesised guard failed its verification, so none is given; this is a fault in pnguard');
  }
}
