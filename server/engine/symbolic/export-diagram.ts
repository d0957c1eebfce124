import { emptyDiagram, type Diagram } from '../sets/diagram.js';
import { EDGE, EMPTY, type Forest } from './forest.js';

/** A copy of one set that no longer depends on the forest. */
export function exportDiagram({ first, cells, size }: Forest, root: number, order: readonly number[]): Diagram {
  if (root === EMPTY) return emptyDiagram(order);
  // Breadth first, which numbers the nodes layer by layer.
  const nodes = [root];
  const numbers = new Int32Array(size);
  const layerStart = new Int32Array(order.length + 2);
  const [firstEdge, tokens, child]: number[][] = [[], [], []];
  for (let depth = 0; depth <= order.length; depth++) {
    layerStart[depth + 1] = nodes.length;
    for (const node of nodes.slice(layerStart[depth])) {
      firstEdge.push(tokens.length);
      for (let at = first[node]; at < first[node + 1]; at += EDGE) {
        tokens.push(cells[at]);
        child.push((numbers[cells[at + 1]] ||= nodes.push(cells[at + 1]) - 1));
      }
    }
  }
  firstEdge.push(tokens.length);
  return {
    order,
    layerStart,
    firstEdge: new Int32Array(firstEdge),
    tokens: new Int32Array(tokens),
    child: new Int32Array(child),
  };
}
