import { conditionSize, not, type Condition } from '../../../language/model/condition.js';
import { initialMarking, type Marking, type Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Diagram } from '../sets/diagram.js';
import { Ceilings } from '../spaces/ceilings.js';
import { Routes } from '../spaces/routes.js';
import type { Paths, StateSpace } from '../spaces/state-space.js';
import { refuseEndlessGrowth } from '../spaces/unbounded.js';
import { outlineOf } from '../structure/outline.js';
import type { PlaceGroup } from '../structure/place-groups.js';
import { countEdges } from './edge-count.js';
import { PlaceSpeller } from './export-diagram.js';
import { Filter } from './filter.js';
import { EMPTY, Forest } from './forest.js';
import { conditionFence } from './forward-saturation.js';
import { Images } from './images.js';
import { lastingSubset } from './lasting.js';
import { LayeredPaths } from './layered-paths.js';
import { Mirror } from './mirror.js';
import { boundsOf, countsOf, firstPaths, hasPath, roughCounter, singleton } from './readings.js';
import { NEVER } from './residuals.js';
import { NO_MARKINGS, nodeOf, Roots, type Root } from './roots.js';
import { Sweeps } from './sweeps.js';
import { Workshop } from './workshop.js';

/** Compacting empties the caches too, so it waits until the nodes take this many bytes, or this share of the limit. */
const LEAST_BYTES_COMPACTED = 64 * 2 ** 20;
const SHARE_COMPACTED = 1 / 8;
const FIRST_HEADROOM = 8;
/** A longer guard is read on its transition's sources, one set, rather than on pairs of nodes from two. */
const MOST_MENTIONS_UNFOLDED = 100;

/** Sets as decision diagrams over groups of places in one order. */
export class SymbolicSpace implements StateSpace<Root> {
  readonly none = NO_MARKINGS;
  private readonly workshop: Workshop;
  private readonly forest: Forest;
  private readonly filter: Filter;
  private readonly images: Images;
  private readonly sweeps: Sweeps;
  private readonly mirror: Mirror;
  private readonly roots = new Roots();
  private readonly counts = new Map<number, bigint>();
  private speller: PlaceSpeller | undefined;
  private bytesAfterCompacting = 0;
  private isInterrupted = false;
  /** The markings that the last exploration went on from. The initial marking reaches each inside the set. */
  private readonly expanded: Root = { node: EMPTY };
  /** The last set that `reach` gave, which therefore has that property too. */
  private readonly reached: Root = { node: EMPTY };

  constructor(
    private readonly net: Net,
    private readonly placeBounds: readonly number[],
    groups: readonly PlaceGroup[],
    meter: Meter,
  ) {
    this.workshop = new Workshop(net, placeBounds, groups, meter);
    this.forest = this.workshop.forest;
    this.filter = new Filter(this.workshop);
    this.images = new Images(this.workshop);
    const outlines = net.transitions.map(outlineOf);
    this.sweeps = new Sweeps(this.workshop, outlines);
    this.mirror = new Mirror(this.workshop, this.sweeps, outlines);
  }

  get meter(): Meter {
    return this.workshop.meter;
  }

  set meter(meter: Meter) {
    this.workshop.meter = meter;
    meter.enrol(this.workshop, this.workshop.bytes);
  }

  abandon(): void {
    this.mirror.forget();
    this.meter.enrol(this.workshop, 0);
  }

  /**
   * Places that no invariant bounds get a ceiling, so that each round ends. A round that presses against one either
   * shows endless growth on the way there, or raises it.
   */
  explore(stop: Condition): Root {
    const { net, meter } = this;
    const unbounded = [...net.places.keys()].filter((place) => this.placeBounds[place] === Infinity);
    const ceilings = new Ceilings(net, unbounded, FIRST_HEADROOM);
    for (;;) {
      const explored = this.exploreBelow(stop, ceilings);
      const isSettled = this.scope(() => {
        const inside = this.roots.add(this.expanded.node);
        meter.progress = { phase: 'exploring', markings: this.count(explored) };
        const mayPress = ceilings.isPassedIn(this.workshop.levels.mostTokensSeen());
        const pressing = mayPress ? this.where(this.subtract(explored, inside), not(stop)) : this.none;
        if (!this.isEmpty(pressing)) {
          refuseEndlessGrowth(
            net,
            stop,
            new Routes(net, this, initialMarking(net), inside).nearest(pressing)!.trace,
            meter,
          );
        }
        meter.checkMarkings(this.count(explored));
        if (mayPress) ceilings.raiseOver(this.bounds(explored));
        return this.isEmpty(pressing);
      });
      if (isSettled) return explored;
    }
  }

