import type { Figure } from '../figure.js';
import { onOutline, plus, rectAt, towards, distance, type Point, type Rect } from '../geometry.js';
import { lineagesOf } from '../nesting.js';
import type { Layout, PlacedNode } from './skeleton.js';

/** The layout while a node is on its way: what it holds goes with it, and its arcs follow as straight lines. */
export function dragged(figure: Figure, layout: Layout, node: number, by: Point): Layout {
  const moving = lineagesOf(figure.nodes).map((lineage) => lineage.includes(node));
  const nodes = layout.nodes.map((placed, index): PlacedNode => {
    if (!moving[index]) return placed;
    const { caption, frame, pins } = placed;
    const pin = pins && plus(pins.pushed, by);
    return {
      ...plus(placed, by),
      caption: caption && plus(caption, by),
      frame: frame && rectAt(plus(frame, by), frame),
      pins: pin && index === node ? { unpushed: pin, pushed: pin } : pins,
    };
  });
  const outline = (index: number): Rect => nodes[index].frame ?? rectAt(nodes[index], figure.nodes[index]);
  const edges = layout.edges.map((edge, index) => {
    const { from, to } = figure.edges[index];
    if (!moving[from] && !moving[to]) return edge;
    if (moving[from] && moving[to])
      return { route: edge.route.map((point) => plus(point, by)), label: edge.label && plus(edge.label, by) };
    const [start, end] = [onOutline(outline(from), outline(to)), onOutline(outline(to), outline(from))];
    return { route: [start, end], label: edge.label && towards(start, end, distance(start, end) / 2) };
  });
  return { ...layout, nodes, edges };
}
