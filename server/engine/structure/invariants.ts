import { MAX_TOKENS, type Net } from '../../../language/model/net.js';
import { Heap } from '../heap.js';
import type { Meter } from '../meter.js';
import { columnsOf, combine, type Vector } from './columns.js';
import { findMachines } from './machines.js';

export interface Invariants {
  /** Sets of places that together hold one token at most. They may overlap. */
  readonly machines: readonly (readonly number[])[];
  /** The places of other weighted sums that no firing changes. */
  readonly supports: readonly (readonly number[])[];
  /** The most tokens that all those, and sums that only fall, allow each place; Infinity where they say nothing. */
  readonly bounds: readonly number[];
}

/** A positive weighting of places, and what each column adds to the weighted sum. */
interface Row {
  readonly weights: Vector;
  readonly effect: Vector;
}

// There can be exponentially many invariants. Past these limits some are missed, which only loosens the bounds.
const LEAST_WORK = 20_000;
const WORK_PER_ENTRY = 100;
const MAX_NEW_ROWS = 400;
const MAX_COEFFICIENT = 2 ** 20;

export function findInvariants(net: Net, meter: Meter): Invariants {
  const machines = findMachines(net, meter);
  const bounds = net.places.map(() => Infinity);
  for (const place of machines.flat()) bounds[place] = 1;
  const supports = bounds.includes(Infinity) ? new Elimination(net, bounds).run(meter) : [];
  return { machines, supports, bounds };
}

/** Farkas' elimination, taking first the columns that make the fewest new rows. It tightens `bounds` as it goes. */
class Elimination {
  private readonly rows = new Set<Row>();
  private readonly rising: Set<Row>[];
  private readonly falling: Set<Row>[];
  /** Each row under one of its places, so that the rows inside another are found from that one's places. */
  private readonly filed: Set<Row>[];
  private readonly sizes: Float64Array;
  private readonly changed = new Set<number>();
  private workLeft = LEAST_WORK;

  constructor(
    private readonly net: Net,
    private readonly bounds: number[],
  ) {
    const columns = columnsOf(net);
    this.rising = columns.map(() => new Set());
    this.falling = columns.map(() => new Set());
    this.filed = net.places.map(() => new Set());
    this.sizes = new Float64Array(columns.length);
    const effects = net.places.map(() => new Map<number, number>());
    columns.forEach((column, index) => {
      column.forEach((change, place) => {
        effects[place].set(index, change);
        this.workLeft += bounds[place] === Infinity ? WORK_PER_ENTRY : 1;
      });
    });
    effects.forEach((effect, place) => this.offer({ weights: new Map([[place, 1]]), effect }));
  }

  run(meter: Meter): number[][] {
    const queue = new Heap<{ column: number; cost: number }>();
    while (this.workLeft > 0) {
      for (const column of this.changed) queue.push(this.costOf(column), { column, cost: this.costOf(column) });
      this.changed.clear();
      const next = queue.pop();
      if (!next) break;
      const before = this.workLeft;
      if (next.cost === this.costOf(next.column)) this.eliminate(next.column);
      meter.tick(1 + before - this.workLeft);
    }
    return [...this.rows].filter((row) => row.effect.size === 0).map((row) => [...row.weights.keys()]);
  }

  /** The rows gained; among equals, small rows come first, so that a long chain is joined in halves. */
  private costOf(column: number): number {
    const [up, down] = [this.rising[column].size, this.falling[column].size];
    return up * down - up - down + this.sizes[column] / (this.sizes[column] + this.net.places.length);
  }

  private eliminate(column: number): void {
    const [rising, falling] = [[...this.rising[column]], [...this.falling[column]]];
    for (const row of [...rising, ...falling]) this.file(row, false);
    const made: Row[] = [];
    for (const up of rising) {
      for (const down of falling.slice(0, MAX_NEW_ROWS - made.length)) made.push(cancelOut(up, down, column));
    }
    for (const row of made.sort((a, b) => a.weights.size - b.weights.size)) this.offer(row);
  }

  private offer(row: Row): void {
    this.workLeft -= row.weights.size + row.effect.size;
    if ([...row.weights.values(), ...row.effect.values()].some((value) => Math.abs(value) > MAX_COEFFICIENT)) return;
    this.tighten(row);
    if (!this.holdsAnother(row)) this.file(row, true);
  }

  private tighten({ weights, effect }: Row): void {
    if ([...effect.values()].some((change) => change > 0)) return;
    let total = 0;
    weights.forEach((weight, place) => (total += weight * this.net.places[place].initial));
    if (total > MAX_TOKENS) return;
    weights.forEach((weight, place) => (this.bounds[place] = Math.min(this.bounds[place], Math.floor(total / weight))));
  }

  private holdsAnother({ weights }: Row): boolean {
    for (const place of weights.keys()) {
      for (const other of this.filed[place]) {
        this.workLeft--;
        if (other.weights.size <= weights.size && isInside(other.weights, weights)) return true;
      }
    }
    return false;
  }

  private file(row: Row, present: boolean): void {
    const update = (rows: Set<Row>): unknown => (present ? rows.add(row) : rows.delete(row));
    const [first] = row.weights.keys();
    update(this.rows);
    update(this.filed[first]);
    row.effect.forEach((change, column) => {
      update((change > 0 ? this.rising : this.falling)[column]);
      this.sizes[column] += present ? row.weights.size : -row.weights.size;
      this.changed.add(column);
    });
  }
}

function isInside(inner: Vector, outer: Vector): boolean {
  for (const place of inner.keys()) if (!outer.has(place)) return false;
  return true;
}

/** The least sum of a rising and a falling row that `column` leaves alone. */
function cancelOut(up: Row, down: Row, column: number): Row {
  const [upFactor, downFactor] = [-down.effect.get(column)!, up.effect.get(column)!];
  const weights = combine(up.weights, upFactor, down.weights, downFactor);
  const effect = combine(up.effect, upFactor, down.effect, downFactor);
  const divisor = [...weights.values()].reduce(greatestCommonDivisor);
  for (const vector of [weights, effect]) vector.forEach((value, key) => vector.set(key, value / divisor));
  return { weights, effect };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
