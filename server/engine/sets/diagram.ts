/**
 * An immutable set of markings as a layered graph in which equal suffixes are shared.
 * Every path from the root takes one edge a layer and spells one member.
 *
 * Nodes are numbered by layer: those of depth `d` are `layerStart[d]` up to `layerStart[d + 1]`, and test the place
 * `order[d]`. Node 0 is the root; the last node, alone at depth `order.length`, ends every path. The empty set has no
 * node. The edges of node `n` are `firstEdge[n]` up to `firstEdge[n + 1]`, by rising `tokens`.
 */
export interface Diagram {
  readonly order: readonly number[];
  readonly layerStart: Int32Array;
  readonly firstEdge: Int32Array;
  readonly tokens: Int32Array;
  readonly child: Int32Array;
}

export function emptyDiagram(order: readonly number[]): Diagram {
  const none = new Int32Array(0);
  return {
    order,
    layerStart: new Int32Array(order.length + 2),
    firstEdge: new Int32Array(1),
    tokens: none,
    child: none,
  };
}

export function childOf({ firstEdge, tokens, child }: Diagram, node: number, held: number): number | undefined {
  for (let low = firstEdge[node], high = firstEdge[node + 1]; low < high;) {
    const middle = (low + high) >> 1;
    if (tokens[middle] === held) return child[middle];
    if (tokens[middle] < held) low = middle + 1;
    else high = middle;
  }
  return undefined;
}
