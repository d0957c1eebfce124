import type { Condition } from './condition.js';

/** The most tokens a place may hold, and the heaviest arc. The sum of two still fits 32 signed bits. */
export const MAX_TOKENS = 1_000_000_000;

/** Token counts, indexed like `Net.places`. */
export type Marking = readonly number[];

export interface Named {
  /** As shown to people, without backticks: `Machine 1 idle`, or `busy[3]` for an instance. */
  readonly name: string;
  /** Present on one instance of an indexed family. */
  readonly instance?: { readonly family: string; readonly indices: readonly number[] };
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

export interface Transition extends Named {
  readonly controllable: boolean;
  /** On each side a place stands once, with a positive weight. */
  readonly inputs: readonly Arc[];
  readonly outputs: readonly Arc[];
  readonly when?: Condition;
  readonly guard?: Condition;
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
