/**
 * Where each part of a `Net` is written. Plain data, indexed like the net. The instances of a family share offsets,
 * and so do the units of a module; a span tells its file and its unit.
 */
import type { Condition, Term } from './model/condition.js';
import type { NameStep } from './model/net.js';
import type { Span } from './problem.js';

export interface ElementSource {
  /** The declared name, without its indices. */
  readonly name: Span;
  readonly statement: Span;
  /** Each use of this very element, with its unit and its indices. */
  readonly references: readonly Span[];
}

export interface Mention {
  readonly place: number;
  readonly span: Span;
}

export interface WrittenGuard {
  /** `guard E` or `guard[2]: E` after the declaration, or the statement `guard t: E`. */
  readonly form: 'clause' | 'instance' | 'statement';
  /** From the keyword `guard` to the end of the condition. */
  readonly clause: Span;
  readonly condition: Span;
}

export interface GuardSource extends WrittenGuard {
  /** The places as written, before terms are merged or cancelled. */
  readonly mentions: readonly Mention[];
}

export interface AlternativeSource {
  /** Indexed like the arcs; the first mention where a place is named twice. */
  readonly inputs: readonly Span[];
  readonly outputs: readonly Span[];
  readonly when?: Span;
}

export interface PartSource {
  /** The `on`, the `forbid` or the transition's declaration. */
  readonly statement: Span;
  /** That of `forbid label: t when E`, as a unit's requirements have it. */
  readonly label?: string;
  readonly alternatives: readonly AlternativeSource[];
}

/** What names mean in one run of a statement, beside those that are declared. */
export interface StatementScope {
  readonly statement: Span;
  /** The unit whose module holds the statement; empty outside modules. */
  readonly unit: readonly NameStep[];
  /** The variables of its loops, and the module's `const` parameters. */
  readonly numbers: Readonly<Record<string, number>>;
  /** The module's `place` and `condition` parameters. */
  readonly places: Readonly<Record<string, number>>;
  readonly conditions: Readonly<Record<string, Condition>>;
  /** The module's parameters, places, constants, definitions and units. They hide the same names from outside. */
  readonly declared: readonly string[];
}

export interface TransitionSource extends ElementSource, AlternativeSource {
  /** `controllable` or `uncontrollable`. */
  readonly keyword: Span;
  /** Its statement names other transitions too, as in `controllable a, b`. */
  readonly isListed: boolean;
  /** Indexed like `Transition.parts`. */
  readonly parts: readonly PartSource[];
  /** The guard that applies. */
  readonly guard?: GuardSource;
  /** Every guard written for it: the one that applies, then those that it overrides. */
  readonly guards: readonly WrittenGuard[];
  /** Where a new `guard` clause would go, in the file of the declaration. */
  readonly guardOffset: number;
  /** That of its declaration, then that of the `unit` statement of each unit around it, innermost first. */
  readonly scopes: readonly StatementScope[];
}

export interface RequirementSource {
  readonly statement: Span;
  readonly label?: Span;
  readonly condition: Span;
}

export interface UnitSource {
  /** As spans have it: `lock[1].gate`. */
  readonly name: string;
  readonly path: readonly NameStep[];
  readonly module: string;
  /** Its name in the `unit` statement, and the module's in the `module` statement. */
  readonly declaration: Span;
  readonly moduleDeclaration: Span;
}

export interface ConstantSource {
  readonly name: string;
  readonly value: number;
  /** Its definition uses other names. */
  readonly derived: boolean;
}

/** `terms + offset`. A place may stand several times. */
export interface Linear {
  readonly kind: 'linear';
  readonly terms: readonly Term[];
  readonly offset: number;
  /** It is a place and nothing else, and so can be a condition too. */
  readonly isPlace?: boolean;
}

export type Value = Linear | Condition;

export interface SourceMap {
  readonly name?: Span;
  /** Those outside modules, which `ParseOptions.constants` can set. */
  readonly constants: readonly ConstantSource[];
  /** Every constant and `define`, under its full name. */
  readonly definitions: readonly { readonly name: string; readonly value: Value }[];
  /** An outer unit comes before those in it. */
  readonly units: readonly UnitSource[];
  readonly places: readonly ElementSource[];
  readonly transitions: readonly TransitionSource[];
  readonly forbids: readonly RequirementSource[];
  readonly goals: readonly RequirementSource[];
  /** Indexed like `Net.live`. */
  readonly live: readonly Span[];
  readonly allowDeadlock?: Span;
}
