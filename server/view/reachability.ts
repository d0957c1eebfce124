import type { FiringEdge, MarkingGraph, MarkingNode } from '../../drawing/subjects.js';
import { holds } from '../../language/model/condition.js';
import { fire, isEnabled } from '../../language/model/firing.js';
import { initialMarking, type Marking, type Net } from '../../language/model/net.js';
import type { Behaviour, Region } from '../engine/behaviour.js';
import { markingId, tokensOf } from './marking-id.js';
import { predecessorsOf } from './predecessors.js';
import type { System } from './queries.js';

export interface Step {
  readonly transition: number;
  readonly marking: Marking;
}

/** Distinct markings in the order of their arrival, up to a capacity. */
export class MarkingList {
  readonly markings: Marking[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly capacity = Infinity) {}

  get full(): boolean {
    return this.markings.length >= this.capacity;
  }

  add(marking: Marking): void {
    const key = marking.join();
    if (!this.full && !this.indices.has(key)) this.indices.set(key, this.markings.push(marking) - 1);
  }

  indexOf(marking: Marking): number | undefined {
    return this.indices.get(marking.join());
  }
}

/** The reachability graph of the plant or of the controlled net, walked on demand and never stored. */
export class Reachability {
  readonly region: Region;

  constructor(
    readonly net: Net,
    readonly behaviour: Behaviour,
    readonly system: System,
  ) {
    this.region = system === 'plant' ? 'explored' : 'admissible';
  }

  has(marking: Marking): boolean {
    return this.behaviour.contains(this.region, marking);
  }

  successors(marking: Marking): Step[] {
    if (this.behaviour.contains('forbidden', marking)) return [];
    // Even the plant's graph may end early: a net that grows only where it is lost is explored only so far.
    return this.firings(marking).filter((step) => this.has(step.marking));
  }

  predecessors(marking: Marking): Step[] {
    return this.net.transitions.flatMap((candidate, transition) =>
      predecessorsOf(this.net, candidate, marking)
        .filter((previous) => this.has(previous) && !this.behaviour.contains('forbidden', previous))
        .map((previous) => ({ transition, marking: previous })),
    );
  }

  /** Successors, then predecessors. */
  neighbours(marking: Marking): Marking[] {
    return [...this.successors(marking), ...this.predecessors(marking)].map((step) => step.marking);
  }

  /** Every marking, breadth first. Check the count before asking. */
  all(): MarkingList {
    const list = new MarkingList();
    list.add(initialMarking(this.net));
    for (const marking of list.markings) for (const step of this.successors(marking)) list.add(step.marking);
    return list;
  }

  kindOf(marking: Marking): MarkingNode['kind'] {
    if (this.behaviour.contains('admissible', marking)) return 'admissible';
    return this.behaviour.contains('border', marking) ? 'border' : 'other';
  }

  describe(marking: Marking, hidden = 0): MarkingNode {
    const { net, behaviour } = this;
    const kind = this.kindOf(marking);
    const firings = this.firings(marking);
    const critical: string[] = [];
    const sound: string[] = [];
    for (const step of kind === 'admissible' ? firings : []) {
      const { name, controllable } = net.transitions[step.transition];
      if (controllable) (behaviour.contains('admissible', step.marking) ? sound : critical).push(name);
    }
    return {
      id: markingId(net, marking),
      tokens: tokensOf(net, marking),
      kind,
      initial: holds({ kind: 'initial' }, marking, net),
      forbidden: behaviour.contains('forbidden', marking),
      deadlocked: firings.length === 0,
      goal: net.goals.some(({ condition }) => holds(condition, marking, net)),
      critical,
      sound,
      hidden,
    };
  }

  /** The listed markings, and every edge between two of them. */
  graphOf(list: MarkingList): MarkingGraph {
    const whole = BigInt(list.markings.length) === this.behaviour.count(this.region);
    const nodes = list.markings.map((marking) => this.describe(marking, whole ? 0 : this.countHidden(marking, list)));
    const edges = list.markings.flatMap((marking, from) =>
      this.successors(marking).flatMap((step): FiringEdge[] => {
        const to = list.indexOf(step.marking);
        if (to === undefined) return [];
        const { name, controllable } = this.net.transitions[step.transition];
        const uncut = controllable ? 'controllable' : 'uncontrollable';
        return [{ from, to, transition: name, kind: nodes[from].critical.includes(name) ? 'cut' : uncut }];
      }),
    );
    return { name: this.net.name, initial: tokensOf(this.net, initialMarking(this.net)), nodes, edges };
  }

  private countHidden(marking: Marking, shown: MarkingList): number {
    const hidden = this.neighbours(marking).filter((neighbour) => shown.indexOf(neighbour) === undefined);
    return new Set(hidden.map((neighbour) => neighbour.join())).size;
  }

  private firings(marking: Marking): Step[] {
    const steps: Step[] = [];
    this.net.transitions.forEach((candidate, transition) => {
      if (isEnabled(this.net, candidate, marking))
        steps.push({ transition, marking: fire(this.net, candidate, marking) });
    });
    return steps;
  }
}
