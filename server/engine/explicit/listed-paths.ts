import type { Marking } from '../../../language/model/net.js';
import { tieBreak, type Paths, type Witness } from '../spaces/state-space.js';
import { has, type Bitset } from './bitset.js';
import type { ReachabilityGraph } from './reachability-graph.js';

/** Shortest traces from a breadth-first search, which goes only as far as it is asked to. */
export class ListedPaths implements Paths<Bitset> {
  /** The markings at each distance. */
  private readonly layers: number[][] = [];
  /** One more than each marking's distance, once it is reached; and the firing that its trace ends with. */
  private steps = new Int32Array(0);
  private parent = new Int32Array(0);
  private via = new Int32Array(0);

  constructor(
    private readonly graph: ReachabilityGraph,
    private readonly from: Marking,
    private readonly within: Bitset,
    private readonly allowed: Uint8Array,
  ) {}

  nearest(set: Bitset): Witness | undefined {
    return this.nearestWhere((state) => has(set, state));
  }

  nearestSource(target: Bitset, transition: number): Witness | undefined {
    const { first, end, other, label } = this.graph;
    return this.nearestWhere((state) => {
      for (let edge = first[state]; edge < end[state]; edge++)
        if (label[edge] === transition) return has(target, other[edge]);
      return false;
    });
  }

  private nearestWhere(isWanted: (state: number) => boolean): Witness | undefined {
    for (let distance = 0; ; distance++) {
      if (distance === this.layers.length) this.addLayer();
      const layer = this.layers[distance];
      if (layer.length === 0) return undefined;
      const met = layer.filter(isWanted);
      this.graph.meter.tick(1 + (layer.length >> 3));
      if (met.length === 0) continue;
      const ranks = met.map((state) => this.rankOf(state));
      return this.witnessAt(met[ranks.indexOf(ranks.reduce((a, b) => Math.min(a, b)))]);
    }
  }

  private addLayer(): void {
    const { first, end, other, label, store, meter } = this.graph;
    const last = this.layers.at(-1);
    if (!last) {
      [this.steps, this.parent, this.via] = [0, 0, 0].map(() => new Int32Array(store.size));
      const origin = store.find(this.from);
      this.layers.push(origin >= 0 && has(this.within, origin) ? [origin] : []);
      this.steps[origin] = 1;
      return;
    }
    meter.tick(last.length * 2);
    const { steps, parent, via } = this;
    const reachedAt = this.layers.length + 1;
    const layer: number[] = [];
    for (const state of last) {
      for (let edge = first[state]; edge < end[state]; edge++) {
        const next = other[edge];
        const transition = label[edge];
        if (!this.allowed[transition] || !has(this.within, next)) continue;
        if (steps[next] === 0) layer.push(next);
        else if (steps[next] !== reachedAt || transition < via[next]) continue;
        else if (transition === via[next] && this.rankOf(state) >= this.rankOf(parent[next])) continue;
        steps[next] = reachedAt;
        parent[next] = state;
        via[next] = transition;
      }
    }
    this.layers.push(layer);
  }

  private rankOf(state: number): number {
    return this.graph.store.marking(state).reduce((sum, tokens, place) => sum + tieBreak(place) * tokens, 0);
  }

  private witnessAt(state: number): Witness {
    const trace: number[] = [];
    for (let at = state; this.steps[at] > 1; at = this.parent[at]) trace.push(this.via[at]);
    return { marking: this.graph.store.marking(state), trace: trace.reverse() };
  }
}
