/** Going between diagrams and single paths or numbers. A path is the value of each level. */
import { EMPTY, HEADER, TERMINAL, type Forest } from './forest.js';
import type { Levels } from './levels.js';

export function singleton(forest: Forest, path: readonly number[]): number {
  return path.reduceRight((child, value) => forest.single(value, child), TERMINAL);
}

/** Whether the node, which lies at `depth`, has the rest of the path. */
export function hasPath(forest: Forest, node: number, path: readonly number[], depth = 0): boolean {
  for (; depth < path.length && node !== EMPTY; depth++) node = forest.child(node, path[depth]);
  return node !== EMPTY;
}

/** The members below each of the nodes that `nodesBelow` has just listed. */
export function countsOf({ cells }: Forest, nodes: readonly number[]): bigint[] {
  const counts = new Array<bigint>(nodes.length).fill(1n);
  for (let index = nodes.length - 2; index >= 0; index--) {
    const node = nodes[index];
    let count = counts[cells[cells[node + HEADER + 1] + 1]];
    for (let at = node + HEADER + 2; at < cells[node]; at += 2) count += counts[cells[cells[at + 1] + 1]];
    counts[index] = count;
  }
  return counts;
}

/** Counts members in floating point, sharing the work between sets. */
export function roughCounter(forest: Forest): (node: number) => number {
  const counts = new Map([[TERMINAL, 1]]);
  const countOf = (node: number): number => {
    let count = counts.get(node);
    if (count !== undefined) return count;
    count = 0;
    for (let at = node + HEADER; at < forest.cells[node]; at += 2) count += countOf(forest.cells[at + 1]);
    counts.set(node, count);
    return count;
  };
  return countOf;
}

/** The depth of each of the nodes that `nodesBelow` has just listed. */
export function depthsOf({ cells }: Forest, nodes: readonly number[]): Int32Array {
  const depths = new Int32Array(nodes.length);
  nodes.forEach((node, index) => {
    for (let at = node + HEADER; at < cells[node]; at += 2) depths[cells[cells[at + 1] + 1]] = depths[index] + 1;
  });
  return depths;
}

export function boundsOf(forest: Forest, levels: Levels, root: number): number[] {
  const { cells } = forest;
  const bounds = new Array<number>(levels.depthOf.length).fill(0);
  const nodes = forest.nodesBelow(root);
  depthsOf(forest, nodes).forEach((depth, index) => {
    for (let edge = nodes[index] + HEADER; edge < cells[nodes[index]]; edge += 2) {
      const tokens = levels.at[depth].tokens[cells[edge]];
      for (let at = 0; at < tokens.length; at += 2) bounds[tokens[at]] = Math.max(bounds[tokens[at]], tokens[at + 1]);
    }
  });
  return bounds;
}

export function firstPaths({ cells }: Forest, root: number, limit: number): number[][] {
  const paths: number[][] = [];
  const path: number[] = [];
  const visit = (node: number, depth: number): void => {
    if (node === TERMINAL && paths.length < limit) paths.push([...path]);
    for (let at = node + HEADER; at < cells[node] && paths.length < limit; at += 2) {
      path[depth] = cells[at];
      visit(cells[at + 1], depth + 1);
    }
  };
  visit(root, 0);
  return paths;
}

/** A path of least total cost. The set must not be empty. */
export function cheapestPath(forest: Forest, root: number, costOf: (depth: number, value: number) => number): number[] {
  const { cells } = forest;
  const nodes = forest.nodesBelow(root);
  const depths = depthsOf(forest, nodes);
  const costs = new Float64Array(nodes.length);
  const edges = new Int32Array(nodes.length);
  for (let index = nodes.length - 2; index >= 0; index--) {
    costs[index] = Infinity;
    for (let at = nodes[index] + HEADER; at < cells[nodes[index]]; at += 2) {
      const cost = costOf(depths[index], cells[at]) + costs[cells[cells[at + 1] + 1]];
      if (cost >= costs[index]) continue;
      costs[index] = cost;
      edges[index] = at;
    }
  }
  const path: number[] = [];
  for (let node = root; node !== TERMINAL; node = cells[edges[cells[node + 1]] + 1]) {
    path.push(cells[edges[cells[node + 1]]]);
  }
  return path;
}
