import { not, type Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { hash } from '../sets/hash.js';
import type { MarkingSet } from '../sets/marking-set.js';
import type { Instance } from './instance.js';
import { outlineKey, type Pattern } from './place-patterns.js';

export interface Row {
  readonly instance: Instance;
  readonly marking: Marking;
  readonly isSound: boolean;
}

/** Two rows of one instance that lie next to each other across the border. */
export interface Pair {
  readonly sound: number;
  readonly critical: number;
}

/** Keeps the distance between two markings a small integer. */
const MAX_GAP = 100;
const FEW_PATTERNS = 10;
const WEIGHTS = [1, 1, 4, 12];

/** Sound and critical markings of many instances, in several variants, to try candidates on. It only grows. */
export class Pool {
  readonly rows: Row[] = [];
  readonly pairs: Pair[] = [];
  private readonly differing = new Map<Instance, Set<number>>();
  private readonly rowsOf = new Map<Instance, Map<string, number>>();
  private seed = 0;

  constructor(private readonly meter: Meter) {}

  has(instance: Instance): boolean {
    return this.rowsOf.has(instance);
  }

  /** All patterns if they are few, else those with a place in which a pair differs. */
  get relevantPatterns(): Pattern[] {
    const patterns = [...this.differing].flatMap(([{ names }, places]) =>
      names.patterns.filter(
        (pattern, _, all) => all.length <= FEW_PATTERNS || pattern.places.some((place) => places.has(place)),
      ),
    );
    return [...new Map(patterns.map((pattern) => [outlineKey(pattern.outline), pattern])).values()];
  }

  addSome(instance: Instance, draws: number): void {
    const { sound, critical } = instance.variant.sidesOf(instance.transition);
    this.draw(instance, false, critical, draws);
    this.draw(instance, true, sound, draws);
  }

  /** Adds markings that `guard` gets wrong. */
  addMistakes(instance: Instance, guard: Condition, draws: number): void {
    const { sound, critical } = instance.variant.sidesOf(instance.transition);
    this.draw(instance, false, critical.where(guard, this.meter), draws);
    this.draw(instance, true, sound.where(not(guard), this.meter), draws);
  }

  private draw(instance: Instance, isSound: boolean, set: MarkingSet, draws: number): void {
    if (set.isEmpty) return;
    const other = instance.variant.sidesOf(instance.transition)[isSound ? 'critical' : 'sound'];
    for (let draw = 0; draw < draws; draw++) {
      const drawn = set.pick(this.seed++, this.meter);
      const size = this.rows.length;
      this.add(instance, drawn, isSound);
      if (other.isEmpty || this.rows.length === size) continue;
      const across = this.nearest(other, drawn);
      const back = this.nearest(set, across);
      const [near, far] = [this.add(instance, back, isSound), this.add(instance, across, !isSound)];
      this.pairs.push(isSound ? { sound: near, critical: far } : { sound: far, critical: near });
      const differing = this.differing.get(instance) ?? new Set<number>();
      this.differing.set(instance, differing);
      back.forEach((tokens, place) => tokens !== across[place] && differing.add(place));
    }
  }

  /** Places count unequally, and differently each time, or the cheapest way across the border would be the only one. */
  private nearest(set: MarkingSet, to: Marking): Marking {
    const seed = this.seed++;
    const weights = to.map((_, place) => WEIGHTS[hash(seed, place, 0) % WEIGHTS.length]);
    return set.pick(
      seed,
      this.meter,
      (place, tokens) => weights[place] * Math.min(Math.abs(tokens - to[place]), MAX_GAP),
    );
  }

  private add(instance: Instance, marking: Marking, isSound: boolean): number {
    const known = this.rowsOf.get(instance) ?? new Map<string, number>();
    this.rowsOf.set(instance, known);
    const key = marking.join();
    if (!known.has(key)) {
      known.set(key, this.rows.length);
      this.rows.push({ instance, marking, isSound });
    }
    return known.get(key)!;
  }
}
