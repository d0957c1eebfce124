import { positionsIn, type Ties } from './ties.js';

/**
 * A tie as the cost `below * last - above * first` of its members' positions. Both factors are its weight, unless it
 * stands for how high a transition starts.
 */
interface Pull {
  readonly members: readonly number[];
  readonly above: number;
  readonly below: number;
}

/**
 * What it costs, against a tie of weight one, that a transition reads a level above the first that it changes. Saturation
 * fires it at the top one, so what is read belongs below, where it is settled first.
 */
const READ_ABOVE_COST = 5;
const MOST_SWEEPS = 3;
/** Each move costs a pass over the order, so a very long one is left as it is. */
const MOST_GROUPS = 1500;

/** Moves each group in turn to where the ties span least, and transitions read least above what they change. */
export function sifted(start: readonly number[], { size, ties, reaches }: Ties): number[] {
  const pulls: Pull[] = ties.map(({ members, weight }) => ({ members, above: weight, below: weight }));
  for (const { changed, touched } of reaches) {
    if (changed.length === touched.length) continue;
    pulls.push(
      { members: touched, above: READ_ABOVE_COST, below: 0 },
      { members: changed, above: -READ_ABOVE_COST, below: 0 },
    );
  }
  const sieve = new Sieve(start, pulls);
  for (let sweep = 0, moved = size <= MOST_GROUPS; sweep < MOST_SWEEPS && moved; sweep++) {
    moved = [...sieve.order].filter((group) => sieve.move(group)).length > 0;
  }
  return sieve.order;
}

class Sieve {
  readonly order: number[];
  private readonly positions: Int32Array;
  private readonly pullsAt: Pull[][];
  /** What it adds to the cost of the pulls that a stranger lies just below each group, rather than just above. */
  private readonly jumps: Float64Array;

  constructor(start: readonly number[], pulls: readonly Pull[]) {
    this.order = [...start];
    this.positions = positionsIn(start);
    this.pullsAt = start.map(() => []);
    this.jumps = new Float64Array(start.length);
    for (const pull of pulls) {
      for (const group of pull.members) this.pullsAt[group].push(pull);
      this.note(pull, -1, this.jumps, 1, -1);
    }
  }

  /** True if the group found a better position. */
  move(group: number): boolean {
    const { order, positions, jumps } = this;
    const from = positions[group];
    let rate = 0;
    // Its own pulls shrink until it passes their first other member, and grow once it is past their last.
    const [firstOthers, lastOthers] = [new Float64Array(order.length), new Float64Array(order.length)];
    for (const pull of this.pullsAt[group]) {
      this.note(pull, -1, jumps, -1, 1);
      this.note(pull, group, firstOthers, 1, 0);
      this.note(pull, group, lastOthers, 0, 1);
      rate -= pull.above;
    }
    order.splice(from, 1);
    let [best, least, cost] = [0, 0, 0];
    for (let passed = 0; passed < order.length; passed++) {
      const other = order[passed];
      rate += firstOthers[other];
      cost += rate + jumps[other];
      rate += lastOthers[other];
      if (cost < least || (cost === least && passed + 1 === from)) {
        best = passed + 1;
        least = cost;
      }
    }
    order.splice(best, 0, group);
    for (let at = Math.min(from, best); at <= Math.max(from, best); at++) positions[order[at]] = at;
    for (const pull of this.pullsAt[group]) this.note(pull, -1, jumps, 1, -1);
    return best !== from;
  }

  /** Adds the pull's factors, so scaled, to its first and last member other than `except`. */
  private note(
    { members, above, below }: Pull,
    except: number,
    sums: Float64Array,
    atFirst: number,
    atLast: number,
  ): void {
    const { positions } = this;
    let first = -1;
    let last = -1;
    for (const member of members) {
      if (member === except) continue;
      if (first < 0 || positions[member] < positions[first]) first = member;
      if (last < 0 || positions[member] > positions[last]) last = member;
    }
    if (first < 0) return;
    sums[first] += atFirst * above;
    sums[last] += atLast * below;
  }
}
