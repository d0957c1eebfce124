import type { Condition } from '../../../language/model/condition.js';
import type { Sides } from '../sets/marking-set.js';

/** What makes one place read better in a guard than another. */
export interface Taste {
  /** How far each place is from the transition. */
  readonly distances: readonly number[];
  /** Whether it is marked at first, as are the places that stand for "idle" or "free". */
  readonly isIdle: readonly boolean[];
}

/** A guard must be true in every sound marking and false in every critical one. The two sets are disjoint. */
export interface GuardProblem extends Sides, Taste {
  /** The part of the usual work that a long search may take. */
  readonly share: number;
  /** An exact guard that the requirements suggest. */
  readonly suggestion?: Condition;
  /**
   * When the sets are seen on some places only: those of their markings that are alike in all the others. No guard on
   * any places is smaller than the smallest for these.
   */
  readonly slice?: Sides;
}

/** The token counts that a place has in either set. */
export function valuesOf({ critical, sound }: Sides, place: number): number[] {
  return [...new Set([...critical.values[place], ...sound.values[place]])];
}

/** Whether the place does not hold the same throughout. Neither set may be empty. */
export function varies({ critical, sound }: Sides, place: number): boolean {
  const [first, second] = [critical.values[place], sound.values[place]];
  return first.length > 1 || second.length > 1 || first[0] !== second[0];
}
