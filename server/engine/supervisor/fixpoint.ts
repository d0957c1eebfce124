import { initialMarking, type Net } from '../../../language/model/net.js';
import type { Requirement } from '../results.js';
import type { Exploration } from '../spaces/space-keeper.js';
import type { States } from '../spaces/state-space.js';
import {
  aimsOf,
  bannedDeadlocks,
  doubtfulAims,
  forbiddenCondition,
  missing,
  uncontrollableTransitions,
} from './requirements.js';

/** Markings that one step of the fixpoint gave up: the `culprits`, and those that slide to them uncontrollably. */
export interface Removal {
  readonly removed: States;
  readonly culprits: States;
  /** What the culprits break; absent when they are the forbidden markings, which each have their own reason. */
  readonly requirement?: Requirement;
}

export interface Fixpoint {
  readonly forbidden: States;
  /** G: the markings from which every requirement can be kept. */
  readonly good: States;
  /** The explored markings outside G, in the order they were given up. */
  readonly removals: readonly Removal[];
}

/** The largest set of explored markings that is controllable and meets every requirement, as the frontier is taken to. */
export function solveFixpoint(net: Net, exploration: Exploration): Fixpoint {
  const { space, explored, frontier = space.none } = exploration;
  const uncontrollable = uncontrollableTransitions(net);
  const removals: Removal[] = [];
  let good = explored;
  const giveUp = (culprits: States, requirement?: Requirement): boolean => {
    if (space.isEmpty(culprits)) return false;
    const removed = space.coreach(culprits, space.subtract(good, frontier), uncontrollable);
    removals.push({ removed, culprits, requirement });
    good = space.subtract(good, removed);
    return true;
  };

  const forbidden = space.where(explored, forbiddenCondition(net));
  giveUp(forbidden);
  giveUp(bannedDeadlocks(net, space, space.subtract(good, frontier)), { kind: 'deadlock' });

  // A marking that can achieve every aim has a successor or meets every goal, so aims subsume the ban on deadlock.
  const aims = aimsOf(net);
  for (let open = aims; open.length > 0;) {
    const lost = doubtfulAims(open, net, space, good).find((aim) => giveUp(missing(aim, net, exploration, good), aim));
    if (!lost) break;
    // What is left still achieves this goal, unless more went than the markings that missed it.
    const { removed, culprits } = removals[removals.length - 1];
    const isKept = lost.kind === 'goal' && space.isEmpty(space.subtract(removed, culprits));
    const next = aims.indexOf(lost) + 1;
    open = [...aims.slice(next), ...aims.slice(0, isKept ? next - 1 : next)];
  }
  if (aims.length === 0 && !net.allowDeadlock) {
    const removed = space.subtract(good, space.lasting(good, uncontrollable, frontier));
    const culprits = space.subtract(removed, space.predecessors(explored, removed, uncontrollable));
    removals.push({ removed, culprits, requirement: { kind: 'deadlock' } });
    good = space.subtract(good, removed);
  }
  return { forbidden, good, removals };
}

export function hasController(net: Net, exploration: Exploration): boolean {
  const { space } = exploration;
  return space.scope(() => space.contains(solveFixpoint(net, exploration).good, initialMarking(net)));
}
