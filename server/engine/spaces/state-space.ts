import type { Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Diagram } from '../sets/diagram.js';

/** An immutable set of markings. Only the space that made it can read it. */
export type States = object;

/** A marking, and a firing sequence to it. */
export interface Witness {
  readonly marking: Marking;
  readonly trace: readonly number[];
  /** The trace is a shortest one unless this is set, which happens only on large nets. */
  readonly mayDetour?: true;
}

/** The ways from one marking through one set. */
export interface Paths<S extends States = States> {
  /**
   * A member at the least distance, and among those the one of least `tieBreak` sum. Going back from it, the trace
   * takes the last-declared transition that it can. Where that is dear to find, any member and any trace.
   */
  nearest(set: S): Witness | undefined;
  /** The same for the markings from which `transition` leads into `target`. */
  nearestSource(target: S, transition: number): Witness | undefined;
}

/**
 * A net's markings and firings, as sets. It knows no requirement and no controllability, so it outlives their edits.
 * Firings out of a marking are known only once `explore` has gone past it.
 */
export interface StateSpace<S extends States = States> {
  /** The run that the space works for at present. */
  meter: Meter;
  /** The markings reached without going on from one where `stop` holds. Throws `Unbounded` or `LimitReached`. */
  explore(stop: Condition): S;
  /** After `explore` was interrupted: at least how many markings it has found. */
  markingsFound(): number;

  /** The sets and paths that `task` makes are released when it ends, but for those that it holds. */
  scope<T>(task: () => T): T;
  /** Keeps a set past the end of every scope. */
  hold(set: S): S;
  releaseAllBut(sets: readonly S[]): void;
  /** The space will not be used again, so its memory no longer counts. */
  abandon(): void;

  readonly none: S;
  /** Empty if the marking was never explored. */
  singleton(marking: Marking): S;
  union(a: S, b: S): S;
  intersect(a: S, b: S): S;
  subtract(a: S, b: S): S;
  where(set: S, condition: Condition): S;
  /** For each condition, whether it holds in some member. Far cheaper than a `where` for each. */
  meets(set: S, conditions: readonly Condition[]): boolean[];
  isEmpty(set: S): boolean;
  count(set: S): bigint;
  contains(set: S, marking: Marking): boolean;
  members(set: S, limit: number): Marking[];
  /** The most tokens that each place holds. */
  bounds(set: S): number[];
  diagram(set: S): Diagram;

  successors(set: S): S;
  /** The members of `within` from which one of `transitions` leads into `target`. */
  predecessors(target: S, within: S, transitions: readonly number[]): S;
  /** For each of `transitions`, the members of `set` from which it leads into `target`. */
  sources(set: S, target: S, transitions: readonly number[]): S[];
  /** Those of `transitions` that, held by their guards, lead from `set` into `target`. Far cheaper than `sources`. */
  firable(set: S, target: S, transitions: readonly number[], guards?: ReadonlyMap<number, Condition>): number[];
  /** The members that enable no transition. */
  deadlocks(set: S): S;
  /** What the initial marking reaches inside `within`, each transition being held by its guard, if it has one. */
  reach(within: S, guards?: ReadonlyMap<number, Condition>): S;
  /** The members of `within` that reach `target`, a subset of it, inside it by `transitions`. */
  coreach(target: S, within: S, transitions: readonly number[]): S;
  /**
   * The largest subset in which each marking but the `exempt` has a successor, and no `uncontrollable` transition that
   * leaves the subset; none leaves `set`.
   */
  lasting(set: S, uncontrollable: readonly number[], exempt: S): S;
  /** Costs nothing until it is asked. */
  paths(from: Marking, within: S, transitions: readonly number[]): Paths<S>;
}

/** A scattered weight for each place, so that both engines pick the same one of equally near markings. */
export function tieBreak(place: number): number {
  const mixed = Math.imul(place + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 12) + 1;
}
