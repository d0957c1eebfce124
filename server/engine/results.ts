/** What the engine answers: plain data that refers to the net by index, and can be posted between threads. */
import type { Condition } from '../../language/model/condition.js';
import type { SharedGuard } from '../../language/model/template.js';
import type { Progress, Resource } from './meter.js';
import type { Witness } from './spaces/state-space.js';

export type { Witness };

export type Requirement =
  | { readonly kind: 'forbid'; readonly index: number }
  /** The uncontrollable `transition` is plant-enabled, but the spec place `place` lacks tokens. */
  | { readonly kind: 'spec'; readonly transition: number; readonly place: number }
  /** The same, but its spec part `parts[part]` has no open alternative. */
  | { readonly kind: 'spec-part'; readonly transition: number; readonly part: number }
  | { readonly kind: 'deadlock' }
  | { readonly kind: 'goal'; readonly index: number }
  | { readonly kind: 'live'; readonly transition: number };

/** Why a marking is outside G: the uncontrollable firings of `trace` lead to `marking`, where `requirement` fails. */
export interface Loss extends Witness {
  readonly requirement: Requirement;
}

/** A critical marking, and the loss that starts where firing there would lead. */
export interface Danger {
  readonly witness: Witness;
  readonly loss: Loss;
}

/** What one top-level conjunct of a guard is there for. */
export interface Reason {
  readonly clause: Condition;
  /** Each firing that only this clause holds back would lose one of them. */
  readonly requirements: readonly Requirement[];
  /** A nearest such firing. It loses the first requirement. */
  readonly danger?: Danger;
  /** The budget ran out: there may be more requirements, and no danger. */
  readonly partial?: true;
}

/** No controller keeps all these requirements, even with all others dropped. */
export interface Conflict {
  readonly requirements: readonly Requirement[];
  /** It is proved that one can if any of them is dropped. */
  readonly isMinimal: boolean;
}

/** In the witness, `requirement` rules out the controllable `transitions`. */
export interface Hold {
  readonly requirement: Requirement;
  readonly transitions: readonly number[];
  readonly witness: Witness;
  /** From where the first of them leads. Absent when the specification itself refuses them. */
  readonly loss?: Loss;
}

/** What a changed net's controller never lets fire, although the plant can. */
export interface Standstill {
  readonly transitions: readonly number[];
  /** Nothing at all fires. */
  readonly isTotal: boolean;
}

/**
 * What keeps something from ever happening: the plant alone, or the requirements.
 * `unknown` when the plant beyond the forbidden markings is too large to tell.
 */
export type Obstacle = 'plant' | 'requirements' | 'unknown';

/** What a short name in generated code has lost or gained. */
export type NameFlaw = 'letters' | 'cut' | 'sign' | 'numbered' | 'macro';

export interface MisleadingName {
  readonly index: number;
  readonly flaw: NameFlaw;
  readonly stem: string;
  readonly clearStem: string;
}

export type Finding =
  /**
   * The witness is a critical marking that the transition may fire in; `loss` starts from where that leads.
   * A provisional controller has neither, here and below; nor, on a large net, have a family's later instances.
   */
  | {
      readonly code: 'guard-missing' | 'guard-unsafe';
      readonly transition: number;
      readonly witness?: Witness;
      readonly loss?: Loss;
    }
  /** The witness is a sound marking in which the written guard is false. */
  | { readonly code: 'guard-restrictive'; readonly transition: number; readonly witness?: Witness }
  /** The written guard is exact, but none is needed, or the synthesised one is smaller. */
  | { readonly code: 'guard-needless' | 'guard-shorter'; readonly transition: number }
  /**
   * `loss` starts from the initial marking, and `holds` tell why it is one. Making `remedy` controllable would give a
   * controller, and so would `allow deadlock` if `withDeadlock` is present.
   */
  | {
      readonly code: 'unsynthesizable';
      readonly loss: Loss;
      readonly conflict: Conflict;
      readonly holds: readonly Hold[];
      readonly remedy?: number;
      readonly withRemedy?: Standstill;
      readonly withDeadlock?: Standstill;
    }
  /** From `check`: under the written guards the witness is reached, and `requirement` fails there. */
  | { readonly code: 'violated'; readonly requirement: Requirement; readonly witness: Witness }
  | { readonly code: 'forbid-unreachable'; readonly index: number }
  /** The witness, if any, meets the goal when the requirements are ignored. */
  | {
      readonly code: 'goal-unreachable';
      readonly index: number;
      readonly obstacle: Obstacle;
      readonly witness?: Witness;
    }
  | { readonly code: 'transition-dead'; readonly transition: number; readonly obstacle: 'plant' | 'unknown' }
  /** The witness enables the transition in the plant; under control it never fires. */
  | { readonly code: 'transition-blocked'; readonly transition: number; readonly witness: Witness }
  /**
   * `transition` is granted in the witness, and the uncontrollable firings of `meanwhile` lead from there to where it is
   * not allowed. It then meets `refusal`, or leads to where `loss` starts; with neither, its effect is unknown.
   */
  | {
      readonly code: 'scan-race';
      readonly transition: number;
      readonly witness: Witness;
      readonly meanwhile: Witness;
      readonly refusal?: Requirement;
      readonly loss?: Loss;
    }
  /** From the witness, `first` and then `second` can fire. The generated block takes `second` first, and goes wrong. */
  | {
      readonly code: 'scan-order';
      readonly first: number;
      readonly second: number;
      readonly witness: Witness;
      /** It would be right about this pair if the two were declared the other way round. */
      readonly reorderingHelps: boolean;
    }
  | { readonly code: 'scan-unfinished'; readonly resource: Resource; readonly limit: number }
  /** From `generate`: one name, or members of one family. */
  | {
      readonly code: 'name-misleading';
      readonly kind: 'place' | 'transition';
      readonly names: readonly MisleadingName[];
    }
  /** From the witness, `loop` can fire for ever, and each round adds tokens to `place`. */
  | { readonly code: 'unbounded'; readonly place: number; readonly witness: Witness; readonly loop: readonly number[] }
  /** `learned` is how far the run got; `place` is the one that overflowed, for `tokens`. */
  | {
      readonly code: 'limit';
      readonly resource: Resource;
      readonly limit: number;
      readonly learned: Progress;
      readonly place?: number;
    };

