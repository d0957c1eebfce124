import type { Condition } from '../../../language/model/condition.js';
import type { Marking, Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Diagram } from '../sets/diagram.js';
import { placeOrder } from '../order/candidates.js';
import type { Paths, StateSpace } from '../spaces/state-space.js';
import type { Invariants } from '../structure/invariants.js';
import {
  add,
  difference,
  emptyBitset,
  has,
  intersection,
  listOf,
  remove,
  sizeOf,
  unite,
  type Bitset,
} from './bitset.js';
import { compileCondition } from './compile.js';
import { DiagramMaker } from './diagram-maker.js';
import { ListedPaths } from './listed-paths.js';
import { ReachabilityGraph, type Adjacency } from './reachability-graph.js';

/** Sets as one bit for each stored marking. Every pass is linear in the markings and edges. */
export class ExplicitSpace implements StateSpace<Bitset> {
  readonly none = emptyBitset(0);
  private readonly graph: ReachabilityGraph;
  /** One pass finds the sources of every transition, so they are kept for the next question. */
  private readonly sourcesInto = new WeakMap<Bitset, { set: Bitset; found: Bitset[] }>();
  private diagrams: DiagramMaker | undefined;

  constructor(
    private readonly net: Net,
    private readonly invariants: Invariants,
    meter: Meter,
  ) {
    this.graph = new ReachabilityGraph(net, invariants.bounds, meter);
  }

  get meter(): Meter {
    return this.graph.meter;
  }

  set meter(meter: Meter) {
    this.graph.meter = meter;
    meter.enrol(this.graph, this.graph.bytes);
  }

  abandon(): void {
    this.meter.enrol(this.graph, 0);
  }

  /** The markings stored. */
  get size(): number {
    return this.graph.store.size;
  }

  explore(stop: Condition): Bitset {
    return this.graph.explore(stop);
  }

  markingsFound(): number {
    return this.size;
  }

  // A bitset goes with its last reference.
  scope<T>(task: () => T): T {
    return task();
  }

  hold(set: Bitset): Bitset {
    return set;
  }

  releaseAllBut(): void {}

  singleton(marking: Marking): Bitset {
    const set = emptyBitset(this.size);
    const state = this.graph.store.find(marking);
    if (state >= 0) add(set, state);
    return set;
  }

  intersect(a: Bitset, b: Bitset): Bitset {
    return intersection(a, b);
  }

  union(a: Bitset, b: Bitset): Bitset {
    return unite(a, b);
  }

  subtract(a: Bitset, b: Bitset): Bitset {
    return difference(a, b);
  }

  where(set: Bitset, condition: Condition): Bitset {
    if (condition.kind === 'constant') return condition.value ? set : this.none;
    return this.filter(set, this.testOf(condition));
  }

  meets(set: Bitset, conditions: readonly Condition[]): boolean[] {
    const states = listOf(set);
    return conditions.map((condition) => {
      this.meter.tick(states.length);
      return states.some(this.testOf(condition));
    });
  }

  isEmpty(set: Bitset): boolean {
    return set.every((word) => word === 0);
  }

  count(set: Bitset): bigint {
    return BigInt(sizeOf(set));
  }

  contains(set: Bitset, marking: Marking): boolean {
    const state = this.graph.store.find(marking);
    return state >= 0 && has(set, state);
  }

  members(set: Bitset, limit: number): Marking[] {
    return Array.from(listOf(set, Math.min(limit, sizeOf(set))), (state) => this.graph.store.marking(state));
  }

  bounds(set: Bitset): number[] {
    const states = listOf(set);
    return this.net.places.map((_, place) => {
      const most = this.invariants.bounds[place];
      let bound = 0;
      for (let at = 0; at < states.length && bound < most; at++) {
        bound = Math.max(bound, this.graph.store.tokens(states[at], place));
      }
      this.meter.tick(states.length);
      return bound;
    });
  }

  diagram(set: Bitset): Diagram {
    this.diagrams ??= new DiagramMaker(this.graph.store, placeOrder(this.net, this.invariants));
    return this.diagrams.diagramOf(set, this.meter);
  }

  successors(set: Bitset): Bitset {
    const { first, end, other, store } = this.graph;
    const result = emptyBitset(store.size);
    this.forEach(set, (state) => {
      for (let edge = first[state]; edge < end[state]; edge++) add(result, other[edge]);
    });
    return result;
  }

  predecessors(target: Bitset, within: Bitset, transitions: readonly number[]): Bitset {
    const wanted = this.flags(transitions);
    const result = new Int32Array(within.length);
    this.forEachFiring(within, target, (state, transition) => wanted[transition] && add(result, state));
    return result;
  }

  sources(set: Bitset, target: Bitset, transitions: readonly number[]): Bitset[] {
    if (transitions.length === 0) return [];
    if (this.sourcesInto.get(target)?.set !== set) {
      const found = this.net.transitions.map(() => this.none);
      let bytes = 0;
      this.forEachFiring(set, target, (state, transition) => {
        if (found[transition] === this.none) {
          this.meter.checkMemory((bytes += set.byteLength));
          found[transition] = new Int32Array(set.length);
        }
        add(found[transition], state);
      });
      this.sourcesInto.set(target, { set, found });
    }
    return transitions.map((transition) => this.sourcesInto.get(target)!.found[transition]);
  }

