/**
 * What the view asks about a solved net, and what it is told. All of it is JSON: counts of markings are decimal
 * strings, and places, transitions and markings go by name, so that a question stays valid across edits.
 */
import type { MarkedNet, MarkingGraph, MarkingId, MarkingNode, Tokens } from '../../drawing/subjects.js';
import type { Condition } from '../../language/model/condition.js';

/** `plant`: every explored marking. `controlled`: the admissible ones. */
export type System = 'plant' | 'controlled';

/** Which markings a page is about. All but `whole` show a neighbourhood. */
export type Focus =
  /** Everything, if the graph is small enough; otherwise as `initial`. */
  | { readonly kind: 'whole' }
  | { readonly kind: 'initial' }
  /** The edges that guards cut: those of one transition, or of all. */
  | { readonly kind: 'cuts'; readonly transition?: string }
  /** Where the transition is cut and where it fires, whether it is controllable or not. */
  | { readonly kind: 'firings'; readonly transition: string }
  | { readonly kind: 'marking'; readonly id: MarkingId }
  /** The markings that meet the query's `where`. */
  | { readonly kind: 'matches' }
  | { readonly kind: 'trace'; readonly trace: readonly string[] };

export interface GraphQuery {
  readonly kind: 'graph';
  readonly system: System;
  readonly focus: Focus;
  /** Show a graph that fits a pane whole, whatever the focus. */
  readonly wholeIfSmall: boolean;
  /** Markings whose neighbours are shown as well. */
  readonly expanded: readonly MarkingId[];
  readonly where?: Condition;
}

export interface GraphPage {
  readonly kind: 'graph';
  readonly graph: MarkingGraph;
  /** What is shown, which differs from what was asked when that does not exist (any more). */
  readonly system: System;
  readonly focus: Focus['kind'];
  /** The markings of the system, shown or not. */
  readonly total: string;
  /** Whether the focus `whole` would be granted. */
  readonly fitsWhole: boolean;
  /** The page is as large as a page gets, so expanding adds nothing. */
  readonly full: boolean;
  /** With `where`: how many markings of the system meet it, and which of the page's do. */
  readonly matches?: { readonly total: string; readonly shown: readonly MarkingId[] };
}

export interface MarkingQuery {
  readonly kind: 'marking';
  readonly id: MarkingId;
}

export interface MarkingDetails {
  readonly kind: 'marking';
  readonly node: MarkingNode;
  /** A shortest trace to it. */
  readonly trace: readonly string[];
  /** Why it must be avoided, and the uncontrollable firings from it to where the requirement fails. */
  readonly loss?: { readonly reason: string; readonly trace: readonly string[] };
}

export interface TransitionQuery {
  readonly kind: 'transition';
  readonly name: string;
}

/** The paper's table for one of its two forms: over-states against the markings that they must cover. */
export interface CoverTable {
  readonly form: 'forbidding' | 'enabling';
  /** The first of the critical markings or, for the enabling form, of the sound ones. */
  readonly columns: readonly { readonly id: MarkingId; readonly tokens: Tokens }[];
  /** The chosen ones first. */
  readonly rows: readonly {
    readonly overState: Tokens;
    readonly covers: readonly boolean[];
    readonly chosen: boolean;
  }[];
  /** What this form gives, or why it gives nothing, and how much of the table is shown. */
  readonly remarks: readonly string[];
}

export interface TransitionDetails {
  readonly kind: 'transition';
  readonly name: string;
  readonly controllable: boolean;
  readonly critical: string;
  readonly sound: string;
  /** The synthesised guard, when there is a critical marking. */
  readonly guard?: string;
  readonly remarks: readonly string[];
  /** The form that the paper's method chooses comes first. */
  readonly tables: readonly CoverTable[];
}

/** The token game: `trace` has been fired as far as `position`. */
export interface GameQuery {
  readonly kind: 'game';
  readonly trace: readonly string[];
  readonly position: number;
  readonly guards: boolean;
  /** While there is no result, answer from the net alone. */
  readonly evenUnsolved?: boolean;
}

export interface GameState {
  readonly kind: 'game';
  /** The net in the marking at `position`. */
  readonly net: MarkedNet;
  /** The part of the trace that the net can fire, whatever its guards say. `held`: a guard would have stopped it. */
  readonly steps: readonly { readonly transition: string; readonly held: boolean }[];
  readonly position: number;
  /** The initial marking, then the one after each step. */
  readonly markings: readonly MarkingId[];
  /** What is wrong with the marking at `position`, if anything. */
  readonly warning?: string;
  /** It comes from the net alone, so it has only the written guards. */
  readonly unsolved: boolean;
}

export type ViewQuery = GraphQuery | MarkingQuery | TransitionQuery | GameQuery;

/** `none`: the marking or transition does not exist, or synthesis stopped before it had a graph. */
export type ViewAnswer = GraphPage | MarkingDetails | TransitionDetails | GameState | { readonly kind: 'none' };
