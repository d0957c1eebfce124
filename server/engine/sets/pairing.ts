import type { Meter } from '../meter.js';
import type { Diagram } from './diagram.js';
import { TupleIndex } from './tuple-index.js';

/** Whether a member of `upper` and one of `lower` compare so in every place. Both have members, and one order. */
export function hasPair(upper: Diagram, relation: '==' | '>=', lower: Diagram, meter: Meter): boolean {
  const terminal = upper.firstEdge.length - 2;
  const seen = new TupleIndex();
  // Pairs of nodes, depth first: where there is one such pair of members, there are mostly many.
  const stack = [0, 0];
  for (let bytes = 0; stack.length > 0;) {
    if (seen.bytes > bytes) meter.checkMemory(2 * (bytes = seen.bytes));
    const low = stack.pop()!;
    const high = stack.pop()!;
    if (high === terminal) return true;
    for (let above = upper.firstEdge[high]; above < upper.firstEdge[high + 1]; above++) {
      for (let below = lower.firstEdge[low]; below < lower.firstEdge[low + 1]; below++) {
        if (lower.tokens[below] > upper.tokens[above]) break;
        if (relation === '==' && lower.tokens[below] < upper.tokens[above]) continue;
        const known = seen.size;
        seen.push(upper.child[above]);
        seen.push(lower.child[below]);
        if (seen.commit() === known) stack.push(upper.child[above], lower.child[below]);
      }
      meter.tick(lower.firstEdge[low + 1] - lower.firstEdge[low]);
    }
  }
  return false;
}
