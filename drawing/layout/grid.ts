import type { Size } from '../figure.js';
import { distance, grazes, side, towards, type Point } from '../geometry.js';
import { placeCaptions } from './captions.js';
import { arrangeInCells, CLEARANCE, type Link } from './cells.js';
import type { Elk, Layout, Skeleton } from './layout.js';

const CELLS_PER_NODE = 1.9;
const LEAST_CELL: Size = { width: 70, height: 62 };
const PADDING = 14;
/** How far an arc bows out: from its opposite, and around a node. */
const BOW = { pair: 11, detour: 36 };

/** A net with straight arcs. Layers would string its cycles out into a thread; ELK's stress layout keeps them round. */
export async function gridLayout(skeleton: Skeleton, frame: Size, elk: Elk): Promise<Layout> {
  const { nodes, edges } = skeleton;
  const cell = cellSize(skeleton);
  const links = [
    ...new Map(edges.map(({ from, to }): [string, Link] => [[from, to].sort().join(), [from, to]])).values(),
  ];
  const shape = Math.max(0.4, Math.min(2.5, frame.width / frame.height)) * (cell.height / cell.width);
  const columns = Math.ceil(Math.sqrt(nodes.length * CELLS_PER_NODE * shape));
  const rows = Math.ceil((nodes.length * CELLS_PER_NODE) / columns);
  const sketch = upright(await stressSketch(nodes.length, links, elk), columns > rows);
  const cells = startingTopLeft(arrangeInCells(sketch, links, columns, rows));
  const centres = cells.map(({ x, y }) => ({ x: x * cell.width, y: y * cell.height }));

  const routes = edges.map(({ from, to }) => {
    const [start, end] = [centres[from], centres[to]];
    const obstacle = cells.find((each) => grazes(cells[from], cells[to], each, CLEARANCE * 0.8));
    const paired = edges.some((other) => other.from === to && other.to === from);
    const detour = obstacle ? BOW.detour * (side(cells[from], cells[to], obstacle) > 0 ? -1 : 1) : 0;
    const middle = towards(start, end, distance(start, end) / 2, detour + (paired ? BOW.pair : 0));
    const ends = [onBox(start, nodes[from], middle), onBox(end, nodes[to], middle)];
    return { route: obstacle || paired ? [ends[0], middle, ends[1]] : ends, label: middle };
  });
  const captions = placeCaptions(skeleton, centres, routes);
  return cropped(skeleton, {
    nodes: centres.map((centre, node) => ({ ...centre, caption: captions[node] })),
    edges: routes,
  });
}

/** Room for the widest node, and for most captions. */
function cellSize({ nodes }: Skeleton): Size {
  const captions = nodes.flatMap(({ caption }) => caption?.width ?? []).sort((a, b) => a - b);
  const usual = captions.at(Math.floor(captions.length * 0.7)) ?? 0;
  return {
    width: Math.max(LEAST_CELL.width, usual + 30, ...nodes.map(({ width }) => width + 22)),
    height: Math.max(LEAST_CELL.height + (usual > 40 ? 10 : 0), ...nodes.map(({ height }) => height + 30)),
  };
}

async function stressSketch(count: number, links: readonly Link[], elk: Elk): Promise<Point[]> {
  const { children = [] } = await elk.layout({
    id: 'root',
    layoutOptions: { 'elk.algorithm': 'stress', 'elk.stress.iterationLimit': '200', 'elk.force.iterations': '40' },
    children: Array.from({ length: count }, (_, node) => ({ id: `n${node}`, width: 1, height: 1 })),
    edges: links.map(([from, to], link) => ({ id: `e${link}`, sources: [`n${from}`], targets: [`n${to}`] })),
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

/** Mirrors the picture so that reading starts near the first place. */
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

function cropped({ nodes: sizes }: Skeleton, { nodes, edges }: Pick<Layout, 'nodes' | 'edges'>): Layout {
  const corners = (centre?: Point, size?: Size): Point[] =>
    centre && size
      ? [-0.5, 0.5].map((half) => ({ x: centre.x + half * size.width, y: centre.y + half * size.height }))
      : [];
  const points = [
    ...nodes.flatMap((node, index) => [...corners(node, sizes[index]), ...corners(node.caption, sizes[index].caption)]),
    ...edges.flatMap(({ route }) => route),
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
