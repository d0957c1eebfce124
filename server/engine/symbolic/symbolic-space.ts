import { allOf, comparePlace, not, type Condition } from '../../../language/model/condition.js';
import { enabledCondition } from '../../../language/model/firing.js';
import { initialMarking, MAX_TOKENS, type Marking, type Net, type Transition } from '../../../language/model/net.js';
import { LimitReached, type Meter } from '../meter.js';
import type { Diagram } from '../sets/diagram.js';
import { allTransitions, essentialTransitions } from '../spaces/incidence.js';
import type { Invariants } from '../spaces/invariants.js';
import { Routes } from '../spaces/routes.js';
import type { Distances, StateSpace } from '../spaces/state-space.js';
import { refuseEndlessGrowth } from '../spaces/unbounded.js';
import { eventOf, type Event } from './events.js';
import { exportDiagram } from './export-diagram.js';
import { EMPTY, Forest } from './forest.js';
import { imageOf, satisfying, sourcesOf } from './images.js';
import { boundsOf, cheapestOf, costOf, countOf, membersOf, singleton } from './readings.js';
import { Residuals } from './residuals.js';
import { conditionFence, Saturation, type Fence } from './saturation.js';

/** The operations recurse once or twice a place, and must fit the call stack. */
const MAX_SYMBOLIC_PLACES = 1000;

/** Collecting empties the memos too, so it waits until this many MB, or a quarter of the limit, are in use. */
const LEAST_MB_COLLECTED = 128;
const BYTES_PER_ROOT = 256;
const FIRST_DISTANCE_STEPS = 500_000;
const FIRST_HEADROOM = 8;
const HEADROOM_GROWTH = 4;

/** A set that is in use. Its node is renumbered when the forest is compacted. */
interface Root {
  node: number;
}

/** Sets as decision diagrams over the places in one order. */
export class SymbolicSpace implements StateSpace<Root> {
  readonly none: Root = { node: EMPTY };
  private readonly transitions: readonly Transition[];
  private forest: Forest;
  private residuals: Residuals;
  private counts = new Map<number, bigint>();
  private roots: WeakRef<Root>[] = [];
  private bytesAfterCollecting = 0;
  /** The markings that the last exploration went on from. */
  private expanded = this.none;

  constructor(
    private readonly net: Net,
    private readonly invariants: Invariants,
    private readonly order: readonly number[],
    meter: Meter,
  ) {
    if (order.length > MAX_SYMBOLIC_PLACES) throw new LimitReached('places', MAX_SYMBOLIC_PLACES);
    this.transitions = essentialTransitions(net);
    this.forest = new Forest(meter);
    this.residuals = this.newResiduals();
  }

  get meter(): Meter {
    return this.forest.meter;
  }

  set meter(meter: Meter) {
    this.forest.meter = meter;
  }

  /**
   * Places that no invariant bounds get a ceiling, so that each round ends. A round that presses against one either
   * shows endless growth on the way there, or raises it.
   */
  explore(stop: Condition): Root {
    const { net, meter } = this;
    const initial = initialMarking(net);
    const headroom = new Map(
      initial.flatMap((_, p) => (this.invariants.bounds[p] < Infinity ? [] : [[p, FIRST_HEADROOM]])),
    );
    const ceiling = (place: number): number => Math.min(MAX_TOKENS, initial[place] + headroom.get(place)!);
    for (;;) {
      const open = allOf([
        not(stop),
        ...[...headroom.keys()].map((place) => comparePlace(place, '<=', ceiling(place))),
      ]);
      const inside = this.reachWhere(open);
      const explored = open.kind === 'constant' && open.value ? inside : this.withSuccessors(inside);
      meter.progress = { phase: 'exploring', markings: this.count(explored) };
      const pressing = this.where(this.subtract(explored, inside), not(stop));
      if (!this.isEmpty(pressing)) {
        refuseEndlessGrowth(net, stop, new Routes(net, this, initial, inside).nearest(pressing)!.trace, meter);
      }
      meter.checkMarkings(this.count(explored));
      const peaks = this.bounds(explored);
      const overflowing = peaks.findIndex((tokens) => tokens > MAX_TOKENS);
      if (overflowing >= 0) throw new LimitReached('tokens', MAX_TOKENS, overflowing);
      if (this.isEmpty(pressing)) {
        this.expanded = inside;
        return explored;
      }
      for (const place of headroom.keys()) {
        if (peaks[place] > ceiling(place)) headroom.set(place, (peaks[place] - initial[place]) * HEADROOM_GROWTH);
      }
    }
  }

  union(a: Root, b: Root): Root {
    return this.make(() => this.forest.union(a.node, b.node));
  }

  subtract(a: Root, b: Root): Root {
    return this.make(() => this.forest.restrict(a.node, b.node, false));
  }

  where(set: Root, condition: Condition): Root {
    return this.make(() => this.filter(set.node, condition));
  }

  isEmpty(set: Root): boolean {
    return set.node === EMPTY;
  }

  count(set: Root): bigint {
    return countOf(this.forest, set.node, this.counts);
  }

  contains(set: Root, marking: Marking): boolean {
    return costOf(this.forest, this.order, set.node, marking) !== undefined;
  }

  members(set: Root, limit: number): Marking[] {
    return membersOf(this.forest, this.order, set.node, limit);
  }

  bounds(set: Root): number[] {
    return boundsOf(this.forest, this.order, set.node);
  }

  diagram(set: Root): Diagram {
    return exportDiagram(this.forest, set.node, this.order);
  }

  successors(set: Root): Root {
    return this.make(() => imageOf(this.forest, this.residuals, set.node, this.events(false)));
  }