  scope<T>(task: () => T): T {
    return this.roots.scope(task);
  }

  hold(set: Root): Root {
    this.roots.hold(set);
    return set;
  }

  releaseAllBut(sets: readonly Root[]): void {
    this.roots.releaseAllBut(sets);
  }

  singleton(marking: Marking): Root {
    const path = this.workshop.levels.pathOf(marking);
    return path ? this.make(() => singleton(this.forest, path)) : this.none;
  }

  union(a: Root, b: Root): Root {
    return this.make(() => this.forest.union(nodeOf(a), nodeOf(b)));
  }

  intersect(a: Root, b: Root): Root {
    return this.make(() => this.forest.intersect(nodeOf(a), nodeOf(b)));
  }

  subtract(a: Root, b: Root): Root {
    return this.make(() => this.forest.subtract(nodeOf(a), nodeOf(b)));
  }

  where(set: Root, condition: Condition): Root {
    if (this.isEmpty(set)) return set;
    return this.make(() => this.filter.satisfying(nodeOf(set), this.workshop.residuals.of(condition)));
  }

  meets(set: Root, conditions: readonly Condition[]): boolean[] {
    return this.run(() =>
      this.filter.meets(
        nodeOf(set),
        conditions.map((condition) => this.workshop.residuals.of(condition)),
      ),
    );
  }

  isEmpty(set: Root): boolean {
    return nodeOf(set) === EMPTY;
  }

  count(set: Root): bigint {
    const node = nodeOf(set);
    if (!this.counts.has(node)) this.counts.set(node, countsOf(this.forest, this.forest.nodesBelow(node))[0] ?? 0n);
    return this.counts.get(node)!;
  }

  /** The pairs of a member and a transition that is enabled in it. */
  countEdges(set: Root): bigint {
    return this.run(() => countEdges(this.workshop, this.sweeps.events, nodeOf(set)));
  }

  markingsFound(): number {
    const { openNodes, forest } = this.workshop;
    forest.top = 0;
    const countOf = roughCounter(forest);
    return openNodes.reduceRight((most, openNode) => Math.max(most, countOf(openNode.finish())), 0);
  }

  contains(set: Root, marking: Marking): boolean {
    const path = this.workshop.levels.pathOf(marking);
    return path !== undefined && hasPath(this.forest, nodeOf(set), path);
  }

  members(set: Root, limit: number): Marking[] {
    return firstPaths(this.forest, nodeOf(set), limit).map((path) => this.workshop.levels.markingOf(path));
  }

  bounds(set: Root): number[] {
    return boundsOf(this.forest, this.workshop.levels, nodeOf(set));
  }

  diagram(set: Root): Diagram {
    const { workshop } = this;
    if (!this.speller || this.speller.forest.nodeBytes > LEAST_BYTES_COMPACTED / 4) {
      this.speller = new PlaceSpeller(this.forest, workshop.levels, new Forest(workshop));
    }
    return this.speller.diagramOf(nodeOf(set));
  }

  successors(set: Root): Root {
    return this.make(() => this.images.successors(nodeOf(set), this.sweeps.ofAll.table));
  }

  predecessors(target: Root, within: Root, transitions: readonly number[]): Root {
    return this.make(() => this.images.predecessors(nodeOf(target), nodeOf(within), this.sweeps.of(transitions).table));
  }

  sources(set: Root, target: Root, transitions: readonly number[]): Root[] {
    return transitions.map((transition) => {
      const relation = this.sweeps.events.relationOf[transition];
      if (relation === undefined) return this.none;
      return this.make(() => this.images.sources(0, relation, nodeOf(target), nodeOf(set)));
    });
  }

