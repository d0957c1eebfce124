/** A basis of a net's place invariants, those with negative weights included. */
import type { Comparison } from '../../../language/model/condition.js';
import { effectOf } from '../../../language/model/firing.js';
import { partsOf, type Net } from '../../../language/model/net.js';

/** Sparse, and without zeros. */
type Vector = Map<number, bigint>;

/** A weighting of places, and what each direction of change adds to the weighted sum. */
interface Row {
  readonly weights: Vector;
  readonly drift: Vector;
}

/**
 * Equations that the initial marking meets and no firing disturbs; every other such equation follows from them.
 * A weight past 2^53 is rounded, so the caller must drop a sum that is so large.
 */
export function conservedSums(net: Net): Comparison[] {
  const rows = new Set<Row>();
  const directions = directionsOf(net);
  const drifting = directions.map(() => new Set<Row>());
  const byPlace = net.places.map((_, place): Row => ({ weights: new Map([[place, 1n]]), drift: new Map() }));
  byPlace.forEach((row) => rows.add(row));
  directions.forEach((direction, index) => {
    for (const [place, change] of direction) {
      byPlace[place].drift.set(index, change);
      drifting[index].add(byPlace[place]);
    }
  });

  // Gaussian elimination. Adding the smallest row to the others keeps the work near linear on sparse nets.
  drifting.forEach((candidates, direction) => {
    const moved = [...candidates].filter((row) => rows.has(row) && row.drift.has(direction));
    const [pivot, ...others] = moved.sort((a, b) => sizeOf(a) - sizeOf(b));
    rows.delete(pivot);
    for (const row of others) {
      cancel(row, pivot, direction);
      for (const later of pivot.drift.keys()) drifting[later].add(row);
    }
  });
  return Array.from(rows, ({ weights }) => equation(weights, net));
}

/** Vectors that span every change that a firing can make, whichever alternatives its parts take. */
function directionsOf(net: Net): Vector[] {
  return net.transitions.flatMap((transition) => {
    const byFirstAlternatives: Vector = new Map();
    const differences: Vector[] = [];
    for (const { alternatives } of partsOf(transition)) {
      const [first, ...others] = alternatives.map(
        (alternative): Vector => new Map(Array.from(effectOf(alternative), ([at, change]) => [at, BigInt(change)])),
      );
      addMultiple(byFirstAlternatives, first, 1n);
      for (const other of others) {
        addMultiple(other, first, -1n);
        differences.push(other);
      }
    }
    return [byFirstAlternatives, ...differences];
  });
}

function sizeOf({ weights, drift }: Row): number {
  return weights.size + drift.size;
}

/** Adds to the row, or to a multiple of it, as much of the pivot as ends its drift in that direction. */
function cancel(row: Row, pivot: Row, direction: number): void {
  const [own, pivots] = [row.drift.get(direction)!, pivot.drift.get(direction)!];
  const scale = magnitude(pivots) / greatestCommonDivisor(own, pivots);
  if (scale > 1n) rescale(row, (value) => value * scale);
  const factor = (-own * scale) / pivots;
  addMultiple(row.weights, pivot.weights, factor);
  addMultiple(row.drift, pivot.drift, factor);
  if (scale > 1n) {
    const divisor = [...row.weights.values()].reduce(greatestCommonDivisor, 0n);
    rescale(row, (value) => value / divisor);
  }
}

function rescale({ weights, drift }: Row, change: (value: bigint) => bigint): void {
  for (const vector of [weights, drift]) vector.forEach((value, key) => vector.set(key, change(value)));
}

function addMultiple(target: Vector, source: Vector, factor: bigint): void {
  for (const [key, value] of source) {
    const total = (target.get(key) ?? 0n) + value * factor;
    if (total === 0n) target.delete(key);
    else target.set(key, total);
  }
}

function equation(weights: Vector, net: Net): Comparison {
  const terms = Array.from(weights, ([place, weight]) => ({ place, weight: Number(weight) }));
  const bound = terms.reduce((sum, { place, weight }) => sum + weight * net.places[place].initial, 0);
  return { kind: 'compare', terms: terms.sort((a, b) => a.place - b.place), relation: '==', bound };
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? magnitude(a) : greatestCommonDivisor(b, a % b);
}
