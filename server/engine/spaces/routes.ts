import { fire, isEnabled } from '../../../language/model/firing.js';
import type { Marking, Net } from '../../../language/model/net.js';
import { allTransitions } from './incidence.js';
import type { Paths, States, StateSpace, Witness } from './state-space.js';

/** Traces from one marking, through one set and at most one firing beyond it. */
export class Routes {
  private readonly paths: Paths;

  constructor(
    private readonly net: Net,
    private readonly space: StateSpace,
    private readonly from: Marking,
    private readonly through: States,
    private readonly transitions: readonly number[] = allTransitions(net),
  ) {
    this.paths = space.paths(from, through, transitions);
  }

  /** A nearest member inside the set that the routes go through or, failing that, one firing beyond it. */
  nearest(set: States): Witness | undefined {
    if (this.space.isEmpty(set)) return undefined;
    if (this.space.contains(set, this.from)) return { marking: this.from, trace: [] };
    return this.space.scope(() => {
      const inside = this.space.intersect(set, this.through);
      return (this.space.isEmpty(inside) ? undefined : this.paths.nearest(inside)) ?? this.nearestBeyond(set);
    });
  }

  /** A nearest marking, inside the set that the routes go through, from which `transition` leads into `target`. */
  nearestSource(target: States, transition: number): Witness | undefined {
    return this.paths.nearestSource(target, transition);
  }

  traceTo(marking: Marking): readonly number[] {
    return this.space.scope(() => this.nearest(this.space.singleton(marking))?.trace ?? []);
  }

  private nearestBeyond(set: States): Witness | undefined {
    const { space, net, transitions } = this;
    const last = this.paths.nearest(space.predecessors(set, this.through, transitions));
    if (!last) return undefined;
    for (const step of transitions) {
      if (!isEnabled(net, net.transitions[step], last.marking)) continue;
      const marking = fire(net, net.transitions[step], last.marking);
      if (space.contains(set, marking)) return { ...last, marking, trace: [...last.trace, step] };
    }
    return undefined;
  }
}
