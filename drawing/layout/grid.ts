import type { Size } from '../figure.js';
import { distance, grazes, side, towards, type Point } from '../geometry.js';
import { placeTexts } from './texts.js';
import { arrangeInCells, CLEARANCE, type Link } from './cells.js';
import type { Elk, Layout, Skeleton } from './skeleton.js';

const CELLS_PER_NODE = 1.9;
const LEAST_CELL: Size = { width: 70, height: 62 };
const PADDING = 22;
const LANE = 22;

/** Straight edges. Layers would string cycles out into a thread; ELK's stress layout keeps them round. */
export async function gridLayout(skeleton: Skeleton, frame: Size, elk: Elk): Promise<Layout> {
  const { nodes, edges } = skeleton;
  const cell = cellSize(skeleton);
  const links = linksOf(skeleton);
  const shape = Math.max(0.4, Math.min(2.5, frame.width / frame.height)) * (cell.height / cell.width);
  const columns = Math.ceil(Math.sqrt(nodes.length * CELLS_PER_NODE * shape));
  const rows = Math.ceil((nodes.length * CELLS_PER_NODE) / columns);
  const sketch = upright(await stressSketch(nodes.length, links, elk), columns > rows);
  const cells = startingTopLeft(arrangeInCells(sketch, links, columns, rows));
  const centres = cells.map(({ x, y }) => ({ x: x * cell.width, y: y * cell.height }));

  const routes = edges.map(({ from, to }, edge) => {
    const [start, end] = [centres[from], centres[to]];
    const twins = edges.flatMap((other, index) => (other.from === from && other.to === to ? index : []));
    if (from === to) return loop(start, nodes[from], twins.indexOf(edge));
    const opposed = edges.some((other) => other.from === to && other.to === from);
    const lane = twins.indexOf(edge) + (opposed ? 0.5 : (1 - twins.length) / 2);
    const obstacle = cells.find((each) => grazes(cells[from], cells[to], each, CLEARANCE * 0.8));
    const detour = obstacle ? 0.6 * cell.height * (side(cells[from], cells[to], obstacle) > 0 ? -1 : 1) : 0;
    const middle = towards(start, end, distance(start, end) / 2, detour + lane * laneWidth(skeleton, start, end, edge));
    const ends = [onBox(start, nodes[from], middle), onBox(end, nodes[to], middle)];
    return obstacle || lane !== 0 ? [ends[0], middle, ends[1]] : ends;
  });
  const { captions, labels } = placeTexts(skeleton, centres, routes);
  return cropped(skeleton, {
    nodes: centres.map((centre, node) => ({ ...centre, caption: captions[node] })),
    edges: routes.map((route, edge) => ({ route, label: labels[edge] })),
  });
}

/** The pairs of nodes that are joined, each once. */
function linksOf({ edges }: Skeleton): Link[] {
  const pairs = new Map(edges.map((edge) => [[edge.from, edge.to].sort().join(), edge]));
  const joining = [...pairs.values()].filter(({ from, to }) => from !== to);
  const links = joining.map(({ from, to }): Link => ({ from, to, kin: [] }));
  joining.forEach(({ group }, index) => {
    if (group !== undefined)
      links[index].kin.push(...links.filter((_, other) => other !== index && joining[other].group === group));
  });
  return links;
}

/** How far apart edges between the same two nodes run: side by side, their labels need more. */
function laneWidth({ edges }: Skeleton, start: Point, end: Point, edge: number): number {
  return start.y === end.y ? LANE : Math.max(LANE, (edges[edge].label?.width ?? 0) + 4);
}

/** Over the top of the node; further loops nest around the first. */
function loop({ x, y }: Point, { height }: Size, nesting: number): Point[] {
  const [top, reach] = [y - height / 2, 14 + 6 * nesting];
  const peak = top - 22 - 14 * nesting;
  return [
    { x: x + reach / 2, y: top },
    { x: x + reach, y: peak },
    { x: x - reach, y: peak },
    { x: x - reach / 2, y: top },
  ];
}

