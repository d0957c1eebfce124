/** Among guards of one size, the one that a person would write. */
import {
  placeMentions,
  type Comparison,
  type Condition,
  type Relation,
  type Term,
} from '../../../language/model/condition.js';
import { isJunction, joined, type Demand } from './formula.js';
import { inequalityOn } from './sums.js';

const MAX_RESCALED = 10;
const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

/** Negative when `a` reads better: fewer mentions, smaller weights, fewer minuses and equations, nearer places. */
export function compareStyle(a: Condition, b: Condition, distances: readonly number[]): number {
  const [first, second] = [a, b].map((formula) => {
    const costs = [0, 0, 0, 0];
    for (const { terms, relation } of comparisonsOf(formula)) {
      const negative = terms.filter(({ weight }) => weight < 0).length;
      costs[0] += terms.length;
      costs[2] += Math.min(negative, terms.length - negative) + Number(isEquation(relation));
      for (const { place, weight } of terms) {
        costs[1] += Math.abs(weight);
        costs[3] += distances[place];
      }
    }
    return costs;
  });
  return first.map((cost, index) => cost - second[index]).find((difference) => difference !== 0) ?? 0;
}

function comparisonsOf(formula: Condition): Comparison[] {
  if (isJunction(formula)) return formula.operands.flatMap(comparisonsOf);
  return formula.kind === 'compare' ? [formula] : [];
}

/** Drops terms, lowers weights and swaps in others of `places`, for as long as the comparison reads better for it. */
export function restyle(
  comparison: Comparison,
  demand: Demand,
  places: readonly number[],
  distances: readonly number[],
): Comparison {
  const [above, below] = [demand.table.markingsIn(demand.accept), demand.table.markingsIn(demand.reject)];
  let best = comparison;
  for (let previous; best !== previous;) {
    previous = best;
    const rising = best.relation === '<' || best.relation === '<=' ? mirrored(best) : best;
    for (const terms of variations(rising.terms, places)) {
      const other = inequalityOn(terms, above, below);
      if (other && compareStyle(other, best, distances) < 0) best = other;
    }
  }
  return best;
}

function* variations(terms: readonly Term[], places: readonly number[]): Generator<readonly Term[]> {
  const unused = places.filter((place) => terms.every((term) => term.place !== place));
  if (terms.length === 1) for (const weight of [1, -1]) yield [{ place: terms[0].place, weight }];
  const heaviest = Math.max(...terms.map(({ weight }) => Math.abs(weight)));
  for (let scale = 1; scale < Math.min(heaviest, MAX_RESCALED); scale++) {
    yield terms.map(({ place, weight }) => ({
      place,
      weight: Math.sign(weight) * Math.ceil((Math.abs(weight) * scale) / heaviest),
    }));
  }
  for (const [index, { place, weight }] of terms.entries()) {
    if (terms.length > 1) yield terms.toSpliced(index, 1);
    if (Math.abs(weight) > 1) yield terms.with(index, { place, weight: weight - Math.sign(weight) });
    for (const other of unused)
      for (const sign of [1, -1]) yield terms.with(index, { place: other, weight: sign * weight });
  }
}

/** The same formula with its places in declaration order, simple parts first, and each comparison in its usual form. */
export function tidy(formula: Condition): Condition {
  if (formula.kind === 'compare') return tidyComparison(formula);
  if (!isJunction(formula)) return formula;
  const parts = formula.operands.map(tidy).map((operand) => ({ operand, places: placeMentions(operand) }));
  parts.sort(
    (a, b) => a.places.length - b.places.length || a.places[0] - b.places[0] || a.places[1] - b.places[1] || 0,
  );
  return joined(
    formula.kind,
    parts.map(({ operand }) => operand),
  );
}

/** `P == 0`, `P < 2`, `P >= 1`, `A + B <= 2` and `A < B`. */
function tidyComparison(comparison: Comparison): Comparison {
  const sorted = { ...comparison, terms: comparison.terms.toSorted((a, b) => a.place - b.place) };
  const negative = sorted.terms.filter(({ weight }) => weight < 0).length;
  const isMixed = negative > 0 && negative < sorted.terms.length;
  const mirror = isMixed && !isEquation(sorted.relation) ? sorted.relation.startsWith('>') : sorted.terms[0].weight < 0;
  const turned = mirror ? mirrored(sorted) : sorted;
  const { terms, relation, bound } = turned;
  if (relation === '>') return { ...turned, relation: '>=', bound: bound + 1 };
  if (relation !== '<' && relation !== '<=') return turned;
  const most = relation === '<' ? bound - 1 : bound;
  if (most === 0 && !isMixed) return { ...turned, relation: '==', bound: 0 };
  const isStrict = terms.length === 1 || most < 0;
  return { ...turned, relation: isStrict ? '<' : '<=', bound: isStrict ? most + 1 : most };
}

function isEquation(relation: Relation): boolean {
  return relation === '==' || relation === '!=';
}

function mirrored({ terms, relation, bound }: Comparison): Comparison {
  const opposite = terms.map(({ place, weight }) => ({ place, weight: -weight }));
  return { kind: 'compare', terms: opposite, relation: MIRRORED[relation], bound: 0 - bound };
}
