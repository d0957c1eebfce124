import type { Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';

/** A small integer cost of having `tokens` in `place`. */
export type Penalty = (place: number, tokens: number) => number;

/**
 * A set of markings that may be far too large to list. Every answer depends on the members alone, never on how they
 * are stored: that is what makes both engines give the same guards.
 */
export interface MarkingSet {
  readonly isEmpty: boolean;
  readonly count: bigint;
  /** Equal for equal sets, and different for others but for a chance of about 2^-60. */
  readonly fingerprint: string;
  /** For each place, the token counts that it has in some member, rising. */
  readonly values: readonly (readonly number[])[];
  /** The members in which `condition` holds. It must not use `initial`. */
  where(condition: Condition, meter: Meter): MarkingSet;
  /** Every member, in the order of `compareMarkings`. Look at `count` first. */
  list(meter: Meter): Marking[];
  /**
   * A member of least total `penalty`, drawn by `seed`. The set must not be empty.
   * One seed draws markings that are much alike from different sets.
   */
  pick(seed: number, meter: Meter, penalty?: Penalty): Marking;
}

/** Markings with more tokens in earlier places come first, as in the paper's lists. */
export function compareMarkings(a: Marking, b: Marking): number {
  for (let place = 0; place < a.length; place++) if (a[place] !== b[place]) return b[place] - a[place];
  return 0;
}
