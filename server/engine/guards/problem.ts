import type { Net } from '../../../language/model/net.js';
import type { MarkingSet } from '../sets/marking-set.js';

/** A guard must be true in every sound marking and false in every critical one. The two sets are disjoint. */
export interface GuardProblem {
  readonly net: Net;
  readonly transition: number;
  readonly critical: MarkingSet;
  readonly sound: MarkingSet;
}
