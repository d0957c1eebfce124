import { conditionSize, not, type Condition } from '../../../language/model/condition.js';
import type { Guard } from '../results.js';
import type { Solution } from './solution.js';

/** Long guards are verified a few at a time, so that a limit loses little. */
const MENTIONS_PER_BATCH = 2000;

/** The transitions whose condition allows a critical marking, and those whose condition blocks a sound one. */
export function faultsOf(
  { space, admissible, lost }: Solution,
  conditions: ReadonlyMap<number, Condition>,
): { unsafe: number[]; restrictive: number[] } {
  if (conditions.size === 0) return { unsafe: [], restrictive: [] };
  const transitions = [...conditions.keys()];
  const negated = new Map(Array.from(conditions, ([transition, condition]) => [transition, not(condition)]));
  return {
    unsafe: space.firable(admissible, lost, transitions, conditions),
    restrictive: space.firable(admissible, admissible, transitions, negated),
  };
}

/** Throws unless each guard is exact, as are the forms offered beside it. The engine judges, not the search. */
export function verifyGuards(solution: Solution, guards: readonly Guard[]): void {
  for (const form of ['condition', 'paper', 'plainer'] as const) {
    const conditions = new Map(guards.flatMap((guard) => (guard[form] ? [[guard.transition, guard[form]]] : [])));
    const { unsafe, restrictive } = faultsOf(solution, conditions);
    if (unsafe.length + restrictive.length > 0) throw failure();
  }
}

/**
 * Throws if a transition without a guard can leave the admissible markings. With exact guards on the others, the net
 * then reaches just those.
 */
export function verifyUnguarded(solution: Solution, guards: readonly Guard[]): void {
  const { net, space, explored, admissible } = solution;
  const guarded = new Set(guards.map((guard) => guard.transition));
  const others = [...net.transitions.keys()].filter((transition) => !guarded.has(transition));
  if (space.scope(() => space.firable(admissible, space.subtract(explored, admissible), others)).length > 0) {
    throw failure();
  }
}

function failure(): Error {
  return new Error('a synthesised guard failed its verification, so none is given; this is a fault in pnguard');
}

/** The latest guard of each transition that has been verified, and those that wait for it. */
export class VerifiedGuards {
  private readonly verified = new Map<number, Guard>();
  private readonly waiting = new Map<number, Guard>();

  constructor(private readonly solution: Solution) {}

  get guards(): Guard[] {
    return [...this.verified.values()].sort((a, b) => a.transition - b.transition);
  }

  get hasWaiting(): boolean {
    return this.waiting.size > 0;
  }

  offer(guard: Guard): void {
    const formsOf = (other?: Guard): string => JSON.stringify([other?.condition, other?.paper, other?.plainer]);
    const earlier = this.verified.get(guard.transition);
    if (earlier && formsOf(earlier) === formsOf(guard)) this.adopt([guard]);
    else this.waiting.set(guard.transition, guard);
  }

  /** Takes guards that have been verified. */
  adopt(guards: readonly Guard[]): void {
    for (const guard of guards) {
      this.verified.set(guard.transition, guard);
      this.waiting.delete(guard.transition);
    }
  }

  verifyWaiting(): void {
    let batch: Guard[] = [];
    let mentions = 0;
    for (const guard of this.waiting.values()) {
      batch.push(guard);
      mentions += conditionSize(guard.condition);
      if (mentions < MENTIONS_PER_BATCH && batch.length < this.waiting.size) continue;
      verifyGuards(this.solution, batch);
      this.adopt(batch);
      batch = [];
      mentions = 0;
    }
  }
}
