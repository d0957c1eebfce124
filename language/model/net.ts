import type { Condition } from './condition.js';

/** The most tokens a place may hold, and the heaviest arc. The sum of two still fits 32 signed bits. */
export const MAX_TOKENS = 1_000_000_000;

/** Token counts, indexed like `Net.places`. */
export type Marking = readonly number[];

/** What stands between two dots of a name. */
export interface NameStep {
  readonly name: string;
  /** Empty unless it is an instance of a family. */
  readonly indices: readonly number[];
}

export interface Named {
  /** As shown to people, without backticks: `Machine 1 idle`, `busy[3]` for an instance, `gate[1].open` in a unit. */
  readonly name: string;
  /** Present on one instance of an indexed family. `family` is `name` without the last indices. */
  readonly instance?: { readonly family: string; readonly indices: readonly number[] };
  /** Present on what a unit declares: the units around it, outermost first, then its own name. */
  readonly path?: readonly NameStep[];
}

/** The `path` of any name; one step outside a unit. */
export function stepsOf({ name, instance, path }: Named): readonly NameStep[] {
  return path ?? [{ name: instance?.family ?? name, indices: instance?.indices ?? [] }];
}

export interface Place extends Named {
  readonly initial: number;
  /** The place belongs to the specification, not the plant. */
  readonly spec: boolean;
}

export interface Arc {
  readonly place: number;
  readonly weight: number;
}

export interface Alternative {
  /** On each side a place stands once, with a positive weight. */
  readonly inputs: readonly Arc[];
  readonly outputs: readonly Arc[];
  readonly when?: Condition;
}

/** One component's share in a transition. A firing takes the first alternative that is open. */
export interface Part {
  /** The part belongs to the specification, and its arcs touch spec places only. */
  readonly spec: boolean;
  /** At least one. */
  readonly alternatives: readonly Alternative[];
}

/**
 * Its own arcs and `when` are those of its declaration, if that has one alternative. All else is in `parts`, so only
 * `partsOf` gives the whole transition. No two parts take tokens from the same place.
 */
export interface Transition extends Named, Alternative {
  readonly controllable: boolean;
  /** Absent rather than empty. */
  readonly parts?: readonly Part[];
  readonly guard?: Condition;
}

/** The transition's own arcs and `when` as a part of the plant, then its other parts. */
export function partsOf({ inputs, outputs, when, parts = [] }: Transition): Part[] {
  return [{ spec: false, alternatives: [{ inputs, outputs, when }] }, ...parts];
}

export function alternativesOf(transition: Transition): Alternative[] {
  return partsOf(transition).flatMap((part) => part.alternatives);
}

export interface LabelledCondition {
  readonly label?: string;
  readonly condition: Condition;
}

/** A valid net as plain data. Places and transitions are referred to by index, in declaration order. */
export interface Net {
  readonly name?: string;
  readonly places: readonly Place[];
  readonly transitions: readonly Transition[];
  readonly forbids: readonly LabelledCondition[];
  readonly goals: readonly LabelledCondition[];
  /** Transitions that must always be able to fire again, each once. */
  readonly live: readonly number[];
  readonly allowDeadlock: boolean;
}

export function initialMarking(net: Net): Marking {
  return net.places.map((place) => place.initial);
}
