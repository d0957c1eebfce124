import type { Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { Bars } from './bars.js';
import { hasPair } from './pairing.js';
import { filterDiagram } from './diagram-filter.js';
import type { Diagram } from './diagram.js';
import { hash, scramble } from './hash.js';
import { labelFor, labelsOf, type Labels } from './labels.js';
import { compareMarkings, type Bar, type MarkingSet, type Penalty } from './marking-set.js';
import { fingerprintOf, pathsToEnd, sharesOf } from './path-sums.js';
import { ResidualMaker } from './residual.js';

const BYTES_PER_EDGE = 48;
const BYTES_PER_PLACE = 200;

/** The weight of each label, and for each node its lightest way to the end. */
interface PickTables {
  readonly labelNoise: Float64Array;
  readonly labelPenalty: Int32Array;
  readonly noises: Float64Array;
  readonly penalties: Int32Array;
  readonly lightest: Int32Array;
}

export function markingSetOf(diagram: Diagram): MarkingSet {
  return new DiagramSet(diagram);
}

/** Children have higher numbers than their parents, so each query is one pass down the node numbers. */
class DiagramSet implements MarkingSet {
  private readonly terminal: number;
  private readonly known: {
    count?: bigint;
    fingerprint?: string;
    labels?: Labels;
    shares?: Int32Array;
    bars?: Bars;
    pickTables?: PickTables;
  } = {};

  constructor(private readonly diagram: Diagram) {
    this.terminal = diagram.layerStart[diagram.order.length + 1] - 1;
  }

  get isEmpty(): boolean {
    return this.terminal < 0;
  }

  get count(): bigint {
    return (this.known.count ??= this.isEmpty ? 0n : pathsToEnd(this.diagram)[0]);
  }

  get bytes(): number {
    const { child, order } = this.diagram;
    return BYTES_PER_EDGE * child.length + BYTES_PER_PLACE * order.length;
  }

  get fingerprint(): string {
    return (this.known.fingerprint ??= this.isEmpty ? '' : fingerprintOf(this.diagram, this.labels));
  }

  get values(): readonly (readonly number[])[] {
    return this.labels.values;
  }

  shareOf(place: number, tokens: number): number {
    const label = labelFor(this.labels, place, tokens);
    return label < 0 ? 0 : (this.known.shares ??= sharesOf(this.diagram, this.labels))[label];
  }

  where(condition: Condition, meter: Meter): MarkingSet {
    if (this.isEmpty) return this;
    const { depthOf, values } = this.labels;
    const residuals = new ResidualMaker((place) => ({ depth: depthOf[place], values: values[place] }), meter);
    return new DiagramSet(filterDiagram(this.diagram, residuals.of(condition), meter));
  }

  list(meter: Meter): Marking[] {
    if (this.isEmpty) return [];
    const { order, firstEdge, tokens, child } = this.diagram;
    const members: Marking[] = [];
    const marking = order.map(() => 0);
    const path = new Int32Array(order.length);
    for (let depth = 0, node = 0; ;) {
      for (; depth < order.length; depth++) {
        path[depth] = firstEdge[node];
        marking[order[depth]] = tokens[path[depth]];
        node = child[path[depth]];
      }
      members.push(marking.slice());
      meter.tick(order.length);
      do depth--;
      while (depth >= 0 && ++path[depth] === firstEdge[(depth > 0 ? child[path[depth - 1]] : 0) + 1]);
      if (depth < 0) return members.sort(compareMarkings);
      marking[order[depth]] = tokens[path[depth]];
      node = child[path[depth++]];
    }
  }

  /** The lightest path, under weights that depend on (seed, place, tokens) and so not on the order of the layers. */
  pick(seed: number, meter: Meter, penalty?: Penalty): Marking {
    const { order, firstEdge, tokens, child } = this.diagram;
    const labels = this.labels;
    const { ofEdge } = labels;
    // As fine as keeps every sum exact, which makes a tie between two paths all but impossible.
    const fineness = 2 ** Math.min(Math.clz32(order.length) - 12, 16);
    const { labelNoise, labelPenalty, noises, penalties, lightest } = (this.known.pickTables ??= {
      labelNoise: new Float64Array(labels.place.length),
      labelPenalty: new Int32Array(labels.place.length),
      noises: new Float64Array(this.terminal + 1),
      penalties: new Int32Array(this.terminal + 1),
      lightest: new Int32Array(this.terminal + 1),
    });
    const salt = hash(seed, 0, 0) | 0;
    for (let label = 0; label < labelNoise.length; label++) {
      const coarse = scramble(salt ^ labels.hash[label]);
      labelNoise[label] = coarse * fineness + (scramble(coarse + labels.place[label]) & (fineness - 1));
      labelPenalty[label] = penalty ? penalty(labels.place[label], labels.tokens[label]) : 0;
    }
    for (let node = this.terminal - 1, end = firstEdge[this.terminal]; node >= 0; end = firstEdge[node--]) {
      let best = firstEdge[node];
      let leastPenalty = labelPenalty[ofEdge[best]] + penalties[child[best]];
      let leastNoise = labelNoise[ofEdge[best]] + noises[child[best]];
      for (let edge = best + 1; edge < end; edge++) {
        const total = labelPenalty[ofEdge[edge]] + penalties[child[edge]];
        if (total > leastPenalty) continue;
        const noise = labelNoise[ofEdge[edge]] + noises[child[edge]];
        if (total === leastPenalty && noise >= leastNoise) continue;
        best = edge;
        leastPenalty = total;
        leastNoise = noise;
      }
      penalties[node] = leastPenalty;
      noises[node] = leastNoise;
      lightest[node] = best;
    }
    meter.tick(tokens.length);
    const marking = order.map(() => 0);
    for (let depth = 0, node = 0; depth < order.length; depth++, node = child[lightest[node]]) {
      marking[order[depth]] = tokens[lightest[node]];
    }
    return marking;
  }

  barring(cost: Penalty, meter: Meter): (outsider: Marking) => Bar[] {
    const { place, tokens } = this.labels;
    const costs = place.map((owner, label) => cost(owner, tokens[label]));
    const order = [...place.keys()].sort((a, b) => costs[b] - costs[a] || place[a] - place[b] || tokens[a] - tokens[b]);
    const bars = (this.known.bars ??= new Bars(this.diagram, this.labels));
    return (outsider) => {
      meter.tick(3 * this.diagram.child.length);
      return bars.needed(outsider, order).map((label) => ({ place: place[label], tokens: tokens[label] }));
    };
  }

  meets(other: this, meter: Meter): boolean {
    return !this.isEmpty && !other.isEmpty && hasPair(this.diagram, '==', other.diagram, meter);
  }

  coversSomeOf(other: this, meter: Meter): boolean {
    return !this.isEmpty && !other.isEmpty && hasPair(this.diagram, '>=', other.diagram, meter);
  }

  private get labels(): Labels {
    return (this.known.labels ??= labelsOf(this.diagram));
  }
}
