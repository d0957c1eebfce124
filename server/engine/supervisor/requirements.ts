import { allOf, anyOf, FALSE, holds, not, type Condition } from '../../../language/model/condition.js';
import { holdsTokens, isPlantEnabled, plantEnabledCondition } from '../../../language/model/firing.js';
import type { Marking, Net } from '../../../language/model/net.js';
import type { Requirement } from '../results.js';
import { allTransitions } from '../spaces/incidence.js';
import type { States, StateSpace } from '../spaces/state-space.js';

/** A `forbid` holds, or a spec place refuses an uncontrollable transition that the plant enables. */
export function forbiddenCondition(net: Net): Condition {
  const refusals = net.transitions
    .filter((transition) => !transition.controllable)
    .map((transition) => {
      const specInputs = transition.inputs.filter((arc) => net.places[arc.place].spec);
      return allOf([plantEnabledCondition(net, transition), not(holdsTokens(specInputs))]);
    });
  return anyOf([...net.forbids.map((forbid) => forbid.condition), ...refusals]);
}

/** The first requirement that a forbidden marking breaks. */
export function forbiddenBy(net: Net, marking: Marking): Requirement {
  const index = net.forbids.findIndex((forbid) => holds(forbid.condition, marking, net));
  if (index >= 0) return { kind: 'forbid', index };
  for (const transition of uncontrollableTransitions(net)) {
    if (!isPlantEnabled(net, net.transitions[transition], marking)) continue;
    const lacking = net.transitions[transition].inputs.find(({ place, weight }) => marking[place] < weight);
    if (lacking) return { kind: 'spec', transition, place: lacking.place };
  }
  throw new Error('the marking is not forbidden');
}

/** The members of `set` that enable nothing, although the net may not stop there. */
export function bannedDeadlocks(net: Net, space: StateSpace, set: States): States {
  if (net.allowDeadlock) return space.none;
  const finished = net.goals.length > 0 ? allOf(net.goals.map((goal) => goal.condition)) : FALSE;
  return space.where(space.deadlocks(set), not(finished));
}

/** A requirement that something stay reachable. */
export type Aim = Extract<Requirement, { kind: 'goal' | 'live' }>;

export function aimsOf(net: Net): Aim[] {
  return [
    ...net.goals.map((_, index): Aim => ({ kind: 'goal', index })),
    ...net.live.map((transition): Aim => ({ kind: 'live', transition })),
  ];
}

/** The members of `set` that cannot achieve `aim` inside it. */
export function missing(aim: Aim, net: Net, space: StateSpace, set: States): States {
  const achieving =
    aim.kind === 'goal'
      ? space.where(set, net.goals[aim.index].condition)
      : space.sources(set, set, [aim.transition])[0];
  return space.subtract(set, space.coreach(achieving, set, allTransitions(net)));
}

export function controllableTransitions(net: Net): number[] {
  return allTransitions(net).filter((transition) => net.transitions[transition].controllable);
}

export function uncontrollableTransitions(net: Net): number[] {
  return allTransitions(net).filter((transition) => !net.transitions[transition].controllable);
}
