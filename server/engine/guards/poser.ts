import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { AdmissibleSet, Firings } from '../sets/admissible-set.js';
import type { Sides } from '../sets/marking-set.js';
import { simplestGuard } from './first-guard.js';
import { Forbids } from './forbid-guard.js';
import { Nearness } from './nearness.js';
import type { GuardProblem } from './problem.js';
import { LEAST_NEIGHBOURHOOD, MANY_GUARDS, MOST_PLACES_SEARCHED_WHOLE, SHARE_AMONG_MANY } from './tuning.js';

export interface Posed {
  readonly problem: GuardProblem;
  /** For each place of the problem, that of the net. */
  readonly places: readonly number[];
  readonly critical: bigint;
  readonly sound: bigint;
}

/**
 * States each transition's problem. In a large net it is stated on the places near the transition, if they suffice;
 * so its cost does not grow with the net, and the like parts of a net have the very same problem.
 */
export class Poser {
  private readonly share: number;
  private readonly forbids: Forbids;
  private readonly byFirings: Nearness;
  private readonly byRequirementsToo: Nearness;

  constructor(
    private readonly net: Net,
    private readonly admissible: AdmissibleSet,
    guards: number,
  ) {
    this.share = guards > MANY_GUARDS ? SHARE_AMONG_MANY : 1;
    this.forbids = new Forbids(net);
    this.byFirings = new Nearness(net);
    this.byRequirementsToo = this.isLarge ? new Nearness(net, this.forbids.cases) : this.byFirings;
  }

  get isLarge(): boolean {
    return this.net.places.length > MOST_PLACES_SEARCHED_WHOLE;
  }

  /** Undefined in a small net, or where far places matter. */
  nearby(transition: number, meter: Meter): Posed | undefined {
    if (!this.isLarge) return undefined;
    // Past a quarter of the net, little would be saved.
    for (let count = LEAST_NEIGHBOURHOOD; 2 * count <= this.net.places.length / 4; count *= 2) {
      // The places that only just suffice may make a contorted guard, so the search gets twice as many.
      const distances = this.byRequirementsToo.around(transition, 2 * count);
      const inner = [...distances.keys()].slice(0, distances.size < 2 * count ? undefined : count);
      if (inner.length === 0) break;
      const { critical, sound } = this.admissible.firingsOf(transition, inner, meter).projected(meter);
      if (critical.meets(sound, meter)) continue;
      const places = [...distances.keys()].sort((a, b) => a - b);
      const firings = this.admissible.firingsOf(transition, places, meter);
      return this.posed(transition, places, distances, firings, firings.sliced(meter), meter);
    }
    return undefined;
  }

  whole(transition: number, meter: Meter): Posed {
    const places = [...this.net.places.keys()];
    const distances = this.byFirings.around(transition, Infinity);
    const firings = this.admissible.firingsOf(transition, places, meter);
    return this.posed(transition, places, distances, firings, undefined, meter);
  }

  private posed(
    transition: number,
    places: readonly number[],
    distances: ReadonlyMap<number, number>,
    firings: Firings,
    slice: Sides | undefined,
    meter: Meter,
  ): Posed {
    const sets = firings.projected(meter);
    const problem: GuardProblem = {
      ...sets,
      slice,
      distances: places.map((place) => distances.get(place) ?? places.length),
      isIdle: places.map((place) => this.net.places[place].initial > 0),
      share: this.share,
    };
    const suggestion = simplestGuard(problem) ?? this.forbids.guardFor(transition, sets, places, meter);
    return { problem: { ...problem, suggestion }, places, ...firings.counts() };
  }
}
