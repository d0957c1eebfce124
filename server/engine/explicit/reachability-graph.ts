import type { Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { grown } from '../grown.js';
import { add, emptyBitset, has, type Bitset } from './bitset.js';
import { compileCondition } from './compile.js';
import { GrowthWatch } from './growth-watch.js';
import { MarkingStore } from './marking-store.js';

/** The edges of marking `s` are `first[s]` up to `end[s]`; each has the marking at its other end, and a transition. */
export interface Adjacency {
  readonly first: Int32Array;
  readonly end: Int32Array;
  readonly other: Int32Array;
  readonly label: Uint16Array | Uint32Array;
}

// What the passes over the graph will need, the reversed edges included, is charged as it grows.
const BYTES_PER_MARKING = 28;
const BYTES_PER_EDGE = 12;
const MARKINGS_PER_REPORT = 64;

/** The markings found so far, with the firings out of those that were expanded. It only ever grows. */
export class ReachabilityGraph implements Adjacency {
  readonly store: MarkingStore;
  first: Int32Array;
  end: Int32Array;
  other = new Int32Array(4096);
  label: Uint16Array | Uint32Array;
  /** As last charged. */
  bytes = 0;
  private expanded: Bitset;
  private edges = 0;
  private reversed: Adjacency | undefined;
  private readonly enabled: Int32Array;

  constructor(
    private readonly net: Net,
    private readonly bounds: readonly number[],
    public meter: Meter,
  ) {
    this.store = new MarkingStore(net, bounds, {
      beforeGrowth: (capacity, bytes) => {
        this.charge(bytes, capacity, this.other.length);
        this.first = grown(this.first, capacity);
        this.end = grown(this.end, capacity);
        this.expanded = grown(this.expanded, capacity >> 5);
      },
      heedClock: () => this.meter.heedClock(),
    });
    this.first = new Int32Array(this.store.capacity);
    this.end = new Int32Array(this.store.capacity);
    this.expanded = emptyBitset(this.store.capacity);
    this.label = new (net.transitions.length > 2 ** 16 ? Uint32Array : Uint16Array)(this.other.length);
    this.enabled = new Int32Array(Math.ceil(net.transitions.length / 32));
  }

  /** Breadth first from the initial marking, expanding only what no earlier search did. */
  explore(stop: Condition): Bitset {
    const { store, meter, net } = this;
    const watch = GrowthWatch.unless(this.bounds, net, stop, meter);
    let { packing } = store;
    let stops = compileCondition(stop, net, packing);
    let queue = new Int32Array(store.capacity);
    let seen = emptyBitset(store.capacity);
    let found = 1;
    add(seen, 0);
    for (let next = 0; next < found; next++) {
      const state = queue[next];
      if (packing !== store.packing) stops = compileCondition(stop, net, (packing = store.packing));
      if (stops(store.packed, state * packing.words)) continue;
      if (!has(this.expanded, state)) this.expand(state);
      if (queue.length < store.capacity) {
        queue = grown(queue, store.capacity);
        seen = grown(seen, store.capacity >> 5);
      }
      for (let edge = this.first[state], end = this.end[state]; edge < end; edge++) {
        const successor = this.other[edge];
        if (has(seen, successor)) continue;
        add(seen, successor);
        queue[found++] = successor;
        watch?.discovered(next, this.label[edge]);
      }
      if (next % MARKINGS_PER_REPORT === 0) meter.progress = { phase: 'exploring', markings: BigInt(found) };
      watch?.inspectIfDue();
      meter.checkMarkings(found);
      meter.tick(1);
    }
    return seen.slice(0, (store.size + 31) >> 5);
  }

  /** The same edges, listed under their targets. */
  backward(): Adjacency {
    if (this.reversed) return this.reversed;
    const { size } = this.store;
    const first = new Int32Array(size + 1);
    for (let edge = 0; edge < this.edges; edge++) first[this.other[edge]]++;
    for (let state = 0; state < size; state++) first[state + 1] += first[state];
    const other = new Int32Array(this.edges);
    const label = this.label.slice(0, this.edges);
    for (let state = 0; state < size; state++) {
      for (let edge = this.first[state], end = this.end[state]; edge < end; edge++) {
        const slot = --first[this.other[edge]];
        other[slot] = state;
        label[slot] = this.label[edge];
      }
      this.meter.tick(1);
    }
    return (this.reversed = { first, end: first.subarray(1), other, label });
  }

  private expand(state: number): void {
    const { store, enabled } = this;
    if (this.edges + this.net.transitions.length > this.other.length) this.growEdges();
    store.readEnabled(state, enabled);
    let edge = this.edges;
    for (let word = 0; word < enabled.length; word++) {
      for (let bits = enabled[word]; bits !== 0; bits &= bits - 1) {
        const transition = word * 32 + 31 - Math.clz32(bits & -bits);
        this.other[edge] = store.successor(state, transition);
        this.label[edge++] = transition;
      }
    }
    const work = (edge - this.edges) * ((store.packing.words + 3) >> 2) + enabled.length;
    this.first[state] = this.edges;
    this.end[state] = this.edges = edge;
    add(this.expanded, state);
    this.reversed = undefined;
    this.meter.work.markingsExpanded++;
    this.meter.tick(work);
  }

  private growEdges(): void {
    const length = Math.ceil(this.other.length * 1.5) + this.net.transitions.length;
    this.charge(this.store.bytes, this.store.capacity, length);
    this.other = grown(this.other, length);
    this.label = grown(this.label, length);
  }

  private charge(storeBytes: number, markings: number, edges: number): void {
    const bytes = storeBytes + markings * BYTES_PER_MARKING + edges * BYTES_PER_EDGE;
    this.meter.charge(this, bytes);
    this.bytes = bytes;
  }
}
