import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { filterDiagram } from '../sets/diagram-filter.js';
import { markingSetOf } from '../sets/diagram-set.js';
import type { Diagram } from '../sets/diagram.js';
import { hash } from '../sets/hash.js';
import type { MarkingSet } from '../sets/marking-set.js';
import { ResidualMaker } from '../sets/residual.js';
import { comparison, type Constraint, type Weights } from './constraint.js';

/** What it costs a member to differ from the marking that it should be like, in one place. Far below any weight. */
const PULL = 1e-8;

/** A set of markings, perhaps far too many to list, that answers questions about weighted sums in one pass. */
export class WeighedSet {
  readonly members: MarkingSet;
  private heaviestFrom: Float64Array | undefined;

  constructor(
    private readonly diagram: Diagram,
    private readonly meter: Meter,
  ) {
    this.members = markingSetOf(diagram);
  }

  /** What a pass over it costs. */
  get size(): number {
    return this.diagram.tokens.length;
  }

  /**
   * A member of the greatest weighted sum; the set must not be empty. Among those, one much `like` the given marking,
   * which keeps a linear program to the few places that matter. Without `like`, whole weights are summed exactly.
   */
  heaviest(weights: Weights, like?: Marking): Marking {
    const { order, layerStart, firstEdge, tokens, child } = this.diagram;
    const sums = (this.heaviestFrom ??= new Float64Array(layerStart[order.length + 1]));
    const pullOf = (place: number): number => (like ? PULL * (1 + hash(place, 0, 0) / 2 ** 32) : 0);
    for (let depth = order.length - 1; depth >= 0; depth--) {
      const weight = weights[order[depth]];
      const liked = like?.[order[depth]] ?? 0;
      const pull = pullOf(order[depth]);
      for (let node = layerStart[depth], end = layerStart[depth + 1]; node < end; node++) {
        let most = -Infinity;
        for (let edge = firstEdge[node], last = firstEdge[node + 1]; edge < last; edge++) {
          const sum = sums[child[edge]] + weight * tokens[edge] - (tokens[edge] === liked ? 0 : pull);
          if (sum > most) most = sum;
        }
        sums[node] = most;
      }
    }
    this.meter.tick(this.size);
    const marking = new Array<number>(order.length).fill(0);
    let node = 0;
    for (const place of order) {
      const sumBy = (edge: number): number =>
        sums[child[edge]] + weights[place] * tokens[edge] - (tokens[edge] === like?.[place] ? 0 : pullOf(place));
      let edge = firstEdge[node];
      while (edge + 1 < firstEdge[node + 1] && sumBy(edge) < sums[node]) edge++;
      marking[place] = tokens[edge];
      node = child[edge];
    }
    return marking;
  }

  lightest(weights: Weights): Marking {
    return this.heaviest(weights.map((weight) => -weight));
  }

  /** The members that keep every constraint. */
  keeping(constraints: readonly Constraint[]): WeighedSet {
    if (this.members.isEmpty) return this;
    const depthOf: number[] = [];
    this.diagram.order.forEach((place, depth) => (depthOf[place] = depth));
    const { values } = this.members;
    const residuals = new ResidualMaker((place) => ({ depth: depthOf[place], values: values[place] }), this.meter);
    let kept = this.diagram;
    for (const constraint of constraints) {
      if (markingSetOf(kept).isEmpty) break;
      kept = filterDiagram(kept, residuals.of(comparison(constraint)), this.meter);
    }
    return new WeighedSet(kept, this.meter);
  }
}
