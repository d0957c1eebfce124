import type { Condition } from '../../../language/model/condition.js';
import type { Marking, Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Diagram } from '../sets/diagram.js';
import type { Invariants } from '../spaces/invariants.js';
import { tieBreak, type Distances, type StateSpace } from '../spaces/state-space.js';
import { variableOrders } from '../spaces/variable-order.js';
import { add, difference, emptyBitset, has, listOf, remove, sizeOf, unite, type Bitset } from './bitset.js';
import { compileCondition } from './compile.js';
import { DiagramMaker } from './diagram-maker.js';
import { ReachabilityGraph, type Adjacency } from './reachability-graph.js';

/** Sets as one bit for each stored marking. Every pass is linear in the markings and edges. */
export class ExplicitSpace implements StateSpace<Bitset> {
  readonly none = emptyBitset(0);
  private readonly graph: ReachabilityGraph;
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
  }

  /** The markings stored. */
  get size(): number {
    return this.graph.store.size;
  }

  explore(stop: Condition): Bitset {
    return this.graph.explore(stop);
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
    // A diagram is no larger than its listing, so few markings are worth little search for an order.
    const worthWork = this.size * this.net.places.length;
    this.diagrams ??= new DiagramMaker(this.graph.store, variableOrders(this.net, this.invariants, worthWork)[0]);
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

  sources(set: Bitset, target: Bitset, transitions: readonly number[]): Bitset[] {
    if (transitions.length === 0) return [];
    const { first, end, other, label, store } = this.graph;
    const wanted = this.flags(transitions);
    const found = this.net.transitions.map(() => this.none);
    let bytes = store.bytes;
    this.forEach(set, (state) => {
      for (let edge = first[state]; edge < end[state]; edge++) {
        const transition = label[edge];
        if (!wanted[transition] || !has(target, other[edge])) continue;
        if (found[transition] === this.none) {
          this.meter.checkMemory((bytes += set.byteLength));
          found[transition] = new Int32Array(set.length);
        }
        add(found[transition], state);
      }
    });
    return transitions.map((transition) => found[transition]);
  }

  deadlocks(set: Bitset): Bitset {
    const { first, end } = this.graph;
    return this.filter(set, (state) => first[state] === end[state]);
  }

  reach(within: Bitset, guards?: ReadonlyMap<number, Condition>): Bitset {
    if (!has(within, 0)) return this.none;
    const tests = this.net.transitions.map((_, transition) => {
      const guard = guards?.get(transition);
      return guard && this.testOf(guard);
    });
    const follows = (state: number, transition: number): boolean => tests[transition]?.(state) ?? true;
    return this.search(this.graph, Int32Array.of(1), within, follows);
  }

  coreach(target: Bitset, within: Bitset, transitions: readonly number[]): Bitset {
    if (transitions.length === 0 || this.isEmpty(target)) return target;
    const allowed = this.flags(transitions);
    return this.search(this.graph.backward(), target, within, (_, transition) => allowed[transition] === 1);
  }

  lasting(set: Bitset, uncontrollable: readonly number[]): Bitset {
    const { graph } = this;
    const forced = this.flags(uncontrollable);
    const kept = set.slice();
    const exits = new Int32Array(graph.store.size);
    const lost: number[] = [];
    this.forEach(set, (state) => {
      for (let edge = graph.first[state]; edge < graph.end[state]; edge++)
        if (has(set, graph.other[edge])) exits[state]++;
      if (exits[state] === 0) lost.push(state);
    });
    if (lost.length === 0) return set;
    for (const state of lost) remove(kept, state);
    const { first, end, other, label } = graph.backward();
    for (let state = lost.pop(); state !== undefined; state = lost.pop()) {
      for (let edge = first[state]; edge < end[state]; edge++) {
        const source = other[edge];
        if (!has(kept, source) || (--exits[source] > 0 && !forced[label[edge]])) continue;
        remove(kept, source);
        lost.push(source);
      }
      this.meter.tick(1);
    }
    return kept;
  }

  distances(from: Marking, within: Bitset, transitions: readonly number[]): Distances<Bitset> {
    const { store } = this.graph;
    const allowed = this.flags(transitions);
    const start = emptyBitset(store.size);
    if (this.contains(within, from)) add(start, store.find(from));
    const steps = new Int32Array(store.size);
    const reached = this.search(this.graph, start, within, (state, transition, next) => {
      if (allowed[transition]) steps[next] = steps[state] + 1;
      return allowed[transition] === 1;
    });
    const rank = (state: number): number =>
      this.net.places.reduce((sum, _, place) => sum + tieBreak(place) * store.tokens(state, place), 0);
    return {
      to: (marking) => {
        const state = store.find(marking);
        return state >= 0 && has(reached, state) ? steps[state] : undefined;
      },
      nearest: (set) => {
        let best = -1;
        this.forEach(set, (state) => {
          if (!has(reached, state)) return;
          if (best < 0 || (steps[state] - steps[best] || rank(state) - rank(best)) < 0) best = state;
        });
        return best < 0 ? undefined : store.marking(best);
      },
    };
  }

  /** Breadth first. `follows` is asked only about edges to markings of `within` that are not yet reached. */
  private search(
    { first, end, other, label }: Adjacency,
    start: Bitset,
    within: Bitset,
    follows: (state: number, transition: number, next: number) => boolean,
  ): Bitset {
    const unreached = difference(within, start);
    const queue = listOf(start, this.graph.store.size);
    for (let at = 0, size = sizeOf(start); at < size; at++) {
      const state = queue[at];
      for (let edge = first[state], last = end[state]; edge < last; edge++) {
        const next = other[edge];
        if (!has(unreached, next) || !follows(state, label[edge], next)) continue;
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

  private filter(set: Bitset, keeps: (state: number) => boolean): Bitset {
    const result = new Int32Array(set.length);
    this.forEach(set, (state) => keeps(state) && add(result, state));
    return result;
  }

  /** Valid until the graph next grows. */
  private testOf(condition: Condition): (state: number) => boolean {
    const { packed, layout } = this.graph.store;
    const test = compileCondition(condition, this.net, layout);
    return (state) => test(packed, state * layout.words);
  }

  private flags(transitions: readonly number[]): Uint8Array {
    const flags = new Uint8Array(this.net.transitions.length);
    for (const transition of transitions) flags[transition] = 1;
    return flags;
  }
}
