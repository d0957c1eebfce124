import { emptyDiagram, joinLayers, type Diagram, type Layer } from '../sets/diagram.js';
import { EDGE, EMPTY, type Forest } from './forest.js';

/** A copy of one set that no longer depends on the forest. */
export function exportDiagram(forest: Forest, root: number, order: readonly number[]): Diagram {
  if (root === EMPTY) return emptyDiagram(order);
  const { first, cells } = forest;
  const numbers = new Int32Array(forest.size);
  let nodes = [root];
  const layers = order.map(() => {
    const layer: Layer = { firstEdge: [], tokens: [], child: [] };
    const below: number[] = [];
    for (const node of nodes) {
      layer.firstEdge.push(layer.tokens.length);
      for (let at = first[node]; at < first[node + 1]; at += EDGE) {
        layer.tokens.push(cells[at]);
        layer.child.push((numbers[cells[at + 1]] ||= below.push(cells[at + 1])) - 1);
      }
    }
    nodes = below;
    return layer;
  });
  return joinLayers(order, layers);
}
