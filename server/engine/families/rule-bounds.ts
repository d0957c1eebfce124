import {
  evaluate,
  negative,
  summandsOf,
  total,
  type Arithmetic,
  type Numbers,
} from '../../../language/model/arithmetic.js';
import { fit, SMALL_OFFSET, type Case } from './fit.js';
import type { Rule } from './rule.js';
import type { Trial } from './rule-trial.js';
import type { Variant } from './variant.js';

/** For each variant, the constants and those of the instances' own numbers in which they all agree. */
export type SharedNumbers = ReadonlyMap<Variant, Numbers>;

const COST_PER_WORD = 0.3;

/** Bounds with which the rules fit the rows of one variant. */
export function boundsIn(variant: Variant, rules: readonly Rule[], trial: Trial): number[] {
  const { pool, rows } = trial;
  const own = rows.filter((row) => pool.rows[row].instance.variant === variant);
  return trial.steps(rules)!.map(({ bounds, sums }) => {
    const bound = bounds.get(variant) ?? -Infinity;
    return Number.isFinite(bound) ? bound : Math.min(1, ...own.map((row) => sums[row]).filter(Number.isFinite)) - 1;
  });
}

/** A calculation for each rule's bound that fits the rows of every variant, if there is one. */
export function fitBounds(
  rules: readonly Rule[],
  trial: Trial,
  shared: SharedNumbers,
  words: { readonly written: readonly Arithmetic[]; readonly variables: readonly string[] },
): Arithmetic[] | undefined {
  const { pool, rows } = trial;
  const steps = trial.steps(rules)!;
  const bounds: Arithmetic[] = [];
  const isRightAfter = (row: number, at: number): boolean => {
    const { instance, isSound } = pool.rows[row];
    const deciding = steps.findIndex(
      (step, later) => later > at && step.sums[row] > (step.bounds.get(instance.variant) ?? -Infinity),
    );
    return isSound === (deciding < 0 ? !rules.at(-1)!.verdict : rules[deciding].verdict);
  };

  let open = rows;
  for (const [at, { verdict, terms }] of rules.entries()) {
    const { sums } = steps[at];
    const limits = new Map(
      [...shared].map(([variant, numbers]) => [variant, { numbers, least: -Infinity, most: Infinity }]),
    );
    for (const row of open) {
      const limit = limits.get(pool.rows[row].instance.variant)!;
      if (pool.rows[row].isSound !== verdict) limit.least = Math.max(limit.least, sums[row]);
      else if (!isRightAfter(row, at)) limit.most = Math.min(limit.most, sums[row] - 1);
    }
    const preferences = { written: words.written, favoured: words.variables, offsets: weightsOf(rules[at]) };
    const cases = [...limits.values()];
    // A sum that is printed with its signs turned round has its bound turned round too.
    const turned = terms.every(({ feature, sign }) => sign < 0 || feature.kind === 'number');
    const fitted = fit(turned ? cases.map(opposite) : cases, preferences);
    if (fitted === undefined) return undefined;
    const bound = turned ? total(negative(fitted)) : fitted;
    bounds.push(bound);
    open = open.filter((row) => sums[row] <= evaluate(bound, shared.get(pool.rows[row].instance.variant)!));
  }
  return bounds;
}

export function boundCost(bound: Arithmetic): number {
  if (typeof bound === 'object') return COST_PER_WORD + boundCost(bound.left) + boundCost(bound.right);
  return typeof bound === 'string' ? COST_PER_WORD : 0;
}

/** A number; or a name or one of the `written` calculations, less a small number or a weight. */
export function isPlainBound(rule: Rule, bound: Arithmetic, written: readonly Arithmetic[]): boolean {
  const { names, offset } = summandsOf([{ sign: rule.terms[0].sign, value: bound }]);
  const weights = weightsOf(rule);
  const [limit, ...others] = names.filter(({ sign, value }) => sign > 0 || !weights.includes(value));
  if (!limit) return names.length === 0;
  const isKnown = typeof limit.value === 'string' || written.includes(limit.value);
  return (
    isKnown && limit.sign > 0 && others.length === 0 && (Math.abs(offset) <= SMALL_OFFSET || weights.includes(-offset))
  );
}

function weightsOf({ terms }: Rule): Arithmetic[] {
  return terms.flatMap(({ feature }) => (feature.kind === 'places' ? feature.summand.factor : []));
}

function opposite({ numbers, least, most }: Case): Case {
  return { numbers, least: -most, most: -least };
}
