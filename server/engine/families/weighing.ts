import { operation } from '../../../language/model/arithmetic.js';
import { Effort } from '../guards/effort.js';
import { separatingPlane } from '../guards/separating-plane.js';
import type { Budget } from './budget.js';
import type { Feature } from './feature.js';
import type { RuleTerm } from './rule.js';

export interface Column {
  readonly feature: Feature;
  readonly cells: Float64Array;
}

const MAX_COLUMNS = 48;
const MAX_WEIGHT = 5;
/** A weight that the text does not have often stands for an `and` or `or`, and then fits small variants only. */
const WEIGHT_COST = 2;
/** Next to nothing, so that each variant has a bound of its own. */
const BOUND_COST = 1e-3;

/**
 * Guesses at a sum that is greater in the rows from `firstTarget` on than in those before, variant by variant.
 * Linear programming finds one whenever there is one, also where no part of it shows any promise.
 */
export function weigh(
  all: readonly Column[],
  variantOf: Int32Array,
  firstTarget: number,
  budget: Budget,
): RuleTerm[][] {
  const columns = all.filter(({ feature }) => feature.kind !== 'parameter').slice(0, MAX_COLUMNS);
  const variants = [...new Set(variantOf)];
  const points = Array.from(variantOf, (own, row) => [
    ...columns.map(({ cells }) => cells[row]),
    ...variants.map((variant) => Number(variant === own)),
  ]);
  const costs = [...columns.map(({ feature }) => feature.cost), ...variants.map(() => BOUND_COST)];
  const effort = new Effort(budget.meter);
  const weights = separatingPlane(
    points.slice(firstTarget),
    points.slice(0, firstTarget),
    [...costs.keys()],
    costs,
    effort,
  );
  budget.spend(effort.spent / 2);
  if (!weights) return [];
  const heaviest = Math.max(...weights.slice(0, columns.length).map(Math.abs));
  return Array.from({ length: MAX_WEIGHT }, (_, step) =>
    columns.flatMap(({ feature }, at) => termOf(feature, Math.round((weights[at] * (step + 1)) / heaviest))),
  );
}

function termOf(feature: Feature, weight: number): RuleTerm[] {
  const [sign, size] = [Math.sign(weight), Math.abs(weight)];
  if (!(size > 0)) return [];
  if (size === 1 || feature.kind === 'parameter') return [{ feature, sign }];
  const cost = feature.cost + WEIGHT_COST;
  if (feature.kind === 'number')
    return [{ feature: { ...feature, value: operation(size, '*', feature.value), cost }, sign }];
  const summand = { ...feature.summand, factor: operation(size, '*', feature.summand.factor) };
  return [{ feature: { ...feature, summand, cost }, sign }];
}
