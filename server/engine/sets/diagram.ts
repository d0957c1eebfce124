import type { Marking } from '../../../language/model/net.js';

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

/** One layer under construction. Children are numbered within the next layer. */
export interface Layer {
  readonly firstEdge: number[];
  readonly tokens: number[];
  readonly child: number[];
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

/** Joins the layers of a non-empty set, the root's first. */
export function joinLayers(order: readonly number[], layers: readonly Layer[]): Diagram {
  const layerStart = new Int32Array(order.length + 2);
  layers.forEach((layer, depth) => (layerStart[depth + 1] = layerStart[depth] + layer.firstEdge.length));
  const terminal = layerStart[order.length];
  layerStart[order.length + 1] = terminal + 1;
  const edgeCount = layers.reduce((sum, layer) => sum + layer.tokens.length, 0);
  const firstEdge = new Int32Array(terminal + 2).fill(edgeCount);
  const tokens = new Int32Array(edgeCount);
  const child = new Int32Array(edgeCount);
  let offset = 0;
  layers.forEach((layer, depth) => {
    layer.firstEdge.forEach((edge, node) => (firstEdge[layerStart[depth] + node] = offset + edge));
    layer.child.forEach((node, edge) => (child[offset + edge] = layerStart[depth + 1] + node));
    tokens.set(layer.tokens, offset);
    offset += layer.tokens.length;
  });
  return { order, layerStart, firstEdge, tokens, child };
}

export function diagramOf(markings: readonly Marking[], order: readonly number[]): Diagram {
  if (markings.length === 0) return emptyDiagram(order);
  const layers = order.map(() => ({ firstEdge: [], tokens: [], child: [], known: new Map<string, number>() }));
  const build = (members: readonly Marking[], depth: number): number => {
    if (depth === order.length) return 0;
    const groups = [...Map.groupBy(members, (marking) => marking[order[depth]])].sort(([a], [b]) => a - b);
    const edges = groups.map(([tokens, group]) => [tokens, build(group, depth + 1)]);
    const layer: Layer & { known: Map<string, number> } = layers[depth];
    const key = edges.join();
    if (!layer.known.has(key)) {
      layer.known.set(key, layer.firstEdge.push(layer.tokens.length) - 1);
      for (const [tokens, child] of edges) {
        layer.tokens.push(tokens);
        layer.child.push(child);
      }
    }
    return layer.known.get(key)!;
  };
  build(markings, 0);
  return joinLayers(order, layers);
}
