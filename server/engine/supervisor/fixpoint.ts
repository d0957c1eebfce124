import { allOf, not } from '../../../language/model/condition.js';
import { enabledCondition } from '../../../language/model/firing.js';
import { initialMarking, type Net } from '../../../language/model/net.js';
import type { Requirement } from '../results.js';
import type { Exploration } from '../spaces/space-keeper.js';
import type { States } from '../spaces/state-space.js';
import { aimsOf, bannedDeadlocks, forbiddenCondition, missing, uncontrollableTransitions } from './requirements.js';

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

/** The largest set of explored markings that is controllable and meets every requirement. */
export function solveFixpoint(net: Net, { space, explored }: Exploration): Fixpoint {
  space.meter.work.fixpoints++;
  const uncontrollable = uncontrollableTransitions(net);
  const removals: Removal[] = [];
  let good = explored;
  const giveUp = (culprits: States, requirement?: Requirement): boolean => {
    if (space.isEmpty(culprits)) return false;
    const removed = space.coreach(culprits, good, uncontrollable);
    removals.push({ removed, culprits, requirement });
    good = space.subtract(good, removed);
    return true;
  };

  const forbidden = space.where(explored, forbiddenCondition(net));
  giveUp(forbidden);
  giveUp(bannedDeadlocks(net, space, good), { kind: 'deadlock' });

  // A marking that can achieve every aim has a successor or meets every goal, so aims subsume the ban on deadlock.
  const aims = aimsOf(net);
  for (let next = 0, settled = 0; settled < aims.length; next = (next + 1) % aims.length) {
    const changed = giveUp(missing(aims[next], net, space, good), aims[next]);
    // What is left still achieves this aim, unless more went than the markings that missed it.
    const last = removals[removals.length - 1];
    if (!changed) settled++;
    else settled = space.isEmpty(space.subtract(last.removed, last.culprits)) && aims[next].kind === 'goal' ? 1 : 0;
  }
  if (aims.length === 0 && !net.allowDeadlock) {
    const removed = space.subtract(good, space.lasting(good, uncontrollable));
    const atRest = allOf(uncontrollable.map((transition) => not(enabledCondition(net, net.transitions[transition]))));
    removals.push({ removed, culprits: space.where(removed, atRest), requirement: { kind: 'deadlock' } });
    good = space.subtract(good, removed);
  }
  return { forbidden, good, removals };
}

export function hasController(net: Net, exploration: Exploration): boolean {
  return exploration.space.contains(solveFixpoint(net, exploration).good, initialMarking(net));
}
