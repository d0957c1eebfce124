/** Conditions in the form that code is written from: without `not`, `initial` or a negative number. */
import {
  comparePlace,
  type Comparison,
  type Condition,
  type Relation,
  type Term,
} from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';

/** Positive terms and a constant of 0 or more, so that no part of the sum is larger than the whole. */
export interface Sum {
  readonly terms: readonly Term[];
  readonly constant: number;
}

/** `size` counts the operators and the mentions of places. */
export type Formula = { readonly size: number } & (
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'compare'; readonly left: Sum; readonly relation: Relation; readonly right: Sum }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Formula[] }
);

const OPPOSITE: Record<Relation, Relation> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' };

export function formulaOf(condition: Condition, net: Net, negated = false): Formula {
  switch (condition.kind) {
    case 'constant':
      return { kind: 'constant', value: condition.value !== negated, size: 1 };
    case 'initial': {
      const operands = net.places.map(({ initial }, place) => comparePlace(place, '==', initial));
      return formulaOf({ kind: 'and', operands }, net, negated);
    }
    case 'compare':
      return comparison(negated ? { ...condition, relation: OPPOSITE[condition.relation] } : condition);
    case 'not':
      return formulaOf(condition.operand, net, !negated);
    default: {
      const kind = (condition.kind === 'and') !== negated ? 'and' : 'or';
      const operands = condition.operands.map((operand) => formulaOf(operand, net, negated));
      return junction(kind, operands);
    }
  }
}

export function junction(kind: 'and' | 'or', given: readonly Formula[]): Formula {
  const operands = given.flatMap((operand) => (operand.kind === kind ? operand.operands : [operand]));
  if (operands.length < 2) return operands[0] ?? { kind: 'constant', value: kind === 'and', size: 1 };
  return { kind, operands, size: operands.reduce((sum, operand) => sum + operand.size, 1) };
}

function comparison({ terms, relation, bound }: Comparison): Formula {
  const side = (sign: number): Sum => ({
    terms: terms.flatMap(({ place, weight }) => (weight * sign > 0 ? { place, weight: weight * sign } : [])),
    constant: Math.max(0, -bound * sign),
  });
  return { kind: 'compare', left: side(1), relation, right: side(-1), size: terms.length };
}

/** The largest number that stands in the formula or arises in it, while the places keep their bounds. */
export function largestValue(formula: Formula, bounds: readonly number[]): number {
  const largestOf = ({ terms, constant }: Sum): number =>
    terms.reduce((sum, { place, weight }) => sum + weight * Math.max(1, bounds[place]), constant);
  switch (formula.kind) {
    case 'constant':
      return 0;
    case 'compare':
      return Math.max(largestOf(formula.left), largestOf(formula.right));
    default:
      return formula.operands.reduce((most, operand) => Math.max(most, largestValue(operand, bounds)), 0);
  }
}