  sources(set: Root, target: Root, transitions: readonly number[]): Root[] {
    return transitions.map((transition) =>
      this.make(() =>
        sourcesOf(this.forest, this.residuals, set.node, target.node, this.events(false, [transition])[0]),
      ),
    );
  }

  deadlocks(set: Root): Root {
    const disabled = this.transitions.map((transition) => not(enabledCondition(this.net, transition)));
    return this.make(() => disabled.reduce((node, condition) => this.filter(node, condition), set.node));
  }

  reach(within: Root, guards?: ReadonlyMap<number, Condition>): Root {
    return this.make(() => this.close(this.initialNode(), within.node, this.events(false, undefined, guards)));
  }

  coreach(target: Root, within: Root, transitions: readonly number[]): Root {
    return this.make(() => this.close(target.node, within.node, this.events(true, transitions)));
  }

  lasting(set: Root, uncontrollable: readonly number[]): Root {
    const kept = this.make(() => set.node);
    for (;;) {
      this.collect();
      const { forest } = this;
      const stuck = forest.restrict(kept.node, imageOf(forest, this.residuals, kept.node, this.events(true)), false);
      if (stuck === EMPTY) return kept;
      kept.node = forest.restrict(kept.node, this.close(stuck, kept.node, this.events(true, uncontrollable)), false);
    }
  }

  /**
   * Saturation finds all distances at once, and is far the quicker when they are long; layer after layer is the quicker
   * when the markings asked for are near. The two take turns until one has the answer.
   */
  distances(from: Marking, within: Root, transitions: readonly number[]): Distances<Root> {
    const { order } = this;
    const origin = this.make(() => this.forest.restrict(singleton(this.forest, order, from), within.node, true));
    let known = origin;
    let layer = origin;
    let depth = 0;
    let steps = FIRST_DISTANCE_STEPS;
    const addLayer = (): void => {
      const next = this.make(() => {
        const image = imageOf(this.forest, this.residuals, layer.node, this.events(false, transitions));
        return this.forest.restrict(this.forest.restrict(image, within.node, true), known.node, false);
      });
      known = this.make(() => this.forest.union(known.node, next.node, depth + 1));
      [layer, depth] = [next, depth + 1];
    };
    const extendUntil = (answered: () => boolean): void => {
      for (; !this.isEmpty(layer) && !answered(); steps *= 2) {
        const all = this.meter.attempt(steps, () =>
          this.make(() => this.close(origin.node, within.node, this.events(false, transitions), 1)),
        );
        if (all) [known, layer] = [all, this.none];
        this.meter.attempt(steps * 2, () => {
          while (!this.isEmpty(layer) && !answered()) addLayer();
        });
      }
    };
    return {
      to: (marking, atMost = Infinity) => {
        const cost = (): number | undefined => costOf(this.forest, order, known.node, marking);
        if (depth < atMost && this.contains(within, marking)) extendUntil(() => cost() !== undefined);
        return cost();
      },
      nearest: (set) => {
        const wanted = this.make(() => this.forest.restrict(set.node, within.node, true));
        const reached = (): number => this.forest.restrict(known.node, wanted.node, true);
        if (!this.isEmpty(wanted)) extendUntil(() => reached() !== EMPTY);
        return cheapestOf(this.forest, order, reached());
      },
    };
  }

  /** What the initial marking reaches while `open` holds. Earlier work is the start, if `open` holds all over it. */
  private reachWhere(open: Condition): Root {
    return this.make(() => {
      const { node } = this.expanded;
      const start = node !== EMPTY && this.filter(node, open) === node ? node : this.initialNode();
      return this.close(start, conditionFence(this.residuals.of(open)), this.events(false));
    });
  }

  private withSuccessors(set: Root): Root {
    return this.isEmpty(set) ? this.make(() => this.initialNode()) : this.union(set, this.successors(set));
  }

  private initialNode(): number {
    return singleton(this.forest, this.order, initialMarking(this.net));
  }

  private filter(node: number, condition: Condition): number {
    return satisfying(this.forest, this.residuals, node, this.residuals.of(condition));
  }

  private close(node: number, fence: Fence, events: readonly Event[], firingCost = 0): number {
    return new Saturation(this.forest, this.residuals, events, firingCost).close(node, fence);
  }

  private events(
    backward: boolean,
    transitions: readonly number[] = allTransitions(this.net),
    guards?: ReadonlyMap<number, Condition>,
  ): Event[] {
    return transitions.map((t) => eventOf(this.transitions[t], t, this.residuals, backward, guards?.get(t)));
  }

  private newResiduals(): Residuals {
    return new Residuals(this.net, this.order, (bytes) => {
      this.forest.reserve(bytes);
      this.meter.tick(20);
    });
  }

  private make(compute: () => number): Root {
    this.collect();
    const root = { node: compute() };
    this.roots.push(new WeakRef(root));
    return root;
  }

  /** Between operations: drops what an interrupted one left, and reclaims the unused nodes once they have doubled. */
  private collect(): void {
    this.forest.top = 0;
    const least = Math.min(LEAST_MB_COLLECTED, this.meter.limits.memoryMb / 4) * 2 ** 20;
    if (this.bytes < Math.max(least, this.bytesAfterCollecting * 2)) return;
    this.roots = this.roots.filter((root) => root.deref());
    this.forest = this.forest.compacted(this.roots.map((root) => root.deref()!));
    this.residuals = this.newResiduals();
    this.counts = new Map();
    this.bytesAfterCollecting = this.bytes;
  }

  private get bytes(): number {
    return this.forest.bytes + this.residuals.bytes + this.roots.length * BYTES_PER_ROOT;
  }
}
