import type { Condition, Relation, Term } from '../../../language/model/condition.js';

/** The weighted sum of tokens stays at or under `bound`. */
export interface Constraint {
  readonly terms: readonly Term[];
  readonly bound: number;
}

/** By place. */
export type Weights = Float64Array;

export function termsOf(weights: Weights): Term[] {
  const terms: Term[] = [];
  weights.forEach((weight, place) => weight !== 0 && terms.push({ place, weight }));
  return terms;
}

export function weightsOf(terms: readonly Term[], places: number): Weights {
  const weights = new Float64Array(places);
  for (const { place, weight } of terms) weights[place] = weight;
  return weights;
}

/** What a change of tokens, by place, adds to the weighted sum. */
export function changeBy(change: ReadonlyMap<number, number>, weights: Weights): number {
  let sum = 0;
  for (const [place, tokens] of change) sum += tokens * weights[place];
  return sum;
}

export function totalWeight(terms: readonly Term[]): number {
  return terms.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
}

export function comparison({ terms, bound }: Constraint, relation: Relation = '<='): Condition {
  return { kind: 'compare', terms, relation, bound };
}
