/** Two firings that are possible in either order can still end apart, when one turns a choice of the other. */
import type { States, StateSpace } from '../spaces/state-space.js';
import type { ControlledPlant } from './controlled-plant.js';
import { choicesSwayed, type Choice } from './footprint.js';

/** In the markings of `set`, the two orders differ by `sign` times `effect`, among other things. */
interface Contribution {
  readonly set: States;
  readonly effect: ReadonlyMap<number, number>;
  readonly sign: number;
}

/**
 * Members of `starts` from which `a` then `b` ends elsewhere than `b` then `a`; empty only if there are none.
 * It adds the differences up place by place, so the work does not multiply with the parts' alternatives.
 */
export function diverging(plant: ControlledPlant, starts: States, a: number, b: number): States {
  const { space, footprints } = plant;
  const turned = (own: number, other: number, sign: number): Contribution[] =>
    choicesSwayed(footprints[own], footprints[other]).flatMap((choice) =>
      takingEach(plant, choice).flatMap((taking, index) => {
        const effect = choice.effects[index];
        const before = space.intersect(starts, taking);
        const after = space.predecessors(taking, starts, [other]);
        return [
          { set: space.subtract(before, after), effect, sign },
          { set: space.subtract(after, before), effect, sign: -sign },
        ];
      }),
    );
  const contributions = [...turned(a, b, 1), ...turned(b, a, -1)].filter(({ set }) => !space.isEmpty(set));
  for (const place of new Set(contributions.flatMap(({ effect }) => [...effect.keys()]))) {
    const apart = space.subtract(starts, balancedIn(space, starts, contributions, place));
    if (!space.isEmpty(apart)) return apart;
  }
  return space.none;
}

/** For each alternative, the reachable markings in which it is the first open one. */
function takingEach({ space, reachable }: ControlledPlant, { open }: Choice): States[] {
  let undecided = reachable;
  return open.map((condition) => {
    const taking = space.where(undecided, condition);
    undecided = space.subtract(undecided, taking);
    return taking;
  });
}

/** The members of `starts` in which the contributions to one place add up to nothing. */
function balancedIn(space: StateSpace, starts: States, contributions: readonly Contribution[], place: number): States {
  let byTotal = new Map([[0, starts]]);
  for (const { set, effect, sign } of contributions.filter(({ effect }) => effect.has(place))) {
    const next = new Map<number, States>();
    const file = (total: number, members: States): void => {
      if (!space.isEmpty(members)) next.set(total, space.union(next.get(total) ?? space.none, members));
    };
    for (const [total, members] of byTotal) {
      file(total, space.subtract(members, set));
      file(total + sign * effect.get(place)!, space.intersect(members, set));
    }
    byTotal = next;
  }
  return byTotal.get(0) ?? space.none;
}
