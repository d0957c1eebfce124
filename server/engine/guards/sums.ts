/** Single comparisons of a weighted sum that meet a demand, which must ask for both answers. */
import { weightedSum, type Comparison, type Term } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Effort } from './effort.js';
import type { Demand } from './formula.js';
import { separatingPlane } from './separating-plane.js';
import { MAX_EQUATION_PLACES, MAX_INEQUALITY_PLACES, MAX_SMALL_WEIGHT, MAX_WEIGHT } from './tuning.js';

/** An inequality with small weights on few of `places`; the cheaper a place, the likelier it is used. */
export function findInequality(
  { table, accept, reject }: Demand,
  places: readonly number[],
  effort: Effort,
  costs: readonly number[] = places.map((_, index) => 1 + index / 1024),
): Comparison | undefined {
  if (places.length === 0 || places.length > MAX_INEQUALITY_PLACES) return undefined;
  const [above, below] = [table.markingsIn(accept), table.markingsIn(reject)];
  const weights = separatingPlane(above, below, places, costs, effort);
  if (weights === undefined) return undefined;
  const heaviest = Math.max(...weights.map(Math.abs));
  // Where places hold hundreds of tokens, small weights are too coarse.
  const spans = places
    .map((place) => table.column(place))
    .map(({ lower, upper }) => (upper[0]?.comparison.bound ?? 0) - (lower[0]?.comparison.bound ?? 0));
  const maxWeight = Math.min(Math.max(MAX_SMALL_WEIGHT, Math.max(...spans) / 2), MAX_WEIGHT);
  for (let scale = 1; scale <= maxWeight; scale++) {
    const terms = places
      .map((place, index) => ({ place, weight: Math.round((weights[index] * scale) / heaviest) }))
      .filter(({ weight }) => weight !== 0);
    effort.spend(50 * terms.length);
    const found = inequalityOn(terms, above, below);
    if (found) return found;
  }
  return undefined;
}

/** `terms >= bound`, with the weakest bound that holds in all of `above` and none of `below`. */
export function inequalityOn(
  terms: readonly Term[],
  above: readonly Marking[],
  below: readonly Marking[],
): Comparison | undefined {
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < above.length || row < below.length; row++) {
    if (row < above.length) least = Math.min(least, weightedSum(terms, above[row]));
    if (row < below.length) most = Math.max(most, weightedSum(terms, below[row]));
    if (most >= least) return undefined;
  }
  return { kind: 'compare', terms, relation: '>=', bound: most + 1 };
}

/** `==` or `!=` on a sum and difference of all of `places`, if they are few. */
export function findEquation({ table, accept, reject }: Demand, places: readonly number[]): Comparison | undefined {
  if (places.length > MAX_EQUATION_PLACES) return undefined;
  const [accepted, rejected] = [table.markingsIn(accept), table.markingsIn(reject)];
  for (let signs = 0; signs < 1 << places.length; signs += 2) {
    const terms = places.map((place, index) => ({ place, weight: signs & (1 << index) ? -1 : 1 }));
    for (const relation of ['==', '!='] as const) {
      const [on, off] = relation === '==' ? [accepted, rejected] : [rejected, accepted];
      const bound = weightedSum(terms, on[0]);
      const isOn = (marking: Marking): boolean => weightedSum(terms, marking) === bound;
      if (on.every(isOn) && !off.some(isOn)) return { kind: 'compare', terms, relation, bound };
    }
  }
  return undefined;
}
