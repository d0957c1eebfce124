import { positionsIn, tiesByGroup, type Tie, type Ties } from './ties.js';

const FORCE_ROUNDS = 20;

/** Keeps short the stretches that the ties span. */
export function forcedOrder(ties: Ties): number[] {
  return pulledTogether(sweptOrder(ties), ties);
}

function totalSpan(order: readonly number[], { ties }: Ties): number {
  const positions = positionsIn(order);
  let span = 0;
  for (const { members, weight } of ties) {
    let first = order.length;
    let last = 0;
    for (const group of members) {
      first = Math.min(first, positions[group]);
      last = Math.max(last, positions[group]);
    }
    span += weight * (last - first);
  }
  return span;
}

/** Breadth first through each component, from a far end of it. */
function sweptOrder(ties: Ties): number[] {
  const tiesAt = tiesByGroup(ties);
  const componentOf = (root: number): number[] => {
    const found = new Set([root]);
    const followed = new Set<Tie>();
    for (const group of found) {
      for (const tie of tiesAt[group]) {
        if (followed.has(tie)) continue;
        followed.add(tie);
        for (const other of tie.members) found.add(other);
      }
    }
    return [...found];
  };
  const order = new Set<number>();
  for (const root of tiesAt.keys()) {
    if (order.has(root)) continue;
    for (const group of componentOf(componentOf(root).at(-1)!)) order.add(group);
  }
  return [...order];
}

/** The FORCE heuristic: each group moves to the mean centre of its ties. */
function pulledTogether(start: readonly number[], ties: Ties): number[] {
  let order = [...start];
  let best = { order, span: totalSpan(order, ties) };
  for (let round = 0; round < FORCE_ROUNDS; round++) {
    const positions = positionsIn(order);
    const pull = new Float64Array(order.length);
    const mass = new Float64Array(order.length);
    for (const { members, weight } of ties.ties) {
      let centre = 0;
      for (const group of members) centre += positions[group] / members.length;
      for (const group of members) {
        pull[group] += (weight * centre) / members.length;
        mass[group] += weight / members.length;
      }
    }
    for (const group of order) pull[group] = mass[group] > 0 ? pull[group] / mass[group] : positions[group];
    order = order.toSorted((a, b) => pull[a] - pull[b]);
    const span = totalSpan(order, ties);
    if (span < best.span) best = { order, span };
  }
  return best.order;
}
