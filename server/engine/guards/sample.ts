import { not, type Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { compareMarkings, OTHER_SIDE, SIDES, type MarkingSet, type Side, type Sides } from '../sets/marking-set.js';
import { bitsWhere, meets, without, type Bits } from './bits.js';
import { MarkingTable } from './marking-table.js';
import { DRAWS } from './tuning.js';

/** The sample at one moment. Its sets of rows mean nothing in a later one. */
export interface Snapshot extends Readonly<Record<Side, Bits>> {
  readonly table: MarkingTable;
}

/** Keeps the distance between two markings a small integer. */
const MAX_GAP = 1000;

/**
 * Some sound and critical markings to try candidates on. It grows by the counterexamples to those that fail.
 * Each comes with the nearest marking of the other side, since pairs across the border rule out most.
 */
export class Sample {
  /** For such pairs, the places in which they differ. */
  readonly differences: number[][] = [];
  private readonly markings: Marking[] = [];
  private readonly sides: Side[] = [];
  private readonly seen = new Map<number, Marking[]>();
  private readonly timesDiffering = new Map<number, number>();
  private readonly noted = new Set<string>();
  private ranking?: number[];
  private latest?: Snapshot;
  private seed = 0;

  /** With `isComplete`, the sample is both sets in full. Neither may be empty. */
  constructor(
    private readonly sets: Sides,
    readonly isComplete: boolean,
    private readonly meter: Meter,
  ) {
    for (const side of SIDES) {
      if (isComplete) for (const marking of sets[side].list(meter)) this.push(side, marking);
      else this.draw(side, sets[side], DRAWS);
    }
  }

  get now(): Snapshot {
    if (this.latest?.table.markings.length === this.markings.length) return this.latest;
    const table = new MarkingTable([...this.markings], this.latest?.table);
    const sound = bitsWhere(this.sides.length, (row) => this.sides[row] === 'sound');
    return (this.latest = { table, sound, critical: without(table.all, sound) });
  }

  /** The places in which pairs across the border differ, the most frequent first. Few others can matter to a guard. */
  get borderPlaces(): readonly number[] {
    return (this.ranking ??= [...this.timesDiffering].sort((a, b) => b[1] - a[1]).map(([place]) => place));
  }

  /**
   * Whether `condition`, which holds in no sampled marking of `side`, holds in none at all.
   * If it does hold in some, a few of them join the sample.
   */
  confirmNever(side: Side, condition: Condition, draws = DRAWS): boolean {
    if (this.isComplete) return true;
    const mistakes = this.sets[side].where(condition, this.meter);
    if (!mistakes.isEmpty) this.draw(side, mistakes, draws);
    return mistakes.isEmpty;
  }

  /** Whether `guard`, which is exact on the sample, is exact. If not, counterexamples join the sample. */
  confirm(guard: Condition, draws: number): boolean {
    const isSafe = this.confirmNever('critical', guard, draws);
    return this.confirmNever('sound', not(guard), draws) && isSafe;
  }

  /** Draws from all of `side`, which is cheap. True if `condition` holds in a marking that joined the sample. */
  probe(side: Side, condition: Condition, draws: number): boolean {
    if (this.isComplete) return false;
    this.draw(side, this.sets[side], draws);
    const { table, [side]: rows } = this.now;
    return meets(rows, table.where(condition));
  }

  private draw(side: Side, set: MarkingSet, draws: number): void {
    for (let draw = 0; draw < draws; draw++) {
      const drawn = set.pick(this.seed++, this.meter);
      if (this.has(drawn)) continue;
      const across = this.nearest(this.sets[OTHER_SIDE[side]], drawn);
      const back = this.nearest(set, across);
      this.add(OTHER_SIDE[side], across);
      this.add(side, back);
      this.note(differingPlaces(across, back));
      this.add(side, drawn);
    }
  }

  private note(difference: number[]): void {
    if (this.noted.has(difference.join())) return;
    this.noted.add(difference.join());
    this.differences.push(difference);
    this.ranking = undefined;
    for (const place of difference) this.timesDiffering.set(place, (this.timesDiffering.get(place) ?? 0) + 1);
  }

  private nearest(set: MarkingSet, to: Marking): Marking {
    return set.pick(this.seed++, this.meter, (place, tokens) => Math.min(Math.abs(tokens - to[place]), MAX_GAP));
  }

  private has(marking: Marking): boolean {
    return this.seen.get(hashOf(marking))?.some((other) => compareMarkings(other, marking) === 0) ?? false;
  }

  private add(side: Side, marking: Marking): void {
    if (this.has(marking)) return;
    const key = hashOf(marking);
    this.seen.set(key, [...(this.seen.get(key) ?? []), marking]);
    this.push(side, marking);
  }

  private push(side: Side, marking: Marking): void {
    this.markings.push(marking);
    this.sides.push(side);
  }
}

function hashOf(marking: Marking): number {
  let key = 0;
  for (let place = 0; place < marking.length; place++) key = (Math.imul(key, 31) + marking[place]) | 0;
  return key;
}

export function differingPlaces(a: Marking, b: Marking): number[] {
  const places: number[] = [];
  for (let place = 0; place < a.length; place++) if (a[place] !== b[place]) places.push(place);
  return places;
}
