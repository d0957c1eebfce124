import type { Placing } from './figure.js';

/** For each node: the boxes around it, outermost first, then itself. */
export function lineagesOf(nodes: readonly Placing[]): number[][] {
  const lineages: number[][] = [];
  nodes.forEach(({ parent }, node) => lineages.push(parent === undefined ? [node] : [...lineages[parent], node]));
  return lineages;
}

/** Two lineages without what they share, so that they begin with siblings. Undefined when one holds the other. */
export function parted(a: readonly number[], b: readonly number[]): [number[], number[]] | undefined {
  const depth = a.findIndex((node, level) => node !== b[level]);
  return depth < 0 || depth >= b.length ? undefined : [a.slice(depth), b.slice(depth)];
}
