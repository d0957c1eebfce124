/** The two things that can be drawn, as plain data. Places and transitions go by the names that people see. */

/** Stands for a marking by its tokens and the names of their places, so that it outlives edits and reloads. */
export type MarkingId = string;

/** The marked places, in the order of the paper's notation. */
export type Tokens = readonly (readonly [place: string, count: number])[];

export interface MarkingNode {
  readonly id: MarkingId;
  readonly tokens: Tokens;
  /** `border`: a guard keeps the net from entering it. `other`: explored, but neither of the two. */
  readonly kind: 'admissible' | 'border' | 'other';
  readonly initial: boolean;
  /** It breaks a `forbid` or a spec place itself, so nothing beyond it was explored. */
  readonly forbidden: boolean;
  readonly deadlocked: boolean;
  /** It meets at least one goal. */
  readonly goal: boolean;
  /** The controllable transitions for which it is critical, and those for which it is sound. */
  readonly critical: readonly string[];
  readonly sound: readonly string[];
  /** How many of its successors and predecessors are left out of this graph. */
  readonly hidden: number;
}

export interface FiringEdge {
  /** Indices of `MarkingGraph.nodes`. */
  readonly from: number;
  readonly to: number;
  readonly transition: string;
  /** `cut`: controllable, and stopped here by a guard. */
  readonly kind: 'controllable' | 'uncontrollable' | 'cut';
}

/** A reachability graph or a part of one. Nodes come in breadth-first order. */
export interface MarkingGraph {
  readonly name?: string;
  readonly initial: Tokens;
  readonly nodes: readonly MarkingNode[];
  readonly edges: readonly FiringEdge[];
}

export interface NetNode {
  readonly name: string;
  /** In a unit: the units around it, outermost first, then its own name. */
  readonly path?: readonly string[];
}

export interface NetPlace extends NetNode {
  /** A monitor is a spec place that belongs to the controller. */
  readonly role: 'plant' | 'spec' | 'monitor';
  readonly tokens: number;
}

export interface NetArc {
  /** An index of `MarkedNet.places`. */
  readonly place: number;
  readonly weight: number;
  /** The letters of the alternatives that have this arc, `a,c`. Absent when every firing has it. */
  readonly alternatives?: string;
}

export interface NetGuard {
  readonly text: string;
  /** It is in the file, and not only synthesised. */
  readonly written: boolean;
  readonly fault?: 'unsafe' | 'restrictive';
}

/** All its parts together. A text that would run to pages is cut short. */
export interface NetTransition extends NetNode {
  readonly controllable: boolean;
  readonly inputs: readonly NetArc[];
  readonly outputs: readonly NetArc[];
  /** The conditions of its parts, as in `when x; spec when y; b when z`, and the places that they mention. */
  readonly conditions?: string;
  readonly reads?: readonly number[];
  /** The parts that have several alternatives, spelt out. */
  readonly choices?: string;
  /** The guard in the file or, where there is none, the synthesised one. */
  readonly guard?: NetGuard;
  /** `held`: enabled, but its guard is false. */
  readonly state: 'enabled' | 'held' | 'disabled';
}

/** A net in one marking. */
export interface MarkedNet {
  readonly name?: string;
  readonly places: readonly NetPlace[];
  readonly transitions: readonly NetTransition[];
}
