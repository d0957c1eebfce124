import type { Marking } from '../../../language/model/net.js';
import type { Effort } from './effort.js';
import { differingPlaces, type Sample } from './sample.js';
import { MAX_SUPPORTS } from './tuning.js';

/**
 * A support is a set of places on which no sound marking equals a critical one. Every exact guard mentions one, so the
 * size of the smallest support of any sample bounds the size of all guards from below.
 */
export class Supports {
  /** Sets of places that every support must meet, beyond those that the sample knows. */
  private readonly differences: number[][] = [];

  constructor(
    private readonly sample: Sample,
    /** No exact guard has fewer mentions. It rises as sizes are ruled out. */
    public lowerBound: number,
    /** The work allowed for each question. */
    private readonly budget: number,
    private readonly effort: Effort,
  ) {}

  /** Whether no exact guard can be smaller than `size`, as far as the budget shows. */
  provesMinimal(size: number): boolean {
    this.smallest(size - 1);
    return size <= this.lowerBound;
  }

  /** Some of the smallest supports of the sample, if they have at most `limit` places and the budget suffices. */
  smallest(limit: number): number[][] {
    const deadline = this.effort.spent + this.budget;
    const known = [...this.sample.differences, ...this.differences].sort((a, b) => a.length - b.length);
    this.lowerBound = Math.max(this.lowerBound, countDisjoint(known));
    for (; this.lowerBound <= limit; this.lowerBound++) {
      const found: number[][] = [];
      this.extend([], [...this.sample.differences, ...this.differences], found, deadline);
      if (found.length > 0 || this.effort.spent > deadline) return found;
    }
    return [];
  }

  /** Looks for supports of `lowerBound` places that contain `chosen`. Each of `unmet` holds the places left to try. */
  private extend(chosen: number[], unmet: number[][], found: number[][], deadline: number): void {
    if (unmet.length === 0) {
      const difference = this.clashOn(chosen);
      if (difference === undefined) return void found.push(chosen);
      this.differences.push(difference);
      unmet = [difference];
    }
    this.effort.spend(100 + 60 * unmet.length);
    unmet.sort((a, b) => a.length - b.length);
    if (chosen.length + countDisjoint(unmet) > this.lowerBound) return;
    for (const place of unmet[0]) {
      if (found.length >= MAX_SUPPORTS || this.effort.spent > deadline) return;
      const known = this.differences.length;
      const rest = unmet.filter((places) => !places.includes(place));
      this.extend([...chosen, place], rest, found, deadline);
      const learned = this.differences.slice(known);
      unmet = [...unmet, ...learned].map((places) => places.filter((other) => other !== place));
    }
  }

  /** Where a sound and a critical marking that are equal on `places` differ, if there are such. */
  private clashOn(places: readonly number[]): number[] | undefined {
    const { table, sound, critical } = this.sample.now;
    this.effort.spend(20 * table.markings.length * (places.length + 1));
    const keyOf = (marking: Marking): string => places.map((place) => marking[place]).join();
    const criticalByKey = new Map(table.markingsIn(critical).map((marking) => [keyOf(marking), marking]));
    let least: number[] | undefined;
    for (const marking of table.markingsIn(sound)) {
      const twin = criticalByKey.get(keyOf(marking));
      const difference = twin && differingPlaces(marking, twin);
      if (difference && difference.length < (least?.length ?? Infinity)) least = difference;
    }
    return least;
  }
}

/** How many of the sets, taken greedily, have no place in common. Each needs a place of its own. */
function countDisjoint(sets: readonly number[][]): number {
  const taken = new Set<number>();
  let count = 0;
  for (const places of sets) {
    if (places.some((place) => taken.has(place))) continue;
    for (const place of places) taken.add(place);
    count++;
  }
  return count;
}
