import type { Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { filterDiagram } from './diagram-filter.js';
import type { Diagram } from './diagram.js';
import { hash, scramble } from './hash.js';
import { compareMarkings, type MarkingSet, type Penalty } from './marking-set.js';
import { Residuals } from './residual.js';

/** Just under 2^26, so that a product of two residues is exact in a double. */
const PRIMES = [67108859, 67108837, 67108819, 67108777, 67108763];

/** The distinct (place, tokens) pairs on the edges, so that a weight is worked out once for each. */
interface Labels {
  readonly place: number[];
  readonly tokens: number[];
  readonly hash: number[];
  readonly ofEdge: Int32Array;
}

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
    values?: number[][];
    labels?: Labels;
    depthOf?: number[];
    pickTables?: PickTables;
  } = {};

  constructor(private readonly diagram: Diagram) {
    this.terminal = diagram.layerStart[diagram.order.length + 1] - 1;
  }

  get isEmpty(): boolean {
    return this.terminal < 0;
  }

  get count(): bigint {
    return (this.known.count ??= this.countPaths());
  }

  get fingerprint(): string {
    return (this.known.fingerprint ??= this.isEmpty ? '' : PRIMES.map((prime) => this.hashModulo(prime)).join());
  }

  get values(): number[][] {
    if (this.known.values) return this.known.values;
    const values = this.diagram.order.map((): number[] => []);
    const { place, tokens } = this.labels;
    place.forEach((owner, label) => values[owner].push(tokens[label]));
    return (this.known.values = values.map((counts) => counts.sort((a, b) => a - b)));
  }

  where(condition: Condition, meter: Meter): MarkingSet {
    if (this.isEmpty) return this;
    const residual = new Residuals(this.depthOf, this.values, meter).of(condition);
    return new DiagramSet(filterDiagram(this.diagram, residual, meter));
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

  private get depthOf(): number[] {
    if (this.known.depthOf) return this.known.depthOf;
    const depthOf = this.diagram.order.map(() => 0);
    this.diagram.order.forEach((place, depth) => (depthOf[place] = depth));
    return (this.known.depthOf = depthOf);
  }

  private get labels(): Labels {
    if (this.known.labels) return this.known.labels;
    const { order, layerStart, firstEdge, tokens } = this.diagram;
    const labels: Labels = { place: [], tokens: [], hash: [], ofEdge: new Int32Array(tokens.length) };
    const latest = new Map<number, number>();
    order.forEach((place, depth) => {
      const first = labels.place.length;
      for (let edge = firstEdge[layerStart[depth]]; edge < firstEdge[layerStart[depth + 1]]; edge++) {
        let label = latest.get(tokens[edge]) ?? -1;
        if (label < first) {
          latest.set(tokens[edge], (label = labels.place.push(place) - 1));
          labels.tokens.push(tokens[edge]);
          labels.hash.push(hash(place, tokens[edge], 0) | 0);
        }
        labels.ofEdge[edge] = label;
      }
    });
    return (this.known.labels = labels);
  }

  private countPaths(): bigint {
    if (this.isEmpty) return 0n;
    const { firstEdge, child } = this.diagram;
    const paths = new Array<bigint>(this.terminal + 1).fill(0n);
    paths[this.terminal] = 1n;
    for (let node = this.terminal - 1; node >= 0; node--) {
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) paths[node] += paths[child[edge]];
    }
    return paths[0];
  }

  /** The sum, over the members, of the product of the hashes of their (place, tokens) pairs. */
  private hashModulo(prime: number): number {
    const { firstEdge, child } = this.diagram;
    const { place, tokens, ofEdge } = this.labels;
    const factors = place.map((owner, label) => 1 + ((hash(prime, owner, tokens[label]) >>> 2) % (prime - 1)));
    const sums = new Float64Array(this.terminal + 1);
    sums[this.terminal] = 1;
    for (let node = this.terminal - 1; node >= 0; node--) {
      let sum = 0;
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        sum += factors[ofEdge[edge]] * sums[child[edge]];
        sum -= Math.floor(sum / prime) * prime;
      }
      sums[node] = sum;
    }
    return sums[0];
  }
}
