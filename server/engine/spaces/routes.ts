import { fire, unfire } from '../../../language/model/firing.js';
import type { Marking, Net } from '../../../language/model/net.js';
import type { Witness } from '../results.js';
import { allTransitions } from './incidence.js';
import type { Distances, States, StateSpace } from './state-space.js';

/** Shortest traces from one marking, through one set. They are the same whichever engine holds the set. */
export class Routes {
  private readonly distances: Distances;

  constructor(
    private readonly net: Net,
    private readonly space: StateSpace,
    private readonly from: Marking,
    private readonly through: States,
    private readonly transitions: readonly number[] = allTransitions(net),
  ) {
    this.distances = space.distances(from, through, transitions);
  }

  /** A nearest member inside the set that the routes go through or, failing that, one firing beyond it. */
  nearest(set: States): Witness | undefined {
    if (this.space.contains(set, this.from)) return { marking: this.from, trace: [] };
    const marking = this.distances.nearest(set) ?? this.nearestBeyond(set);
    return marking && { marking, trace: this.traceTo(marking) };
  }

  /** `marking` lies inside the set that the routes go through, or one firing beyond it. */
  traceTo(marking: Marking): number[] {
    const trace: number[] = [];
    let current = marking;
    for (let distance = this.distanceTo(marking); distance > 0; distance--) {
      // Undoing the last-declared transition first makes the trace read in declaration order.
      for (let index = this.transitions.length - 1; ; index--) {
        const previous = unfire(this.net, this.net.transitions[this.transitions[index]], current);
        if (!previous || this.distances.to(previous, distance - 1) !== distance - 1) continue;
        trace.push(this.transitions[index]);
        current = previous;
        break;
      }
      this.space.meter.tick(this.transitions.length + current.length);
    }
    return trace.reverse();
  }

  private distanceTo(marking: Marking): number {
    const inside = this.distances.to(marking);
    if (inside !== undefined) return inside;
    const steps = this.transitions.flatMap((transition) => {
      const previous = unfire(this.net, this.net.transitions[transition], marking);
      return (previous && this.distances.to(previous)) ?? [];
    });
    return steps.length === 0 ? 0 : 1 + steps.reduce((a, b) => Math.min(a, b));
  }

  private nearestBeyond(set: States): Marking | undefined {
    const { space, net, transitions } = this;
    const sources = space.sources(this.through, set, transitions);
    const last = this.distances.nearest(sources.reduce((a, b) => space.union(a, b), space.none));
    if (!last) return undefined;
    const step = transitions[sources.findIndex((source) => space.contains(source, last))];
    return fire(net, net.transitions[step], last);
  }
}
