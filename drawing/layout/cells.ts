import { cross, distance, grazes, type Point } from '../geometry.js';

export interface Link {
  readonly from: number;
  readonly to: number;
  /** Nearer than this to a node's centre, in cells, it looks as if it met the node. */
  readonly clearance: number;
  /** The other links that should run parallel to this one. */
  readonly kin: Link[];
}

/** Costs, in cells of edge length. */
const CROSSING = 3;
const GRAZE = 7;
const SLANT = 0.7;
const ASKEW = 1;

const MOVES_PER_NODE = 3000;
/** A small figure is annealed afresh several times, and the best is kept. */
const MOST_TRIES = 8;
const HEAT = { first: 2.5, last: 0.12 };

/**
 * Gives each node a cell of a grid near its point in `sketch`, then anneals: edges become short, straight and
 * upright, and avoid each other and the nodes, as in a net drawn by hand. `work` is in comparisons of an edge with
 * another edge or a node; it is counted, so that the result is repeatable.
 */
export function arrangeInCells(
  sketch: readonly Point[],
  links: readonly Link[],
  columns: number,
  rows: number,
  work: number,
): Point[] {
  const workPerMove = 3 * ((2 * links.length) / sketch.length + 1) * (links.length + sketch.length);
  const moves = Math.min(MOVES_PER_NODE * sketch.length, work / workPerMove);
  const tries = Math.max(1, Math.min(MOST_TRIES, Math.floor(work / workPerMove / moves)));
  const random = seededRandom();
  const results = Array.from({ length: tries }, () =>
    anneal(nearestFreeCells(sketch, columns, rows), links, { columns, rows, moves, random }),
  );
  return results.reduce((best, result) => (result.cost < best.cost ? result : best)).cells;
}

interface Search {
  readonly columns: number;
  readonly rows: number;
  readonly moves: number;
  readonly random: () => number;
}

function anneal(
  cells: Point[],
  links: readonly Link[],
  { columns, rows, moves, random }: Search,
): { cells: Point[]; cost: number } {
  const occupant = new Int32Array(columns * rows).fill(-1);
  const put = (node: number, cell: Point): void => {
    occupant[cell.y * columns + cell.x] = node;
    if (node >= 0) cells[node] = cell;
  };
  cells.forEach((cell, node) => put(node, cell));
  const linksOf = cells.map((_, node) => links.filter((link) => link.from === node || link.to === node));
  const costAt = (node: number): number => (node < 0 ? 0 : costAround(node, linksOf[node], links, cells));

  const nudge = (value: number, size: number): number =>
    Math.max(0, Math.min(size - 1, value + Math.round((random() + random() - 1) * 2.4)));
  // A search cut short cannot afford to melt the sketch.
  const firstHeat = Math.max(HEAT.last, HEAT.first * Math.min(1, moves / cells.length / 400));
  for (let move = 0; move < moves; move++) {
    const node = move % cells.length;
    const from = cells[node];
    const to = { x: nudge(from.x, columns), y: nudge(from.y, rows) };
    const other = occupant[to.y * columns + to.x];
    if (other === node) continue;
    const before = costAt(node) + costAt(other);
    put(node, to);
    put(other, from);
    const heat = firstHeat * (HEAT.last / firstHeat) ** (move / moves);
    if (costAt(node) + costAt(other) - before <= -heat * Math.log(random())) continue;
    put(node, from);
    put(other, to);
  }
  return { cells, cost: links.reduce((sum, link, index) => sum + costOf(link, links.slice(index + 1), cells), 0) };
}

/** The part of the cost that moving the node can change. */
function costAround(node: number, own: readonly Link[], links: readonly Link[], cells: readonly Point[]): number {
  let cost = 0;
  for (const link of own) cost += costOf(link, links, cells);
  for (const link of links) if (grazes(cells[link.from], cells[link.to], cells[node], link.clearance)) cost += GRAZE;
  return cost;
}

function costOf(link: Link, others: readonly Link[], cells: readonly Point[]): number {
  const from = cells[link.from];
  const to = cells[link.to];
  const length = distance(from, to);
  let cost = length + 0.12 * length ** 2 + (from.x === to.x || from.y === to.y ? 0 : SLANT);
  for (const other of others) if (cross(from, to, cells[other.from], cells[other.to])) cost += CROSSING;
  for (const other of link.kin) {
    const [start, end] = [cells[other.from], cells[other.to]];
    if (end.x - start.x !== to.x - from.x || end.y - start.y !== to.y - from.y) cost += ASKEW / link.kin.length;
  }
  if (length > 1.5) for (const cell of cells) if (grazes(from, to, cell, link.clearance)) cost += GRAZE;
  return cost;
}

function nearestFreeCells(sketch: readonly Point[], columns: number, rows: number): Point[] {
  const stretched = (values: number[], size: number): number[] => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return values.map((value) => ((value - least) / (most - least || 1)) * (size - 1));
  };
  const xs = stretched(
    sketch.map(({ x }) => x),
    columns,
  );
  const ys = stretched(
    sketch.map(({ y }) => y),
    rows,
  );
  const free = Array.from({ length: columns * rows }, (_, cell) => ({
    x: cell % columns,
    y: Math.floor(cell / columns),
  }));
  return sketch.map((_, node) => {
    const distances = free.map((cell) => distance(cell, { x: xs[node], y: ys[node] }));
    return free.splice(distances.indexOf(Math.min(...distances)), 1)[0];
  });
}

/** Park and Miller's generator. */
function seededRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
