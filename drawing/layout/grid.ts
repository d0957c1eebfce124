import type { Point, Size } from '../geometry.js';
import { arrangeInCells, type Link } from './cells.js';
import type { Elk, Skeleton } from './skeleton.js';

const CELLS_PER_NODE = 1.9;
const LEAST_CELL: Size = { width: 70, height: 62 };
/**
 * Boxes are wide and fill their cells. `shape` is the number of columns for each row; it is fixed for a net, so that a
 * new name or guard does not rearrange it.
 */
const GRIDS = { nodes: { shape: 0.8, clearance: 0.4 }, boxes: { shape: 0.5, clearance: 0.5 } };
/** For `arrangeInCells`. The inside of a box gets less, since a picture has many. */
export const WORK = { picture: 70_000_000, box: 12_000_000 };
const STRESS_WORK = 4_000_000;
const MOST_REMEMBERED = 500;

/** The copies of a module, and a net whose node was only dragged, are arranged once. */
const remembered = new Map<string, readonly Point[]>();

/** The nodes' centres. Layers would string cycles out into a thread; ELK's stress layout keeps them round. */
export async function onGrid(skeleton: Skeleton, work: number, elk: Elk): Promise<Point[]> {
  const { kind, nodes, edges } = skeleton;
  const { cell, gap } = spacingOf(skeleton);
  const mostlyBoxes = nodes.filter(({ box }) => box).length > nodes.length / 2;
  const grid = mostlyBoxes ? GRIDS.boxes : GRIDS.nodes;
  const shape = kind === 'net' ? grid.shape : (nodes[0].height + gap.height) / (nodes[0].width + gap.width);
  const columns = Math.ceil(Math.sqrt(nodes.length * CELLS_PER_NODE * shape));
  const rows = Math.ceil((nodes.length * CELLS_PER_NODE) / columns);
  const key = JSON.stringify([
    nodes.length,
    columns,
    grid,
    work,
    edges.map(({ from, to, group }) => [from, to, group]),
  ]);
  let cells = remembered.get(key);
  if (!cells) {
    const links = linksOf(skeleton, grid.clearance);
    const sketch = upright(await stressSketch(nodes.length, links, elk), columns > rows);
    cells = startingTopLeft(arrangeInCells(sketch, links, columns, rows, work));
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(key, cells);
  }
  const xs = tracks(
    cells.map(({ x }, node) => [x, nodes[node].width + gap.width]),
    cell.width,
  );
  const ys = tracks(
    cells.map(({ y }, node) => [y, nodes[node].height + gap.height]),
    cell.height,
  );
  return cells.map(({ x, y }) => ({ x: xs.get(x)!, y: ys.get(y)! }));
}

/** The middle of each column or row that is in use, each being as wide as its nodes need. */
function tracks(needs: readonly (readonly [track: number, size: number])[], least: number): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const [track, size] of needs) sizes.set(track, Math.max(sizes.get(track) ?? least, size));
  const middles = new Map<number, number>();
  let edge = 0;
  for (const [track, size] of [...sizes].sort(([a], [b]) => a - b)) {
    middles.set(track, Math.round(edge + size / 2));
    edge += size;
  }
  return middles;
}

/** The pairs of nodes that are joined, each once. */
function linksOf({ edges }: Skeleton, clearance: number): Link[] {
  const pairs = new Map(edges.map((edge) => [[edge.from, edge.to].sort().join(), edge]));
  const joining = [...pairs.values()].filter(({ from, to }) => from !== to);
  const links = joining.map(({ from, to }): Link => ({ from, to, clearance, kin: [] }));
  joining.forEach(({ group }, index) => {
    if (group !== undefined)
      links[index].kin.push(...links.filter((_, other) => other !== index && joining[other].group === group));
  });
  return links;
}

/** The least cell has room for most captions, and the gap between two nodes for an edge's label. */
function spacingOf({ kind, nodes, edges }: Skeleton): { cell: Size; gap: Size } {
  const captions = nodes.flatMap(({ caption }) => caption?.width ?? []).sort((a, b) => a - b);
  const usual = captions.at(Math.floor(captions.length * 0.7)) ?? 0;
  const widestLabel = Math.max(0, ...edges.map(({ label }) => label?.width ?? 0));
  return {
    cell: { width: Math.max(LEAST_CELL.width, usual + 30), height: LEAST_CELL.height + (usual > 40 ? 10 : 0) },
    gap: widestLabel > 0 ? { width: widestLabel + (kind === 'net' ? 32 : 46), height: 46 } : { width: 30, height: 34 },
  };
}

async function stressSketch(count: number, links: readonly Link[], elk: Elk): Promise<Point[]> {
  // A round costs the square of the count.
  const rounds = Math.max(10, Math.min(200, Math.round(STRESS_WORK / count ** 2)));
  const { children = [] } = await elk.layout({
    id: 'root',
    layoutOptions: {
      'elk.algorithm': 'stress',
      'elk.stress.iterationLimit': String(rounds),
      'elk.force.iterations': String(Math.ceil(rounds / 5)),
    },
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
