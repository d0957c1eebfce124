/**
 * What the library resolves to and `--json` prints. It is a promise: add to it, and change nothing.
 * It imports nothing, so that no change inside can alter it unnoticed.
 */

/** A whole number in decimal, since counts pass 2^53. */
export type Count = string;

/** Names of transitions, fired from the initial marking. */
export type Trace = readonly string[];

/** The marked places and their tokens. */
export type Marking = Readonly<Record<string, number>>;

export interface Witness {
  readonly marking: Marking;
  readonly trace: Trace;
  /** On `unbounded`: what can then fire for ever. */
  readonly loop?: Trace;
  /** On `scan-race` and `scan-order`: what then happens within one scan. */
  readonly scan?: Trace;
}

/** Lines and columns count from 1, columns in UTF-16 units. The end is just past the range. */
export interface Location {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

export interface Diagnostic extends Location {
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'info';
  /** The first line says what is wrong; any others, why. */
  readonly message: string;
  /** Both are 1 when it is about the whole file. */
  readonly line: number;
  readonly column: number;
  readonly related?: readonly (Location & { readonly message: string })[];
  readonly witness?: Witness;
}

export type Status = 'ok' | 'unsynthesizable' | 'violated' | 'inseparable' | 'invalid' | 'limit';

export interface Answer<S extends Status = Status> {
  readonly status: S;
  readonly diagnostics: readonly Diagnostic[];
}

/** The text or the options are at fault. */
export interface Invalid extends Answer<'invalid'> {
  /** Present when the file holds several nets: give the `selector` of one as the option `net`. */
  readonly nets?: readonly {
    readonly number: number;
    readonly id: string;
    readonly name: string;
    readonly selector: string;
  }[];
}

export interface Unsynthesizable extends Answer<'unsynthesizable'> {
  /** The uncontrollable firings to where control is lost. */
  readonly trace: Trace;
  /** Requirements that no controller can keep together, though one can if any of them is dropped. */
  readonly conflict: readonly RequirementName[];
  /** False if that last part could not be proved, because the net is then unbounded or too large. */
  readonly conflictIsMinimal: boolean;
}

/** Its label, its spec place, `deadlock`, or else the text of its statement. */
export type RequirementName = string;

/** What one top-level conjunct of a guard is there for. */
export interface Reason {
  /** As .pn text. */
  readonly clause: string;
  /** Each firing that only this clause holds back would lose one of them. */
  readonly requirements: readonly RequirementName[];
  /** A marking in which it holds the transition back. */
  readonly witness?: Witness & {
    /** From there: the transition, then uncontrollable firings, to where the first requirement fails. */
    readonly loss: { readonly trace: readonly string[]; readonly marking: Marking };
  };
  /** On a large net: there may be more requirements, and no witness. The command `explain` finds them. */
  readonly partial?: true;
}

export interface Guard {
  readonly transition: string;
  /** As .pn text. */
  readonly guard: string;
  /** The admissible markings in which the transition must wait. */
  readonly critical: Count;
  /** Those in which it may fire. */
  readonly sound: Count;
  /** Its mentions of places. */
  readonly size: number;
  /** If the search was exhaustive: the kind of guards among which none is smaller. */
  readonly minimalAmong?: string;
  readonly paperUsesUpperBounds: boolean;
  readonly paperTooLong: boolean;
  /** Absent when a limit stopped the run. */
  readonly reasons?: readonly Reason[];
}

/** The one guard of a statement in a loop or a module. */
export interface FamilyGuard {
  /** All that the statement declares. */
  readonly transitions: readonly string[];
  /** As .pn text, in the names that the statement sees. */
  readonly guard: string;
  readonly size: number;
  /** The transitions with a guard of their own. `name` is how to write one with the constants, as in `test[N]`. */
  readonly exceptions: readonly { readonly transition: string; readonly name: string; readonly guard: string }[];
  /** Where the guard needs a loop of its own, whose variables are the transitions' indices: `for i in 1..N`. */
  readonly loop?: string;
  /** The other values of the constants at which it was checked; each has those that differ from the present ones. */
  readonly alsoExactFor: readonly Readonly<Record<string, number>>[];
  readonly notExactFor: readonly Readonly<Record<string, number>>[];
}

export interface Synthesized extends Answer<'ok'> {
  readonly admissible: Count;
  /** One for each transition that needs one. */
  readonly guards: readonly Guard[];
  readonly families: readonly FamilyGuard[];
}

export interface SynthesisStopped extends Answer<'limit'> {
  /** Once it is certain. */
  readonly admissible?: Count;
  /** Present with `admissible`: the exact guards found so far, which may not be the shortest. */
  readonly guards?: readonly Guard[];
  /** Present once a guard is found: the transitions that need one too, but have none yet. */
  readonly pending?: readonly string[];
}

export type SynthesizeAnswer = Synthesized | Unsynthesizable | SynthesisStopped | Invalid;

export interface Checked extends Answer<'ok' | 'violated'> {
  /** The markings under the written guards, unless a violation was found among more than can be counted. */
  readonly reachable?: Count;
  /** The markings under a maximally permissive controller, unless that is past a limit. */
  readonly admissible?: Count;
  /** When `violated`: the way to where a requirement fails. */
  readonly trace?: Trace;
}

export type CheckAnswer = Checked | Answer<'limit'> | Invalid;

export interface Counted extends Answer<'ok'> {
  readonly states: Count;
  /** Pairs of a marking and a transition that is enabled in it. */
  readonly edges: Count;
  readonly deadlocks: Count;
}

export type StatesAnswer = Counted | Answer<'limit'> | Invalid;

/** A place that keeps the weighted sum of tokens at or under `bound`. */
export interface MonitorPlace {
  readonly name: string;
  /** By place. They may be negative. */
  readonly weights: Readonly<Record<string, number>>;
  readonly bound: number;
  /** The same as .pn text. */
  readonly constraint: string;
  /** At the start. */
  readonly tokens: number;
  readonly arcs: number;
}

export interface Monitored extends Answer<'ok'> {
  readonly admissible: Count;
  readonly monitors: readonly MonitorPlace[];
  /** It is proved that fewer monitors cannot do it. */
  readonly least: boolean;
  /** With the option `to`: the net with its monitors, and for a .pn text its sidecar, if it has positions. */
  readonly text?: string;
  readonly layout?: string;
}

/** A controller exists, but no monitors allow all that it does. */
export interface Inseparable extends Answer<'inseparable'> {
  readonly admissible: Count;
  /** It must be kept out, and `trace` leads to it. Yet it is a weighted mean of the admissible markings `between`. */
  readonly marking: Marking;
  readonly trace: Trace;
  readonly between: readonly Marking[];
}

export type MonitorsAnswer =
  Monitored | Inseparable | Unsynthesizable | (Answer<'limit'> & { readonly admissible?: Count }) | Invalid;

export interface Converted extends Answer<'ok'> {
  /** The new file. */
  readonly text: string;
  /** The text for a new .pn file's sidecar, `NAME.pn.layout`, when the input had positions. */
  readonly layout?: string;
  /** What was read from another tool's file, in words and in numbers. */
  readonly summary?: string;
  readonly counts?: Readonly<Record<'places' | 'transitions' | 'arcs' | 'tokens' | 'uncontrollable', Count>>;
}

export type ConvertAnswer = Converted | Invalid;

export interface Generated extends Answer<'ok'> {
  readonly target: string;
  readonly code: string;
}

/** No code is made for a net that does not verify under its written guards. */
export interface Unverified extends Answer<'violated' | 'limit'> {
  /** When `violated`: the way to where a requirement fails. */
  readonly trace?: Trace;
}

export type GenerateAnswer = Generated | Unverified | Invalid;
