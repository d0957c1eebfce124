import { allOf, anyOf, FALSE, holds, not, TRUE, type Condition } from '../../../language/model/condition.js';
import { isPlantEnabled, plantEnabledCondition, specCondition, takenBy } from '../../../language/model/firing.js';
import { initialMarking, partsOf, type Marking, type Net } from '../../../language/model/net.js';
import type { Requirement } from '../results.js';
import { allTransitions } from '../spaces/incidence.js';
import type { Exploration } from '../spaces/space-keeper.js';
import type { States, StateSpace } from '../spaces/state-space.js';

/** A `forbid` holds, or the specification refuses an uncontrollable transition that the plant enables. */
export function forbiddenCondition(net: Net): Condition {
  const refusals = net.transitions
    .filter((transition) => !transition.controllable)
    .map((transition) => {
      const permitted = specCondition(net, transition);
      return permitted === TRUE ? FALSE : allOf([plantEnabledCondition(net, transition), not(permitted)]);
    });
  return anyOf([...net.forbids.map((forbid) => forbid.condition), ...refusals]);
}

/** The first requirement that a forbidden marking breaks. */
export function forbiddenBy(net: Net, marking: Marking): Requirement {
  const index = net.forbids.findIndex((forbid) => holds(forbid.condition, marking, net));
  if (index >= 0) return { kind: 'forbid', index };
  for (const transition of uncontrollableTransitions(net)) {
    if (!isPlantEnabled(net, net.transitions[transition], marking)) continue;
    const refusal = refusalOf(net, transition, marking);
    if (refusal) return refusal;
  }
  throw new Error('the marking is not forbidden');
}

/** What of the specification holds a plant-enabled transition back, if anything does. */
export function refusalOf(net: Net, transition: number, marking: Marking): Requirement | undefined {
  for (const [index, part] of partsOf(net.transitions[transition]).entries()) {
    const taken = takenBy(net, part, marking);
    // Of a spec part with several alternatives, no one place is to blame.
    const [only] = part.alternatives.length === 1 ? part.alternatives : [];
    const lacking = (taken ?? only)?.inputs.find(({ place, weight }) => marking[place] < weight);
    if (lacking) return { kind: 'spec', transition, place: lacking.place };
    if (!taken) return { kind: 'spec-part', transition, part: index - 1 };
  }
  return undefined;
}

export function mayStopCondition({ allowDeadlock, goals }: Net): Condition {
  if (allowDeadlock) return TRUE;
  return goals.length > 0 ? allOf(goals.map((goal) => goal.condition)) : FALSE;
}

/** The members of `set` that enable nothing, although the net may not stop there. */
export function bannedDeadlocks(net: Net, space: StateSpace, set: States): States {
  return net.allowDeadlock ? space.none : space.where(space.deadlocks(set), not(mayStopCondition(net)));
}

/** A requirement that something stay reachable. */
export type Aim = Extract<Requirement, { kind: 'goal' | 'live' }>;

export function aimsOf(net: Net): Aim[] {
  return [
    ...net.goals.map((_, index): Aim => ({ kind: 'goal', index })),
    ...net.live.map((transition): Aim => ({ kind: 'live', transition })),
  ];
}

/** The members of `set` that cannot achieve `aim` inside it, nor reach the frontier. */
export function missing(aim: Aim, net: Net, { space, frontier = space.none }: Exploration, set: States): States {
  const hopeful = space.union(achieving(aim, net, space, set), space.intersect(frontier, set));
  return space.subtract(set, space.coreach(hopeful, set, allTransitions(net)));
}

function achieving(aim: Aim, net: Net, space: StateSpace, set: States): States {
  return aim.kind === 'goal'
    ? space.where(set, net.goals[aim.index].condition)
    : space.sources(set, set, [aim.transition])[0];
}

/**
 * The aims that some member of `set` may miss. When every member reaches one marking, all that is achieved from there is
 * achieved from everywhere, which settles a family of aims in two searches instead of one each.
 */
export function doubtfulAims(aims: readonly Aim[], net: Net, space: StateSpace, set: States): readonly Aim[] {
  if (aims.length <= 2) return aims;
  return space.scope(() => {
    const isReachedFromAll = (marking: Marking): boolean =>
      space.contains(set, marking) &&
      space.isEmpty(space.subtract(set, space.coreach(space.singleton(marking), set, allTransitions(net))));
    if (!isReachedFromAll(initialMarking(net))) return aims;
    const ahead = space.reach(set);
    const firing = new Set(space.firable(ahead, ahead, net.live));
    const met = space.meets(
      ahead,
      net.goals.map((goal) => goal.condition),
    );
    return aims.filter((aim) => !(aim.kind === 'live' ? firing.has(aim.transition) : met[aim.index]));
  });
}

export function controllableTransitions(net: Net): number[] {
  return allTransitions(net).filter((transition) => net.transitions[transition].controllable);
}

export function uncontrollableTransitions(net: Net): number[] {
  return allTransitions(net).filter((transition) => !net.transitions[transition].controllable);
}
