/** The quantities that a family's guard is made of. Each has a value for every instance, in every variant. */
import type { Arithmetic } from '../../../language/model/arithmetic.js';
import type { Range, Summand, Template } from '../../../language/model/template.js';
import type { Selector } from './selectors.js';

export interface PlaceFeature {
  readonly kind: 'places';
  readonly summand: Summand;
  readonly cost: number;
  /** For each index, the way it is chosen; undefined for a sum over all. */
  readonly selectors: readonly (Selector | undefined)[];
  /** Where the place is declared. */
  readonly rank: number;
  readonly isIdle: boolean;
  /** It mentions the variable of the binder that it is made for. */
  readonly isBound: boolean;
  /** They hold for the instances that have no such place. */
  readonly edges: readonly Template[];
  /** On a bundle, which the search takes as one term: the features that it adds up. The rest is that of the first. */
  readonly parts?: readonly PlaceFeature[];
}

export type Feature =
  | PlaceFeature
  | { readonly kind: 'number'; readonly value: Arithmetic; readonly cost: number }
  | { readonly kind: 'parameter'; readonly name: string; readonly cost: number };

/** The variable of an `all` or `any`. It leaves out the value of the loop variable `except`. */
export interface Binder {
  readonly range: Range;
  readonly except?: string;
  readonly cost: number;
}

/** Whether a sum of both would count all the places of one of them twice. */
export function overlap(a: Feature, b: Feature): boolean {
  if (a === b || a.kind !== 'places' || b.kind !== 'places') return a === b;
  if (a.parts ?? b.parts) return (a.parts ?? [a]).some((one) => (b.parts ?? [b]).some((other) => overlap(one, other)));
  const covers = (wide: PlaceFeature, narrow: PlaceFeature): boolean =>
    wide.selectors.every((selector, at) => !selector || selector === narrow.selectors[at]);
  return a.rank === b.rank && (covers(a, b) || covers(b, a));
}

export function isBound(feature: Feature): boolean {
  return feature.kind === 'places' && feature.isBound;
}
