import { Heap } from '../heap.js';
import type { Ties } from './ties.js';

/** A tie of more groups than this says little about any two of them. */
const WIDEST_TIE = 40;

interface Chain {
  readonly members: number[];
  /** The weight of the ties to each other chain. */
  readonly links: Map<Chain, number>;
  isJoined: boolean;
}

/**
 * Joins, end to end, the two chains of groups that are tied most for their size, until one is left. Components come out
 * in one piece, and components of components too.
 */
export function chainedOrder({ size, ties }: Ties, scale: (a: number, b: number) => number): number[] {
  const pairs = Array.from({ length: size }, () => new Map<number, number>());
  for (const { members, weight } of ties) {
    const share = weight / (members.length - 1);
    for (const a of members.length > WIDEST_TIE ? [] : members) {
      for (const b of members) if (a !== b) pairs[a].set(b, (pairs[a].get(b) ?? 0) + share);
    }
  }
  const chains = pairs.map((_, group): Chain => ({ members: [group], links: new Map(), isJoined: false }));
  const queue = new Heap<[Chain, Chain]>();
  const link = (a: Chain, b: Chain, weight: number): void => {
    a.links.set(b, weight);
    b.links.set(a, weight);
    queue.push(-weight / scale(a.members.length, b.members.length), [a, b]);
  };
  pairs.forEach((others, a) => others.forEach((weight, b) => a < b && link(chains[a], chains[b], weight)));

  for (let pair = queue.pop(); pair; pair = queue.pop()) {
    const [a, b] = pair;
    if (a.isJoined || b.isJoined) continue;
    a.isJoined = b.isJoined = true;
    const joined: Chain = { members: facing(a.members, b.members, pairs), links: new Map(), isJoined: false };
    for (const other of new Set([...a.links.keys(), ...b.links.keys()])) {
      if (!other.isJoined) link(joined, other, (a.links.get(other) ?? 0) + (b.links.get(other) ?? 0));
    }
    chains.push(joined);
  }
  return chains.flatMap((chain) => (chain.isJoined ? [] : chain.members));
}

/** Both chains in a row, each turned so that what ties it to the other lies near the joint. */
function facing(a: readonly number[], b: readonly number[], pairs: readonly ReadonlyMap<number, number>[]): number[] {
  const positionInB = new Map(b.map((group, position) => [group, position]));
  let [leanA, leanB] = [0, 0];
  a.forEach((group, position) =>
    pairs[group].forEach((weight, other) => {
      if (!positionInB.has(other)) return;
      leanA += weight * (position - (a.length - 1) / 2);
      leanB += weight * (positionInB.get(other)! - (b.length - 1) / 2);
    }),
  );
  return (leanA < 0 ? a.toReversed() : a).concat(leanB > 0 ? b.toReversed() : b);
}