  firable(
    set: Bitset,
    target: Bitset,
    transitions: readonly number[],
    guards?: ReadonlyMap<number, Condition>,
  ): number[] {
    if (transitions.length === 0) return [];
    const unseen = this.flags(transitions);
    const permits = this.permitsOf(guards);
    this.forEachFiring(set, target, (state, transition) => {
      if (unseen[transition] && permits(state, transition)) unseen[transition] = 0;
    });
    return transitions.filter((transition) => !unseen[transition]);
  }

  deadlocks(set: Bitset): Bitset {
    const { first, end } = this.graph;
    return this.filter(set, (state) => first[state] === end[state]);
  }

  reach(within: Bitset, guards?: ReadonlyMap<number, Condition>): Bitset {
    if (!has(within, 0)) return this.none;
    return this.search(this.graph, Int32Array.of(1), within, this.permitsOf(guards));
  }

  coreach(target: Bitset, within: Bitset, transitions: readonly number[]): Bitset {
    if (transitions.length === 0 || this.isEmpty(target)) return target;
    const allowed = this.flags(transitions);
    return this.search(this.graph.backward(), target, within, (_, transition) => allowed[transition] === 1);
  }

  lasting(set: Bitset, uncontrollable: readonly number[], exempt: Bitset): Bitset {
    const { graph } = this;
    const forced = this.flags(uncontrollable);
    const kept = set.slice();
    const exits = new Int32Array(graph.store.size);
    const lost: number[] = [];
    this.forEach(set, (state) => {
      for (let edge = graph.first[state]; edge < graph.end[state]; edge++)
        if (has(set, graph.other[edge])) exits[state]++;
      if (exits[state] === 0 && !has(exempt, state)) lost.push(state);
    });
    if (lost.length === 0) return set;
    for (const state of lost) remove(kept, state);
    const { first, end, other, label } = graph.backward();
    for (let state = lost.pop(); state !== undefined; state = lost.pop()) {
      for (let edge = first[state]; edge < end[state]; edge++) {
        const source = other[edge];
        if (!has(kept, source) || has(exempt, source) || (--exits[source] > 0 && !forced[label[edge]])) continue;
        remove(kept, source);
        lost.push(source);
      }
      this.meter.tick(1);
    }
    return kept;
  }

  paths(from: Marking, within: Bitset, transitions: readonly number[]): Paths<Bitset> {
    return new ListedPaths(this.graph, from, within, this.flags(transitions));
  }

  /** Breadth first. `follows` is asked only about edges to markings of `within` that are not yet reached. */
  private search(
    { first, end, other, label }: Adjacency,
    start: Bitset,
    within: Bitset,
    follows: (state: number, transition: number) => boolean,
  ): Bitset {
    const unreached = difference(within, start);
    const queue = listOf(start, this.graph.store.size);
    for (let at = 0, size = sizeOf(start); at < size; at++) {
      const state = queue[at];
      for (let edge = first[state], last = end[state]; edge < last; edge++) {
        const next = other[edge];
        if (!has(unreached, next) || !follows(state, label[edge])) continue;
        remove(unreached, next);
        queue[size++] = next;
      }
      this.meter.tick(2);
    }
    return difference(within, unreached);
  }

  private forEach(set: Bitset, visit: (state: number) => void): void {
    for (let word = 0; word < set.length; word++) {
      if (set[word] === 0) continue;
      for (let bits = set[word]; bits !== 0; bits &= bits - 1) visit(word * 32 + 31 - Math.clz32(bits & -bits));
      this.meter.tick(16);
    }
  }

  private forEachFiring(set: Bitset, target: Bitset, visit: (state: number, transition: number) => void): void {
    const { first, end, other, label } = this.graph;
    this.forEach(set, (state) => {
      for (let edge = first[state]; edge < end[state]; edge++) if (has(target, other[edge])) visit(state, label[edge]);
    });
  }

  private permitsOf(guards?: ReadonlyMap<number, Condition>): (state: number, transition: number) => boolean {
    const tests = this.net.transitions.map((_, transition) => {
      const guard = guards?.get(transition);
      return guard && this.testOf(guard);
    });
    return (state, transition) => tests[transition]?.(state) ?? true;
  }

  private filter(set: Bitset, keeps: (state: number) => boolean): Bitset {
    const result = new Int32Array(set.length);
    this.forEach(set, (state) => keeps(state) && add(result, state));
    return result;
  }

  /** Valid until the graph next grows. */
  private testOf(condition: Condition): (state: number) => boolean {
    const { packed, packing } = this.graph.store;
    const test = compileCondition(condition, this.net, packing);
    return (state) => test(packed, state * packing.words);
  }

  private flags(transitions: readonly number[]): Uint8Array {
    const flags = new Uint8Array(this.net.transitions.length);
    for (const transition of transitions) flags[transition] = 1;
    return flags;
  }
}
