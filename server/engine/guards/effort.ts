import type { Meter } from '../meter.js';
import { hash } from '../sets/hash.js';

/** What makes a search repeatable: work that is counted rather than timed, and random numbers from a fixed seed. */
export class Effort {
  /** In inner-loop steps on the sample. */
  spent = 0;
  private draws = 0;

  constructor(private readonly meter: Meter) {}

  spend(work: number): void {
    this.spent += work;
    this.meter.tick(work);
  }

  /** From 0 up to, but not including, 1. */
  random(): number {
    return hash(this.draws++, 0, 0) / 2 ** 32;
  }

  oneOf<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random() * items.length)];
  }

  /** By falling `score`, equal ones in random order. */
  ranked<Item>(items: readonly Item[], score: (item: Item) => number): Item[] {
    const scored = items.map((item) => ({ item, score: score(item) + this.random() }));
    return scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
  }
}