export interface FoundGuard {
  readonly condition: Condition;
  /** Set when the search was exhaustive: the family, in words, in which no exact guard is smaller. */
  readonly minimalAmong?: string;
  /** An exact guard that is a little longer, but reads as a rule where `condition` does not. */
  readonly plainer?: Condition;
  /** What the paper's method gives, unless it was given up or not asked for. */
  readonly paper?: Condition;
  /** Neither of the paper's forms separates the sets, so its guard uses upper bounds (its Remark 3). */
  readonly paperUsesUpperBounds: boolean;
  /** The paper's forms are too long to be of use on these sets. */
  readonly paperTooLong?: boolean;
}

/** An exact guard, verified on the whole net. */
export interface Guard extends FoundGuard {
  readonly transition: number;
  readonly critical: bigint;
  readonly sound: bigint;
  /** At a nearest critical marking. A provisional guard has none, and no reasons. */
  readonly prevents?: Danger;
  readonly reasons?: readonly Reason[];
}

/** The one guard of a statement. It is verified exact on the present net. */
export interface FamilyGuard extends SharedGuard {
  /** Other values of the constants at which all this was checked, by how they differ from the present ones. */
  readonly alsoExactFor: readonly Readonly<Record<string, number>>[];
  readonly notExactFor: readonly Readonly<Record<string, number>>[];
}

interface Answer {
  readonly findings: readonly Finding[];
}

export interface Stopped extends Answer {
  readonly status: 'limit';
  /** Present once it is certain. */
  readonly admissible?: bigint;
  /** The guards that had been found and verified, if any. */
  readonly provisional?: Controller;
}

export interface Controller extends Answer {
  readonly status: 'ok';
  readonly explored: bigint;
  readonly admissible: bigint;
  /** One for each transition with a critical marking, in declaration order. */
  readonly guards: readonly Guard[];
  /** Absent unless the analyser was told of families. */
  readonly families?: readonly FamilyGuard[];
  /**
   * Present when it is provisional: the transitions that need a guard but are not in `guards` yet. Those that are may
   * still get shorter, and the findings are only about them.
   */
  readonly pending?: readonly number[];
  /** The most tokens of each place in an admissible marking. */
  readonly bounds: readonly number[];
}

export interface NoController extends Answer {
  readonly status: 'unsynthesizable';
  readonly explored: bigint;
  readonly trace: readonly number[];
}

export type Synthesis = Controller | NoController | Stopped;

export interface Verdict extends Answer {
  readonly status: 'ok' | 'violated';
  /** Markings under the written guards. Absent, like `bounds`, when a violation was found before they all were. */
  readonly reachable?: bigint;
  /** Absent when the net without its guards is past a limit; the `limit` or `unbounded` finding is then no error. */
  readonly admissible?: bigint;
  /** The most tokens of each place under the written guards. */
  readonly bounds?: readonly number[];
  /** Present when `violated`. */
  readonly trace?: readonly number[];
}

export type Check = Verdict | Stopped;

export interface StateCounts {
  readonly states: bigint;
  readonly edges: bigint;
  readonly deadlocks: bigint;
}

export type StateCount = (StateCounts & Answer & { readonly status: 'ok' }) | Stopped;
