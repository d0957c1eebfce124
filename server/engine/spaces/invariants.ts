import { effectOf } from '../../../language/model/firing.js';
import { MAX_TOKENS, type Net } from '../../../language/model/net.js';

type Vector = Map<number, number>;

/** A positive weighting of places, and what each transition adds to the weighted sum. */
interface Row {
  readonly weights: Vector;
  readonly effect: Vector;
  readonly support: bigint;
}

export interface Invariants {
  /** The places of each weighted sum that no firing changes. */
  readonly supports: readonly (readonly number[])[];
  /** The most tokens that those sums, and ones that only fall, allow each place; Infinity where they say nothing. */
  readonly bounds: readonly number[];
}

// There can be exponentially many invariants. Past these limits some are missed, which only loosens the bounds.
const MAX_WORK = 1_000_000;
const MAX_PLACES = 2_000;
const MAX_NEW_ROWS = 400;
const MAX_COEFFICIENT = 2 ** 20;

/** Farkas' elimination, taking first the transitions that make the fewest new rows. */
export function findInvariants(net: Net): Invariants {
  const bounds = net.places.map(() => Infinity);
  if (net.places.length > MAX_PLACES) return { supports: [], bounds };
  const tighten = ({ weights, effect }: Row): void => {
    if ([...effect.values()].some((change) => change > 0)) return;
    const total = [...weights].reduce((sum, [place, weight]) => sum + weight * net.places[place].initial, 0);
    if (total > MAX_TOKENS) return;
    for (const [place, weight] of weights) bounds[place] = Math.min(bounds[place], Math.floor(total / weight));
  };
  let rows = placeRows(net);
  rows.forEach(tighten);
  for (let work = 0; work < MAX_WORK;) {
    const transition = cheapestTransition(rows);
    if (transition === undefined) break;
    const kept = rows.filter((row) => !row.effect.has(transition));
    const made = cancelOut(rows, transition);
    work += rows.length * (made.length + 2);
    for (const row of made) {
      tighten(row);
      if (!kept.some(({ support }) => (support & row.support) === support)) kept.push(row);
    }
    rows = kept;
  }
  return { supports: rows.filter((row) => row.effect.size === 0).map((row) => [...row.weights.keys()]), bounds };
}

function placeRows(net: Net): Row[] {
  const rows = net.places.map((_, place): Row => ({
    weights: new Map([[place, 1]]),
    effect: new Map(),
    support: 1n << BigInt(place),
  }));
  net.transitions.forEach((transition, index) => {
    for (const [place, change] of effectOf(transition)) rows[place].effect.set(index, change);
  });
  return rows.filter(isSmall);
}

function cheapestTransition(rows: readonly Row[]): number | undefined {
  const signs = new Map<number, [number, number]>();
  for (const row of rows) {
    row.effect.forEach((change, transition) => {
      if (!signs.has(transition)) signs.set(transition, [0, 0]);
      signs.get(transition)![change > 0 ? 0 : 1]++;
    });
  }
  let cheapest: number | undefined;
  let leastGrowth = Infinity;
  signs.forEach(([rising, falling], transition) => {
    const growth = rising * falling - rising - falling;
    if (growth < leastGrowth) [cheapest, leastGrowth] = [transition, growth];
  });
  return cheapest;
}

/** Sums of a rising and a falling row that `transition` leaves alone, those with the fewest places first. */
function cancelOut(rows: readonly Row[], transition: number): Row[] {
  const falling = rows.filter((row) => (row.effect.get(transition) ?? 0) < 0);
  const made: Row[] = [];
  for (const up of rows.filter((row) => (row.effect.get(transition) ?? 0) > 0)) {
    for (const down of falling.slice(0, MAX_NEW_ROWS - made.length)) {
      const [upFactor, downFactor] = [-down.effect.get(transition)!, up.effect.get(transition)!];
      const weights = combine(up.weights, upFactor, down.weights, downFactor);
      const effect = combine(up.effect, upFactor, down.effect, downFactor);
      const divisor = [...weights.values()].reduce(greatestCommonDivisor);
      for (const vector of [weights, effect]) vector.forEach((value, key) => vector.set(key, value / divisor));
      made.push({ weights, effect, support: up.support | down.support });
    }
  }
  return made.filter(isSmall).sort((a, b) => a.weights.size - b.weights.size);
}

function isSmall(row: Row): boolean {
  return [...row.weights.values(), ...row.effect.values()].every((value) => Math.abs(value) <= MAX_COEFFICIENT);
}

function combine(a: Vector, aFactor: number, b: Vector, bFactor: number): Vector {
  const sum: Vector = new Map();
  a.forEach((value, key) => sum.set(key, value * aFactor));
  b.forEach((value, key) => {
    const total = (sum.get(key) ?? 0) + value * bFactor;
    if (total === 0) sum.delete(key);
    else sum.set(key, total);
  });
  return sum;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
