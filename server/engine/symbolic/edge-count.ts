import { UNKNOWN } from './cache.js';
import type { Events } from './events.js';
import { HEADER } from './forest.js';
import { countsOf, depthsOf } from './readings.js';
import { IDENTITY } from './relations.js';
import type { Workshop } from './workshop.js';

/** The pairs of a member and a transition that is enabled in it, in one pass for all transitions. */
export function countEdges(workshop: Workshop, events: Events, root: number): bigint {
  const { forest, relations, meter } = workshop;
  const { cells } = forest;
  const nodes = forest.nodesBelow(root);
  const members = countsOf(forest, nodes);
  const depths = depthsOf(forest, nodes);
  const edges = nodes.map(() => 0n);
  // The cache holds indices into this list.
  const remembered: bigint[] = [];
  const [cache, pass] = [workshop.passResults, workshop.newPass()];
  const enabling = (depth: number, relation: number, node: number): bigint => {
    if (relation === IDENTITY) return members[cells[node + 1]];
    const known = cache.get(node, relation, pass);
    if (known !== UNKNOWN) return remembered[known];
    let count = 0n;
    for (let at = node + HEADER; at < cells[node]; at += 2) {
      const moves = relations.stepAt(relation, depth, cells[at]);
      for (let move = 0; move < moves.length; move += 2) count += enabling(depth + 1, moves[move + 1], cells[at + 1]);
    }
    meter.tick(2);
    cache.set(node, relation, pass, remembered.length);
    remembered.push(count);
    return count;
  };
  for (let index = nodes.length - 2; index >= 0; index--) {
    const depth = depths[index];
    for (let at = nodes[index] + HEADER; at < cells[nodes[index]]; at += 2) {
      const child = cells[at + 1];
      edges[index] += edges[cells[child + 1]];
      for (const { rest } of events.startsAt(depth, cells[at])) edges[index] += enabling(depth + 1, rest, child);
    }
    meter.tick(2);
  }
  return edges[0] ?? 0n;
}
