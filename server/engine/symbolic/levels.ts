import { initialMarking, type Marking, type Net } from '../../../language/model/net.js';
import type { PlaceGroup } from '../structure/place-groups.js';

/** Pairs of a place and a non-zero number, by rising place. */
export type Counts = readonly number[];

export function addCounts(a: Counts, b: Counts): Counts {
  const sum: number[] = [];
  for (let atA = 0, atB = 0; atA < a.length || atB < b.length;) {
    const place = Math.min(atA < a.length ? a[atA] : Infinity, atB < b.length ? b[atB] : Infinity);
    let total = 0;
    if (a[atA] === place) total += a[(atA += 2) - 1];
    if (b[atB] === place) total += b[(atB += 2) - 1];
    if (total !== 0) sum.push(place, total);
  }
  return sum;
}

const BYTES_PER_VALUE = 200;

/** One level of a diagram. Its values number the ways its places have been seen to be marked; 0 is the initial way. */
export class Level {
  readonly places: PlaceGroup;
  /** The marked places of each value. */
  readonly tokens: Counts[] = [];
  private readonly values = new Map<string, number>();

  constructor(
    places: PlaceGroup,
    initial: Marking,
    private readonly onGrowth: (bytes: number) => void,
  ) {
    this.places = places.toSorted((a, b) => a - b);
    this.tokens.push(this.countsIn(initial));
    this.values.set(this.tokens[0].join(), 0);
  }

  /** The value after these changes, which is added if new. */
  changed(value: number, changes: Counts): number {
    const tokens = addCounts(this.tokens[value], changes);
    const key = tokens.join();
    const known = this.values.get(key);
    if (known !== undefined) return known;
    this.onGrowth(BYTES_PER_VALUE);
    this.values.set(key, this.tokens.length);
    return this.tokens.push(tokens) - 1;
  }

  valueIn(marking: Marking): number | undefined {
    const counts = this.countsIn(marking);
    const [initial] = this.tokens;
    const isInitial = counts.length === initial.length && counts.every((cell, at) => cell === initial[at]);
    return isInitial ? 0 : this.values.get(counts.join());
  }

  /** How many tokens must come or go between two values. */
  tokensBetween(a: number, b: number): number {
    const negated = this.tokens[a].map((cell, at) => (at % 2 === 0 ? cell : -cell));
    return addCounts(negated, this.tokens[b]).reduce((sum, cell, at) => sum + (at % 2) * Math.abs(cell), 0);
  }

  private countsIn(marking: Marking): Counts {
    const counts: number[] = [];
    for (const place of this.places) if (marking[place] !== 0) counts.push(place, marking[place]);
    return counts;
  }
}

/** The places of a net, spread over the levels of a diagram from the root down. */
export class Levels {
  readonly count: number;
  readonly depthOf: Int32Array;
  /** The last level has the places that no firing changes, and so one value. */
  readonly constantDepth: number;

  private constructor(
    private readonly net: Net,
    readonly at: readonly Level[],
  ) {
    this.count = at.length;
    this.constantDepth = at.length - 1;
    this.depthOf = new Int32Array(net.places.length);
    at.forEach(({ places }, depth) => places.forEach((place) => (this.depthOf[place] = depth)));
  }

  static of(net: Net, groups: readonly PlaceGroup[], onGrowth: (bytes: number) => void): Levels {
    const initial = initialMarking(net);
    const grouped = new Set(groups.flat());
    const constants = [...initial.keys()].filter((place) => !grouped.has(place));
    return new Levels(
      net,
      [...groups, constants].map((places) => new Level(places, initial, onGrowth)),
    );
  }

  /** The same levels, with the same values, the other way up. */
  reversed(): Levels {
    return new Levels(this.net, [...this.at.slice(0, -1).reverse(), this.at[this.constantDepth]]);
  }

  /** The value of each level; undefined if no diagram can have the marking. */
  pathOf(marking: Marking): number[] | undefined {
    const path = this.at.map((level) => level.valueIn(marking) ?? -1);
    return path.includes(-1) ? undefined : path;
  }

  /** No diagram has more tokens in a place than this. */
  mostTokensSeen(): number[] {
    const most = this.net.places.map(() => 0);
    for (const tokens of this.at.flatMap((level) => level.tokens)) {
      for (let at = 0; at < tokens.length; at += 2) most[tokens[at]] = Math.max(most[tokens[at]], tokens[at + 1]);
    }
    return most;
  }

  markingOf(path: readonly number[]): Marking {
    const marking = this.net.places.map(() => 0);
    path.forEach((value, depth) => {
      const tokens = this.at[depth].tokens[value];
      for (let at = 0; at < tokens.length; at += 2) marking[tokens[at]] = tokens[at + 1];
    });
    return marking;
  }
}