  firable(set: Root, target: Root, transitions: readonly number[], guards?: ReadonlyMap<number, Condition>): number[] {
    if (transitions.length === 0 || this.isEmpty(target)) return [];
    const short = new Map([...(guards ?? [])].filter(([, guard]) => conditionSize(guard) <= MOST_MENTIONS_UNFOLDED));
    const asked = new Uint8Array(this.net.transitions.length);
    for (const transition of transitions) asked[transition] = 1;
    const found = this.run(() =>
      this.images.firable(nodeOf(set), nodeOf(target), this.sweeps.eventsUnder(short), asked),
    );
    const passesLongGuard = (transition: number): boolean =>
      this.scope(() => !this.isEmpty(this.where(this.sources(set, target, [transition])[0], guards!.get(transition)!)));
    return transitions.filter((t) => found[t] && (!guards?.has(t) || short.has(t) || passesLongGuard(t)));
  }

  deadlocks(set: Root): Root {
    return this.make(() => this.images.deadlocks(nodeOf(set), this.sweeps.ofAll.table));
  }

  reach(within: Root, guards?: ReadonlyMap<number, Condition>): Root {
    return this.make(() => {
      const fence = nodeOf(within);
      if (guards?.size) return this.sweeps.guarded(guards, (sweep) => sweep.forward.close(this.initialNode(), fence));
      if (fence === this.expanded.node || fence === this.reached.node) return fence;
      return (this.reached.node = this.sweeps.ofAll.forward.close(this.initialNode(), fence));
    });
  }

  coreach(target: Root, within: Root, transitions: readonly number[]): Root {
    if (transitions.length === 0) return target;
    return this.make(() => this.mirror.coreach(nodeOf(target), nodeOf(within), transitions));
  }

  lasting(set: Root, uncontrollable: readonly number[], exempt: Root): Root {
    return lastingSubset(this.net, this, set, uncontrollable, exempt);
  }

  paths(from: Marking, within: Root, transitions: readonly number[]): Paths<Root> {
    const scope = this.roots.current;
    return new LayeredPaths(
      {
        workshop: this.workshop,
        images: this.images,
        sweep: () => this.sweeps.of(transitions),
        run: (operation) => this.run(operation),
        keep: (node) => this.roots.add(node, scope),
      },
      from,
      within,
    );
  }

  /** Goes on from the last exploration if that stayed within these limits. */
  private exploreBelow(stop: Condition, ceilings: Ceilings): Root {
    return this.make(() => {
      const { forest, expanded } = this;
      const { residuals, levels } = this.workshop;
      const { forward, table } = this.sweeps.ofAll;
      const open = residuals.all([residuals.not(residuals.of(stop)), residuals.of(ceilings.condition)]);
      const goesOn = expanded.node !== EMPTY && this.filter.satisfying(expanded.node, open) === expanded.node;
      const start = goesOn ? expanded.node : this.initialNode();
      const inside = forward.close(start, conditionFence(open), residuals.isLevelByLevel(open));
      this.sweeps.forgetBackward();
      this.mirror.forget();
      expanded.node = inside;
      if (inside === EMPTY) return this.initialNode();
      const isClosed = residuals.of(stop) === NEVER && !ceilings.isPassedIn(levels.mostTokensSeen());
      return isClosed ? inside : forest.union(inside, this.images.successors(inside, table));
    });
  }

  private initialNode(): number {
    return singleton(this.forest, new Array<number>(this.workshop.levels.count).fill(0));
  }

  private make(operation: () => number): Root {
    return this.roots.add(this.run(operation));
  }

  /** Nodes move only here, between operations, once they have doubled. After an interruption the caches are worth more. */
  private run<T>(operation: () => T): T {
    const least = Math.min(LEAST_BYTES_COMPACTED, this.meter.memoryLimit * SHARE_COMPACTED);
    if (this.isInterrupted) this.workshop.tidy();
    else if (this.forest.nodeBytes > Math.max(least, this.bytesAfterCompacting * 2)) this.compact();
    this.isInterrupted = true;
    const result = operation();
    this.isInterrupted = false;
    return result;
  }

  private compact(): void {
    this.workshop.compact([...this.roots.all(), this.expanded, this.reached]);
    this.mirror.forget();
    this.counts.clear();
    this.speller = undefined;
    this.bytesAfterCompacting = this.forest.nodeBytes;
  }
}
