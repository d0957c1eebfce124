import type { Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';

/** A small integer cost of having `tokens` in `place`. */
export type Penalty = (place: number, tokens: number) => number;

/** A token count that a place must not have. */
export interface Bar {
  readonly place: number;
  readonly tokens: number;
}

export const WHOLE_SHARE = 4096;

/**
 * A set of markings that may be far too large to list. Every answer depends on the members alone, never on how they
 * are stored: that is what makes both engines give the same guards.
 */
export interface MarkingSet {
  readonly isEmpty: boolean;
  readonly count: bigint;
  /** About what it takes, with the tables that its answers need. Unlike those, this depends on how it is stored. */
  readonly bytes: number;
  /** Equal for equal sets, and different for others but for a chance of about 2^-60. */
  readonly fingerprint: string;
  /** For each place, the token counts that it has in some member, rising. */
  readonly values: readonly (readonly number[])[];
  /** How many in `WHOLE_SHARE` of the members have `tokens` in `place`, roughly. */
  shareOf(place: number, tokens: number): number;
  /** The members in which `condition` holds. It must not use `initial`. */
  where(condition: Condition, meter: Meter): MarkingSet;
  /** Every member, in the order of `compareMarkings`. Look at `count` first. */
  list(meter: Meter): Marking[];
  /**
   * A member of least total `penalty`, drawn by `seed`. The set must not be empty.
   * One seed draws markings that are much alike from different sets.
   */
  pick(seed: number, meter: Meter, penalty?: Penalty): Marking;
  /**
   * Gives, for a marking outside the set, bars that it passes and no member does. None of them is spare. They are what
   * is left of all bars when each is lifted that can be, those of highest `cost` first.
   */
  barring(cost: Penalty, meter: Meter): (outsider: Marking) => Bar[];
  /** Whether it has a member in common with `other`, which is stored alike. */
  meets(other: this, meter: Meter): boolean;
  /** Whether some member has everywhere at least the tokens of some member of `other`, which is stored alike. */
  coversSomeOf(other: this, meter: Meter): boolean;
}

/** Markings with more tokens in earlier places come first, as in the paper's lists. */
export function compareMarkings(a: Marking, b: Marking): number {
  for (let place = 0; place < a.length; place++) if (a[place] !== b[place]) return b[place] - a[place];
  return 0;
}

export type Side = 'sound' | 'critical';

export const SIDES = ['critical', 'sound'] as const;
export const OTHER_SIDE = { sound: 'critical', critical: 'sound' } as const;

/** The markings in which a guard must be true, and those in which it must be false. */
export type Sides = Readonly<Record<Side, MarkingSet>>;
