/** The linear program for weights under which some markings weigh more than every admissible one. */
import { MAX_WEIGHT_SUM, weightedSum } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import { termsOf, totalWeight, type Constraint, type Weights } from './constraint.js';
import { shortfall, TOLERANCE, type Row } from './linear-program.js';
import type { WeighedSet } from './weighed-set.js';

/** The markings to cut off, as far as a separation needs them. */
export interface Targets {
  lightest(weights: Weights): Marking;
}

/** Asks that `cut` weigh at least 1 more than `kept`. */
export interface Gap extends Row {
  readonly cut: Marking;
  readonly kept: Marking;
}

/** Where either would do, a constraint on the tokens that are there reads better than one on those that are not. */
const NEGATIVE_WEIGHT_COST = 1.6;

/** The variables 2p and 2p + 1 are the positive and the negative part of the weight of place p. */
export function weightCosts(places: number): number[] {
  return Array.from({ length: 2 * places }, (_, variable) => (variable % 2 === 0 ? 1 : NEGATIVE_WEIGHT_COST));
}

export function costOfWeights(weights: Weights): number {
  return weights.reduce((cost, weight) => cost + Math.max(weight, -NEGATIVE_WEIGHT_COST * weight), 0);
}

export function weightsIn(values: Float64Array, places: number): Weights {
  const weights = new Float64Array(places);
  for (let place = 0; place < places; place++) weights[place] = values[2 * place] - values[2 * place + 1];
  return weights;
}

/** Asks that the weights, each taken as often as `times` says for its place, sum to at least `atLeast`. */
export function weightRow(times: Iterable<readonly [place: number, times: number]>, atLeast: number): Row {
  const variables: number[] = [];
  const factors: number[] = [];
  for (const [place, factor] of times) {
    variables.push(2 * place, 2 * place + 1);
    factors.push(factor, -factor);
  }
  return { variables, factors, atLeast };
}

export function listedTargets(markings: readonly Marking[]): Targets {
  return {
    lightest(weights) {
      const terms = termsOf(weights);
      const sums = markings.map((marking) => weightedSum(terms, marking));
      return markings[sums.indexOf(Math.min(...sums))];
    },
  };
}

/** The gap that the variables' values leave narrowest, unless that is wide enough. */
export function narrowGap(values: Float64Array, admissible: WeighedSet, targets: Targets): Gap | undefined {
  const weights = weightsIn(values, admissible.members.values.length);
  const cut = targets.lightest(weights);
  const kept = admissible.heaviest(weights, cut);
  const differences: [number, number][] = [];
  cut.forEach((tokens, place) => tokens !== kept[place] && differences.push([place, tokens - kept[place]]));
  const { variables, factors } = weightRow(differences, 1);
  const gap = { variables, factors, atLeast: 1, cut, kept };
  return shortfall(gap, values) > TOLERANCE ? gap : undefined;
}

/**
 * Scales real weights that separate until their nearest whole numbers do too, which is tested exactly. Undefined if
 * they would pass what a condition can hold.
 */
export function wholeConstraint(weights: Weights, admissible: WeighedSet, targets: Targets): Constraint | undefined {
  for (let scale = 1; scale <= MAX_WEIGHT_SUM; scale += Math.ceil(scale / 12)) {
    const whole = weights.map((weight) => Math.round(weight * scale));
    const terms = termsOf(whole);
    if (totalWeight(terms) > MAX_WEIGHT_SUM) break;
    const bound = weightedSum(terms, admissible.heaviest(whole));
    if (weightedSum(terms, targets.lightest(whole)) > bound) return { terms, bound };
  }
  return undefined;
}
