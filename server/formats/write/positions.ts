import type { Point } from '../../../drawing/geometry.js';
import { layOut } from '../../../drawing/layout.js';
import type { Skeleton } from '../../../drawing/layout/skeleton.js';
import { topLeft } from '../read/positions.js';

export interface NodeToDraw {
  readonly name: string;
  readonly initial?: number;
  /** Where its author put it. The choices of one transition share a point. */
  readonly point?: Point;
}

/** Between nodes, by their index. */
export interface Link {
  readonly from: number;
  readonly to: number;
}

export interface Drawing {
  /** The centre of each node, and of its name. */
  readonly nodes: readonly (Point & { readonly caption?: Point })[];
  /** For each link, the corners between its ends. */
  readonly bends: readonly (readonly Point[])[];
}

/** Editors draw nodes up to 40 units wide; the rest keeps them apart. */
const NODE_SIZE = 48;
const NAME_HEIGHT = 14;
const CHARACTER_WIDTH = 7;
const WIDEST_NAME = 160;
/** Past this many nodes and arcs, the layered layout takes long and gives a tangle all the same. */
const MOST_ROUTED_ELEMENTS = 600;

export async function drawNet(nodes: readonly NodeToDraw[], links: readonly Link[]): Promise<Drawing> {
  if (nodes.some(({ point }) => point)) return { nodes: asGiven(nodes, links), bends: links.map(() => []) };
  if (nodes.length + links.length > MOST_ROUTED_ELEMENTS) return inColumns(nodes, links);
  // elkjs is large, so it loads only when it is needed.
  const { default: Elk } = await import('elkjs/lib/elk.bundled.js');
  const layout = await layOut({ kind: 'net', nodes: nodes.map(outline), edges: links }, new Elk());
  const { x, y, width, height } = layout.bounds;
  const onPage = (point: Point): Point => ({ x: point.x - x + width / 2, y: point.y - y + height / 2 });
  return {
    nodes: layout.nodes.map((node) => ({ ...onPage(node), caption: node.caption && onPage(node.caption) })),
    bends: layout.edges.map(({ route }) => route.slice(1, -1).map(onPage)),
  };
}

function outline({ name }: NodeToDraw): Skeleton['nodes'][number] {
  const caption = { width: Math.min(WIDEST_NAME, name.length * CHARACTER_WIDTH), height: NAME_HEIGHT };
  return { width: NODE_SIZE, height: NODE_SIZE, caption };
}

/** A node without a point of its own goes to free room below its neighbours. Editors hide what is left of or above 0. */
function asGiven(nodes: readonly NodeToDraw[], links: readonly Link[]): Point[] {
  const given = new Set(nodes.flatMap(({ point }) => point ?? []));
  const corner = topLeft([...given]);
  const room = new Room(given);
  const neighbours = nodes.map((): Point[] => []);
  for (const { from, to } of links) {
    if (nodes[to].point) neighbours[from].push(nodes[to].point);
    if (nodes[from].point) neighbours[to].push(nodes[from].point);
  }
  const shift = (least: number): number => (least < 0 ? NODE_SIZE - least : 0);
  return nodes.map(({ point }, index) => {
    const isFirstThere = point !== undefined && given.delete(point);
    const { x, y } = isFirstThere ? point : room.takeBelow(point ?? middleOf(neighbours[index]) ?? corner);
    return { x: x + shift(corner.x), y: y + shift(corner.y) };
  });
}

function middleOf(points: readonly Point[]): Point | undefined {
  const mean = (axis: 'x' | 'y'): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return points.length > 0 ? { x: mean('x'), y: mean('y') } : undefined;
}

/** A grid of cells the size of a node. A node blocks its own cell and those around it. */
class Room {
  /** For each blocked cell, a row further down that may be free. */
  private readonly nextRow = new Map<string, number>();

  constructor(points: Iterable<Point>) {
    for (const { x, y } of points) this.block(Math.floor(x / NODE_SIZE), Math.floor(y / NODE_SIZE));
  }

  takeBelow({ x, y }: Point): Point {
    const column = Math.floor(x / NODE_SIZE);
    const passed: string[] = [];
    let row = Math.floor(y / NODE_SIZE);
    for (let cell = `${column} ${row}`; this.nextRow.has(cell); cell = `${column} ${row}`) {
      passed.push(cell);
      row = this.nextRow.get(cell)!;
    }
    for (const cell of passed) this.nextRow.set(cell, row);
    this.block(column, row);
    return { x, y: (row + 0.5) * NODE_SIZE };
  }

  private block(column: number, row: number): void {
    for (const x of [column - 1, column, column + 1]) {
      for (const y of [row - 1, row, row + 1]) this.nextRow.set(`${x} ${y}`, y + 1);
    }
  }
}

/** From left to right, by distance from a marked place. */
function inColumns(nodes: readonly NodeToDraw[], links: readonly Link[]): Drawing {
  const marked = nodes.flatMap(({ initial }, index) => (initial ? index : []));
  const rows = new Map<number, number>();
  const centres = depthsFrom([...marked, ...nodes.keys()], nodes.length, links).map((column) => {
    const row = (rows.get(column) ?? 0) + 1;
    rows.set(column, row);
    return { x: (column + 0.5) * WIDEST_NAME, y: row * 2 * NODE_SIZE };
  });
  return { nodes: centres, bends: links.map(() => []) };
}

/** Breadth-first distances. Each root that no earlier one reaches starts again from 0. */
function depthsFrom(roots: readonly number[], count: number, links: readonly Link[]): number[] {
  const successors = Array.from({ length: count }, (): number[] => []);
  for (const { from, to } of links) successors[from].push(to);
  const depths = new Array<number>(count).fill(-1);
  for (const root of roots) {
    if (depths[root] >= 0) continue;
    depths[root] = 0;
    const queue = [root];
    for (const node of queue) {
      for (const next of successors[node]) {
        if (depths[next] >= 0) continue;
        depths[next] = depths[node] + 1;
        queue.push(next);
      }
    }
  }
  return depths;
}
