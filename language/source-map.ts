/** Where each part of a `Net` is written. Plain data, indexed like the net; instances of a family share spans. */
import type { Span } from './problem.js';

export interface ElementSource {
  /** The declared name, without its indices. */
  readonly name: Span;
  readonly statement: Span;
  /** Each use of this very element, with its indices. */
  readonly references: readonly Span[];
}

export interface Mention {
  readonly place: number;
  readonly span: Span;
}

export interface GuardSource {
  /** From the keyword `guard` to the end of the condition. */
  readonly clause: Span;
  readonly condition: Span;
  /** The places as written, before terms are merged or cancelled. */
  readonly mentions: readonly Mention[];
}

export interface TransitionSource extends ElementSource {
  /** `controllable` or `uncontrollable`. */
  readonly keyword: Span;
  /** Indexed like the transition's arcs; the first mention where a place is named twice. */
  readonly inputs: readonly Span[];
  readonly outputs: readonly Span[];
  readonly when?: Span;
  /** The guard that applies: the instance's own, else its family's. */
  readonly guard?: GuardSource;
  /** The statement's `guard` clause without indices, whether or not it applies to this instance. */
  readonly familyGuard?: Span;
  /** Where a new guard would go. */
  readonly guardOffset: number;
}

export interface RequirementSource {
  readonly statement: Span;
  readonly label?: Span;
  readonly condition: Span;
}

export interface SourceMap {
  readonly name?: Span;
  readonly constants: readonly { readonly name: string; readonly value: number }[];
  readonly places: readonly ElementSource[];
  readonly transitions: readonly TransitionSource[];
  readonly forbids: readonly RequirementSource[];
  readonly goals: readonly RequirementSource[];
  /** Indexed like `Net.live`. */
  readonly live: readonly Span[];
  readonly allowDeadlock?: Span;
}
