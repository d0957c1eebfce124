/** Going between diagrams and single markings or numbers. */
import type { Marking } from '../../../language/model/net.js';
import { tieBreak } from '../spaces/state-space.js';
import { EDGE, EMPTY, TERMINAL, type Forest } from './forest.js';

export function singleton(forest: Forest, order: readonly number[], marking: Marking): number {
  return order.reduceRight((child, place) => {
    const start = forest.top;
    forest.push(marking[place], child, 0);
    return forest.finish(start);
  }, TERMINAL);
}

/** The sum of the costs along the marking's path; undefined if it has none. */
export function costOf(forest: Forest, order: readonly number[], root: number, marking: Marking): number | undefined {
  if (root === EMPTY) return undefined;
  let cost = 0;
  for (let depth = 0, node = root; depth < order.length; depth++) {
    const edge = forest.edgeFor(node, marking[order[depth]]);
    if (edge < 0) return undefined;
    node = forest.cells[edge + 1];
    cost += forest.cells[edge + 2];
  }
  return cost;
}

/** `known` holds the counts of nodes that earlier calls met. */
export function countOf(forest: Forest, node: number, known: Map<number, bigint>): bigint {
  if (node <= TERMINAL) return BigInt(node);
  let count = known.get(node);
  if (count !== undefined) return count;
  count = 0n;
  for (let at = forest.first[node]; at < forest.first[node + 1]; at += EDGE) {
    count += countOf(forest, forest.cells[at + 1], known);
  }
  known.set(node, count);
  return count;
}

export function boundsOf({ first, cells, size }: Forest, order: readonly number[], root: number): number[] {
  const bounds = order.map(() => 0);
  const seen = new Uint8Array(size);
  const visit = (node: number, depth: number): void => {
    seen[node] = 1;
    for (let at = first[node]; at < first[node + 1]; at += EDGE) {
      bounds[order[depth]] = Math.max(bounds[order[depth]], cells[at]);
      if (!seen[cells[at + 1]]) visit(cells[at + 1], depth + 1);
    }
  };
  visit(root, 0);
  return bounds;
}

export function membersOf({ first, cells }: Forest, order: readonly number[], root: number, limit: number): Marking[] {
  const members: Marking[] = [];
  const marking = order.map(() => 0);
  const visit = (node: number, depth: number): void => {
    if (node === TERMINAL && members.length < limit) members.push([...marking]);
    for (let at = first[node]; at < first[node + 1] && members.length < limit; at += EDGE) {
      marking[order[depth]] = cells[at];
      visit(cells[at + 1], depth + 1);
    }
  };
  visit(root, 0);
  return members;
}

/** Among the markings of least cost, the one of least `tieBreak` sum. */
export function cheapestOf({ first, cells }: Forest, order: readonly number[], root: number): Marking | undefined {
  if (root === EMPTY) return undefined;
  const choices = new Map([[TERMINAL, { rank: 0, edge: -1 }]]);
  const choose = (node: number, depth: number): { rank: number; edge: number } => {
    let best = choices.get(node);
    if (best) return best;
    best = { rank: Infinity, edge: -1 };
    for (let edge = first[node]; edge < first[node + 1]; edge += EDGE) {
      if (cells[edge + 2] > 0) continue;
      const rank = tieBreak(order[depth]) * cells[edge] + choose(cells[edge + 1], depth + 1).rank;
      if (rank < best.rank) best = { rank, edge };
    }
    choices.set(node, best);
    return best;
  };
  const marking = order.map(() => 0);
  for (let depth = 0, node = root; depth < order.length; depth++) {
    const { edge } = choose(node, depth);
    marking[order[depth]] = cells[edge];
    node = cells[edge + 1];
  }
  return marking;
}
