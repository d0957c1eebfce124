import type { Net } from '../../../language/model/net.js';
import type { MarkingSet } from '../sets/marking-set.js';

/** A guard must be true in every sound marking and false in every critical one. The two sets are disjoint. */
export interface GuardProblem {
  readonly net: Net;
  readonly transition: number;
  readonly critical: MarkingSet;
  readonly sound: MarkingSet;
}

/** The token counts that a place has in either set. */
export function valuesOf({ critical, sound }: GuardProblem, place: number): number[] {
  return [...new Set([...critical.values[place], ...sound.values[place]])];
}
