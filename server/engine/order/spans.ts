/** Orders that keep short the stretches that the ties span. */
import { positionsIn, tiesByGroup, type Tie, type Ties } from './ties.js';

const FORCE_ROUNDS = 20;

export function totalSpan(order: readonly number[], { ties }: Ties): number {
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

/** Breadth first from the group farthest from `seed`, component by component. */
export function sweptOrder(ties: Ties, seed: number): number[] {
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
  for (const root of ties.size > 0 ? [seed, ...tiesAt.keys()] : []) {
    if (order.has(root)) continue;
    for (const group of componentOf(componentOf(root).at(-1)!)) order.add(group);
  }
  return [...order];
}

/** The FORCE heuristic: each group moves to the mean centre of its ties. */
export function pulledTogether(start: readonly number[], ties: Ties): number[] {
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

/** Moves each group in turn to where the total span is least, for at most that many sweeps. */
export function sifted(start: readonly number[], ties: Ties, sweeps: number): number[] {
  const order = [...start];
  for (let sweep = 0, moved = true; sweep < sweeps && moved; sweep++) {
    moved = false;
    for (const group of [...order]) {
      const from = order.indexOf(group);
      const to = bestGap(order, from, ties);
      if (to === from) continue;
      order.splice(from, 1);
      order.splice(to, 0, group);
      moved = true;
    }
  }
  return order;
}

function bestGap(order: readonly number[], from: number, { ties }: Ties): number {
  const positions = positionsIn(order);
  // Going from gap k - 1 of the other groups to gap k adds `jump[k]` to the span, and all `slope` up to k.
  const jump = new Float64Array(order.length + 1);
  const slope = new Float64Array(order.length + 1);
  for (const { members, weight } of ties) {
    let first = order.length;
    let last = 0;
    let isMember = false;
    for (const other of members) {
      const at = positions[other] > from ? positions[other] - 1 : positions[other];
      if (positions[other] === from) isMember = true;
      else {
        if (at < first) first = at;
        if (at > last) last = at;
      }
    }
    if (isMember) {
      slope[1] -= weight;
      slope[first + 1] += weight;
      slope[last + 2] += weight;
    } else {
      jump[first + 1] += weight;
      jump[last + 1] -= weight;
    }
  }
  let best = 0;
  let least = 0;
  for (let gap = 1, rate = 0, span = 0; gap < order.length; gap++) {
    rate += slope[gap];
    span += rate + jump[gap];
    if (span < least || (span === least && gap === from)) [best, least] = [gap, span];
  }
  return best;
}
