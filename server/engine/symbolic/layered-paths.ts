import type { Marking } from '../../../language/model/net.js';
import { tieBreak, type Paths, type Witness } from '../spaces/state-space.js';
import { EMPTY, HEADER } from './forest.js';
import type { Images } from './images.js';
import { cheapestPath, hasPath, singleton } from './readings.js';
import { IDENTITY } from './relations.js';
import { nodeOf, type Root } from './roots.js';
import type { Sweep } from './sweeps.js';
import type { Workshop } from './workshop.js';

/**
 * Layers are added until their diagrams have this many edges together. It counts what is built, not the steps that took,
 * so that the trace does not depend on what the caches hold.
 */
const LAYER_EDGES = 40_000;

interface Step {
  readonly transition: number;
  readonly before: number[];
}

/** What the paths need of their space. */
export interface PathMeans {
  readonly workshop: Workshop;
  readonly images: Images;
  sweep(): Sweep;
  /** Runs an operation, before which the forest may be compacted. */
  run<T>(operation: () => T): T;
  /** Keeps a node for as long as the paths are in use. */
  keep(node: number): Root;
}

/** Shortest traces from the sets at each distance while those are small; past them, traces read off a saturation. */
export class LayeredPaths implements Paths<Root> {
  private readonly layers: Root[] = [];
  private known: Root | undefined;
  private edges = 0;
  /** How many tokens each value of each level lies from the start. */
  private gaps: number[][] | undefined;
  private start: number[] | undefined;
  /** Which transitions lead from each layer into the target that was last asked about. */
  private firing: { target: Root; byLayer: Uint8Array[] } | undefined;
  /** The step back from each marking that a trace has passed, since traces to different markings soon meet. */
  private readonly steps = new Map<string, Step>();

  constructor(
    private readonly means: PathMeans,
    private readonly from: Marking,
    private readonly within: Root,
  ) {}

  nearest(set: Root): Witness | undefined {
    return this.nearestAmong((markings) => this.means.workshop.forest.intersect(markings, nodeOf(set)));
  }

  nearestSource(target: Root, transition: number): Witness | undefined {
    const { images } = this.means;
    const { events } = this.means.sweep().table;
    const relation = events.relationOf[transition];
    if (relation === undefined) return undefined;
    if (this.firing?.target !== target) this.firing = { target, byLayer: [] };
    const { byLayer } = this.firing;
    return this.nearestAmong((markings, distance) => {
      if (distance !== undefined) {
        byLayer[distance] ??= images.firable(
          markings,
          nodeOf(target),
          events,
          new Uint8Array(events.relationOf.length).fill(1),
        );
        if (!byLayer[distance][transition]) return EMPTY;
      }
      return images.sources(0, relation, nodeOf(target), markings);
    });
  }

  /** `select` gives those of some markings that are wanted: of the layer at a distance, or of all that are reached. */
  private nearestAmong(select: (markings: number, distance?: number) => number): Witness | undefined {
    return this.means.run(() => {
      const { forest, levels } = this.means.workshop;
      const start = (this.start ??= levels.pathOf(this.from));
      if (!start || !hasPath(forest, nodeOf(this.within), start)) return undefined;
      if (this.layers.length === 0) {
        const origin = singleton(forest, start);
        [this.layers[0], this.known] = [this.means.keep(origin), this.means.keep(origin)];
      }
      for (let distance = 0; distance < this.layers.length || this.addLayer(); distance++) {
        const layer = nodeOf(this.layers[distance]);
        if (layer === EMPTY) return undefined;
        const met = select(layer, distance);
        if (met !== EMPTY) return this.shortest(this.leastOf(met), distance);
      }
      return this.derived(start, nodeOf(this.layers[0]), select);
    });
  }

  private addLayer(): boolean {
    if (this.edges > LAYER_EDGES) return false;
    const { workshop, images } = this.means;
    const { forest } = workshop;
    const image = images.successors(nodeOf(this.layers.at(-1)!), this.means.sweep().table);
    const layer = forest.subtract(forest.intersect(image, nodeOf(this.within)), nodeOf(this.known!));
    const known = forest.union(nodeOf(this.known!), layer);
    const edgesOf = (root: number): number =>
      forest.nodesBelow(root).reduce((sum, node) => sum + (forest.cells[node] - node - HEADER) / 2, 0);
    this.edges += edgesOf(layer) + edgesOf(known) / 64;
    this.known!.node = known;
    this.layers.push(this.means.keep(layer));
    return true;
  }

  private leastOf(set: number): number[] {
    const { forest, levels } = this.means.workshop;
    return cheapestPath(forest, set, (depth, value) => {
      const tokens = levels.at[depth].tokens[value];
      let rank = 0;
      for (let at = 0; at < tokens.length; at += 2) rank += tieBreak(tokens[at]) * tokens[at + 1];
      return rank;
    });
  }

  private shortest(end: number[], distance: number): Witness {
    const trace: number[] = [];
    let path = end;
    for (let layer = distance - 1; layer >= 0; layer--) {
      const key = path.join();
      const step = this.steps.get(key) ?? this.stepInto(path, nodeOf(this.layers[layer]));
      this.steps.set(key, step);
      trace.push(step.transition);
      path = step.before;
    }
    return { marking: this.means.workshop.levels.markingOf(end), trace: trace.reverse() };
  }

  /** The last-declared transition that leads from the layer to `path`, and the least marking that it does so from. */
  private stepInto(path: readonly number[], layer: number): Step {
    const { workshop, images } = this.means;
    const { forest } = workshop;
    const { table } = this.means.sweep();
    const target = singleton(forest, path);
    let transition = -1;
    for (let depth = 0, node = layer, goal = target; depth < path.length && node !== EMPTY; depth++) {
      goal = forest.child(goal, path[depth]);
      for (let at = node + HEADER; at < forest.cells[node]; at += 2) {
        const [value, child] = [forest.cells[at], forest.cells[at + 1]];
        for (const start of table.events.startsAt(depth, value)) {
          if (start.transition <= transition || start.next !== path[depth] || !table.includes(start, value)) continue;
          if (images.sources(depth + 1, start.rest, goal, child) !== EMPTY) transition = start.transition;
        }
      }
      node = forest.child(node, path[depth]);
    }
    const relation = table.events.relationOf[transition] ?? IDENTITY;
    return { transition, before: this.leastOf(images.sources(0, relation, target, layer)) };
  }

  private derived(start: readonly number[], origin: number, select: (markings: number) => number): Witness | undefined {
    const { forest, levels } = this.means.workshop;
    const sweep = this.means.sweep();
    const fence = nodeOf(this.within);
    const reached = select(sweep.forward.close(origin, fence));
    if (reached === EMPTY) return undefined;
    const gaps = (this.gaps ??= levels.at.map((): number[] => []));
    const gap = (depth: number, value: number): number =>
      (gaps[depth][value] ??= levels.at[depth].tokensBetween(start[depth], value));
    const path = cheapestPath(forest, reached, gap);
    return { marking: levels.markingOf(path), trace: sweep.derivation.traceTo(path, origin, fence), mayDetour: true };
  }
}