/** Room for the widest node, for an edge's label between two nodes, and for most captions. */
function cellSize({ nodes, edges }: Skeleton): Size {
  const captions = nodes.flatMap(({ caption }) => caption?.width ?? []).sort((a, b) => a - b);
  const usual = captions.at(Math.floor(captions.length * 0.7)) ?? 0;
  const widestLabel = Math.max(0, ...edges.map(({ label }) => label?.width ?? 0));
  const gap = widestLabel > 0 ? { width: widestLabel + 46, height: 46 } : { width: 22, height: 30 };
  return {
    width: Math.max(LEAST_CELL.width, usual + 30, ...nodes.map(({ width }) => width + gap.width)),
    height: Math.max(LEAST_CELL.height + (usual > 40 ? 10 : 0), ...nodes.map(({ height }) => height + gap.height)),
  };
}

async function stressSketch(count: number, links: readonly Link[], elk: Elk): Promise<Point[]> {
  const { children = [] } = await elk.layout({
    id: 'root',
    layoutOptions: { 'elk.algorithm': 'stress', 'elk.stress.iterationLimit': '200', 'elk.force.iterations': '40' },
    children: Array.from({ length: count }, (_, node) => ({ id: `n${node}`, width: 1, height: 1 })),
    edges: links.map(({ from, to }, link) => ({ id: `e${link}`, sources: [`n${from}`], targets: [`n${to}`] })),
  });
  return children.map(({ x, y }) => ({ x: x || 0, y: y || 0 }));
}

/** Turns the points so that their longest extent lies along the grid's. */
function upright(points: readonly Point[], wide: boolean): Point[] {
  const mean = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const skew = mean(({ x, y }) => 2 * (x - midX) * (y - midY));
  const stretch = mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2);
  const angle = Math.atan2(skew, stretch) / 2 + (wide ? 0 : Math.PI / 2);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/** Mirrors the picture so that reading starts near the first node. */
function startingTopLeft(cells: readonly Point[]): Point[] {
  const sign = (axis: keyof Point): number =>
    cells.reduce((sum, cell) => sum + cell[axis] - cells[0][axis], 0) < 0 ? -1 : 1;
  const [across, down] = [sign('x'), sign('y')];
  return cells.map(({ x, y }) => ({ x: x * across, y: y * down }));
}

function onBox(centre: Point, { width, height }: Size, target: Point): Point {
  const share = Math.min(width / 2 / Math.abs(target.x - centre.x), height / 2 / Math.abs(target.y - centre.y));
  return towards(centre, target, share * distance(centre, target));
}

function cropped(
  { nodes: sizes, edges: labelled }: Skeleton,
  { nodes, edges }: Pick<Layout, 'nodes' | 'edges'>,
): Layout {
  const corners = (centre?: Point, size?: Size): Point[] =>
    centre && size
      ? [-0.5, 0.5].map((half) => ({ x: centre.x + half * size.width, y: centre.y + half * size.height }))
      : [];
  const points = [
    ...nodes.flatMap((node, index) => [...corners(node, sizes[index]), ...corners(node.caption, sizes[index].caption)]),
    ...edges.flatMap(({ route, label }, index) => [...route, ...corners(label, labelled[index].label)]),
  ];
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs) - PADDING, Math.min(...ys) - PADDING];
  const shift = ({ x, y }: Point): Point => ({ x: x - left, y: y - top });
  return {
    width: Math.ceil(Math.max(...xs) + PADDING - left),
    height: Math.ceil(Math.max(...ys) + PADDING - top),
    nodes: nodes.map((node) => ({ ...shift(node), caption: node.caption && shift(node.caption) })),
    edges: edges.map(({ route, label }) => ({ route: route.map(shift), label: label && shift(label) })),
  };
}
