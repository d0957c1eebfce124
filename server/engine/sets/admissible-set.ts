import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { markingSetOf } from './diagram-set.js';
import { childOf, type Diagram } from './diagram.js';
import { FiringReader } from './firing-reader.js';
import { firingWindow, SIDE_BIT, type FiringWindow } from './firing-window.js';
import { labelsOf, type Labels } from './labels.js';
import type { Side, Sides } from './marking-set.js';
import { pathsFromStart, pathsToEnd } from './path-sums.js';
import { project, type Projection } from './projection.js';

/** A transition's critical and sound markings, seen on some places. The sets number those from 0, as they were given. */
export interface Firings {
  /** Of whole markings. */
  counts(): Record<Side, bigint>;
  /** What the markings hold in the places. The two sides overlap unless the places tell them apart. */
  projected(meter: Meter): Sides;
  /** The same, of only the markings in which every other place is as at first. */
  sliced(meter: Meter): Sides;
}

/**
 * The admissible markings of a net, frozen. A firing matters to a window of the layers only, so a question about one
 * transition and the places near it costs the same however long the net is.
 */
export class AdmissibleSet {
  private readonly labels: Labels;
  private readonly toEnd: bigint[];
  private readonly fromRoot: bigint[];
  /** The node of the initial marking at each depth. */
  private readonly initialPath = [0];

  constructor(
    private readonly net: Net,
    readonly diagram: Diagram,
  ) {
    this.labels = labelsOf(diagram);
    this.toEnd = pathsToEnd(diagram);
    this.fromRoot = pathsFromStart(diagram, [1n]);
    for (const depth of diagram.order.keys()) this.initialPath.push(this.initialStep(this.initialPath[depth], depth)!);
  }

  /** What an `AdmissibleSet` of that diagram takes: most of it is two counts a node, of up to a bit a layer or so. */
  static bytesFor({ order, firstEdge, child }: Diagram): number {
    return 12 * child.length + (68 + order.length / 8) * firstEdge.length;
  }

  /** The transition must read or change a place. */
  firingsOf(transition: number, places: readonly number[], meter: Meter): Firings {
    const { net, diagram, labels } = this;
    const numberAt = new Map(places.map((place, number) => [labels.depthOf[place], number]));
    const depths = Int32Array.from(numberAt.keys()).sort();
    const reader = new FiringReader(net, net.transitions[transition], labels, meter);
    const window = firingWindow(diagram, reader, depths.at(0) ?? Infinity, depths.at(-1) ?? -1, meter);
    const kept = window.layerStart.slice(1).map((_, layer) => numberAt.get(window.top + layer));
    const sidesOf = (paths: Omit<Projection, 'bit' | 'places'>, meter: Meter): Sides => {
      const [critical, sound] = [SIDE_BIT.critical, SIDE_BIT.sound].map((bit) =>
        markingSetOf(project(window, { ...paths, bit, places: kept }, meter)),
      );
      return { critical, sound };
    };
    return {
      counts: () => this.countsIn(window),
      projected: (meter) => sidesOf({ entries: [...Array(window.layerStart[1]).keys()], flags: window.sides }, meter),
      sliced: (meter) => sidesOf(this.initialPathsIn(window, kept), meter),
    };
  }

  private countsIn(window: FiringWindow): Record<Side, bigint> {
    const { top, layerStart, exits, sides } = window;
    const entering = this.fromRoot.slice(this.diagram.layerStart[top], this.diagram.layerStart[top + 1]);
    const paths = pathsFromStart(window, entering);
    const counts = { critical: 0n, sound: 0n };
    exits.forEach((source, exit) => {
      const node = layerStart.at(-1)! + exit;
      counts[sides[node] === SIDE_BIT.sound ? 'sound' : 'critical'] += paths[node] * this.toEnd[source];
    });
    return counts;
  }

  /** The paths that follow the initial marking but in the `kept` layers. */
  private initialPathsIn(window: FiringWindow, kept: Projection['places']): Omit<Projection, 'bit' | 'places'> {
    const { top, layerStart, exits, sides } = window;
    const flags = sides.slice();
    exits.forEach((source, exit) => {
      if (!this.endsAsAtFirst(source, top + kept.length)) flags[layerStart.at(-1)! + exit] = 0;
    });
    return {
      entries: [this.initialPath[top] - this.diagram.layerStart[top]],
      flags,
      fixed: kept.map((number, layer) => (number === undefined ? this.initialAt(top + layer) : undefined)),
    };
  }

  private endsAsAtFirst(from: number, depth: number): boolean {
    let node: number | undefined = from;
    while (node !== undefined && node !== this.initialPath[depth]) node = this.initialStep(node, depth++);
    return node !== undefined;
  }

  private initialStep(node: number, depth: number): number | undefined {
    return childOf(this.diagram, node, this.initialAt(depth));
  }

  private initialAt(depth: number): number {
    return this.net.places[this.diagram.order[depth]].initial;
  }
}
