import { holds, type Condition } from '../../../language/model/condition.js';
import { fire, isEnabled, isPlantEnabled } from '../../../language/model/firing.js';
import { alternativesOf, type Marking, type Net } from '../../../language/model/net.js';
import type { Requirement } from '../results.js';
import { placesRead } from '../spaces/incidence.js';
import { refusalOf, uncontrollableTransitions } from '../supervisor/requirements.js';
import type { Solution } from '../supervisor/solution.js';

const NEAREST_TIES = 32;
const MOST_MARKINGS = 200;

/** An uncontrollable transition or a forbid, by the places that it ties together. */
interface Tie {
  readonly transition?: number;
  readonly forbid?: number;
  readonly places: readonly number[];
}

/**
 * Names a requirement that a firing loses. What goes wrong is usually close to the transition, and playing that through
 * on single markings is far cheaper on a large net than any operation on sets.
 */
export class NearbyLoss {
  private readonly tiesAt: Tie[][];

  constructor(private readonly solution: Solution) {
    const { net } = solution;
    const ties: Tie[] = [
      ...uncontrollableTransitions(net).map((transition) => ({ transition, places: placesOf(net, transition) })),
      ...net.forbids.map(({ condition }, forbid) => ({ forbid, places: placesRead(condition, net) })),
    ];
    this.tiesAt = net.places.map(() => []);
    for (const tie of ties) for (const place of tie.places) this.tiesAt[place].push(tie);
  }

  /** `critical` must be critical for `transition`. */
  requirementLost(transition: number, critical: Marking): Requirement {
    const { net, space, removals } = this.solution;
    const after = fire(net, net.transitions[transition], critical);
    return (
      this.brokenAmong(this.around(transition), after) ??
      removals.find(({ removed }) => space.contains(removed, after))!.requirement ??
      this.solution.lossFrom(after)!.requirement
    );
  }

  /** What the transitions of `ties` can break of them, from `start`. */
  private brokenAmong(ties: readonly Tie[], start: Marking): Requirement | undefined {
    const { net, space } = this.solution;
    const places = [...new Set(ties.flatMap((tie) => tie.places))];
    const keyOf = (marking: Marking): string => places.map((place) => marking[place]).join();
    const found = new Map([[keyOf(start), start]]);
    for (const marking of found.values()) {
      for (const { forbid: index, transition } of ties) {
        if (index !== undefined && holds(net.forbids[index].condition, marking, net)) return { kind: 'forbid', index };
        if (transition === undefined || !isPlantEnabled(net, net.transitions[transition], marking)) continue;
        if (!isEnabled(net, net.transitions[transition], marking)) return refusalOf(net, transition, marking);
        if (found.size >= MOST_MARKINGS) continue;
        const next = fire(net, net.transitions[transition], marking);
        found.set(keyOf(next), next);
      }
      space.meter.tick(ties.length);
    }
    return undefined;
  }

  /** Nearest first. */
  private around(transition: number): Tie[] {
    const places = new Set(placesOf(this.solution.net, transition));
    const nearest = new Set<Tie>();
    for (const place of places) {
      for (const tie of this.tiesAt[place]) {
        if (nearest.add(tie).size === NEAREST_TIES) return [...nearest];
        for (const other of tie.places) places.add(other);
      }
    }
    return [...nearest];
  }
}

function placesOf(net: Net, transition: number): number[] {
  const read = (when?: Condition): number[] => (when ? placesRead(when, net) : []);
  return alternativesOf(net.transitions[transition]).flatMap(({ inputs, outputs, when }) => [
    ...[...inputs, ...outputs].map(({ place }) => place),
    ...read(when),
  ]);
}
