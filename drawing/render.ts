import { arrow } from './arrow.js';
import type { Figure, FigureEdge, LegendEntry } from './figure.js';
import { boundsOf, towards, type Point, type Rect, type Size } from './geometry.js';
import type { Layout } from './layout/skeleton.js';
import { PAPER } from './palette.js';
import { moved, svg, toXml, type Svg } from './svg.js';
import { FONT_FAMILY, textWidth } from './text.js';

export const SAMPLE_SIZE: Size = { width: 38, height: 22 };

/** The one renderer, for the screen and for files. */
export function render(figure: Figure, layout: Layout): { readonly bounds: Rect; readonly drawing: Svg } {
  const backdrops = figure.nodes.map(({ backdrop }, index) => {
    const { frame } = layout.nodes[index];
    return !!backdrop && !!frame && moved(frame.x, frame.y, backdrop(frame), { class: 'backdrop' });
  });
  const edges = figure.edges.map((edge, index) =>
    svg('g', edge.attributes, arrow(meetingNodes(layout.edges[index].route, edge, figure, layout), edge.style)),
  );
  const labels = figure.edges.map(({ label, attributes }, index) => {
    const centre = layout.edges[index].label;
    return !!label && !!centre && moved(centre.x, centre.y, label.parts, attributes);
  });
  const nodes = figure.nodes.map(({ parts, caption, title, attributes }, index) => {
    const { x, y, caption: centre } = layout.nodes[index];
    const beside = !!caption && !!centre && moved(centre.x - x, centre.y - y, caption.parts);
    return moved(x, y, [svg('title', {}, [title]), ...parts, beside], attributes);
  });
  const { x, y, height } = layout.bounds;
  const notes = figure.notes && { ...figure.notes, x, y: y + (height + figure.notes.height) / 2 };
  const drawing = svg('g', { 'font-family': FONT_FAMILY, 'stroke-linejoin': 'round' }, [
    ...backdrops,
    ...edges,
    ...labels,
    svg('g', { class: 'nodes' }, nodes),
    !!notes && moved(notes.x, notes.y, notes.parts),
  ]);
  return { bounds: boundsOf([layout.bounds, ...(notes ? [notes] : [])]), drawing };
}

/** Layout ends an edge on a node's box, which for a round node is short of its outline. */
function meetingNodes(route: readonly Point[], edge: FigureEdge, figure: Figure, layout: Layout): Point[] {
  const points = [...route];
  const meet = (node: number, end: number, next: number): void => {
    const { round, width } = figure.nodes[node];
    if (round) points[end] = towards(layout.nodes[node], points[next], width / 2);
  };
  meet(edge.from, 0, 1);
  meet(edge.to, points.length - 1, points.length - 2);
  return points;
}

/** A file that stands alone: plain shapes and text, with the legend beneath. The figure must use `PAPER`. */
export function svgDocument(figure: Figure, layout: Layout): string {
  const { bounds, drawing } = render(figure, layout);
  const width = Math.ceil(Math.max(bounds.width, 380));
  const legend = legendRows(figure.legend, width);
  const height = Math.ceil(bounds.height + legend.height);
  const root = svg('svg', { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` }, [
    svg('title', {}, [figure.title]),
    svg('rect', { width, height, fill: PAPER.background }),
    moved(width / 2 - bounds.x, bounds.height / 2 - bounds.y, [drawing]),
    moved(0, bounds.height, legend.entries, { id: 'legend', 'font-family': FONT_FAMILY, 'font-size': 11 }),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toXml(root)}\n`;
}

function legendRows(legend: readonly LegendEntry[], width: number): { entries: Svg[]; height: number } {
  const margin = 12;
  let [x, y] = [margin, SAMPLE_SIZE.height / 2];
  const entries = legend.map(({ text, sample }) => {
    const span = SAMPLE_SIZE.width + textWidth(text, 11) + 1.5 * margin;
    if (x + span > width) [x, y] = [margin, y + SAMPLE_SIZE.height];
    const caption = svg('text', { x: SAMPLE_SIZE.width / 2 + 2, y: 4, fill: PAPER.ink }, [text]);
    const entry = moved(x + SAMPLE_SIZE.width / 2, y, [...sample, caption]);
    x += span;
    return entry;
  });
  return { entries, height: y + SAMPLE_SIZE.height };
}
