/** The search works on formulas: conditions without `not`, so that each part holds where the guard should. */
import {
  allOf,
  anyOf,
  FALSE,
  not,
  placeMentions,
  TRUE,
  type Comparison,
  type Condition,
  type Relation,
} from '../../../language/model/condition.js';
import { both, isEmpty, without, type Bits } from './bits.js';
import type { MarkingTable } from './marking-table.js';

export type Junction = Extract<Condition, { kind: 'and' | 'or' }>;

/** The rows in which a formula must hold, and those in which it must not. */
export interface Demand {
  readonly table: MarkingTable;
  readonly accept: Bits;
  readonly reject: Bits;
}

const OPPOSITE: Record<Relation, Relation> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' };

export function isJunction(formula: Condition): formula is Junction {
  return formula.kind === 'and' || formula.kind === 'or';
}

export function joined(kind: Junction['kind'], operands: readonly Condition[]): Condition {
  return kind === 'and' ? allOf(operands) : anyOf(operands);
}

export function formulaOf(condition: Condition): Condition {
  if (condition.kind === 'not') return negation(condition.operand);
  return isJunction(condition) ? joined(condition.kind, condition.operands.map(formulaOf)) : condition;
}

export function negation(condition: Condition): Condition {
  if (condition.kind === 'not') return formulaOf(condition.operand);
  if (condition.kind === 'compare') return { ...condition, relation: OPPOSITE[condition.relation] };
  if (!isJunction(condition)) return not(condition);
  return joined(condition.kind === 'and' ? 'or' : 'and', condition.operands.map(negation));
}

export function placesOf(formula: Condition): number[] {
  return [...new Set(placeMentions(formula))];
}

export function hasSum(formula: Condition): boolean {
  return isJunction(formula) ? formula.operands.some(hasSum) : formula.kind === 'compare' && formula.terms.length > 1;
}

/** The same condition, on `places[p]` for each place `p`. */
export function renumbered(condition: Condition, places: readonly number[]): Condition {
  if (condition.kind === 'not') return not(renumbered(condition.operand, places));
  if (isJunction(condition))
    return { ...condition, operands: condition.operands.map((part) => renumbered(part, places)) };
  if (condition.kind !== 'compare') return condition;
  return { ...condition, terms: condition.terms.map(({ place, weight }) => ({ place: places[place], weight })) };
}

export function reversed({ table, accept, reject }: Demand): Demand {
  return { table, accept: reject, reject: accept };
}

/** What is asked of a formula that is joined by `kind` to `others`, for the whole to meet `demand`. */
export function demandBeside(demand: Demand, kind: Junction['kind'], others: readonly Condition[]): Demand {
  const { table } = demand;
  let { accept, reject } = demand;
  for (const other of others) {
    if (kind === 'and') reject = both(reject, table.where(other));
    else accept = without(accept, table.where(other));
  }
  return { table, accept, reject };
}

/** Rewrites each operand in turn, given what is then asked of it. */
export function rewriteOperands(
  junction: Junction,
  demand: Demand,
  rewrite: (operand: Condition, demand: Demand) => Condition,
): Condition {
  const { kind } = junction;
  const operands = [...junction.operands];
  for (let index = operands.length - 1; index >= 0; index--) {
    const operand = operands[index];
    operands[index] = kind === 'and' ? TRUE : FALSE;
    operands[index] = rewrite(operand, demandBeside(demand, kind, operands));
  }
  return operands.every((operand, index) => operand === junction.operands[index]) ? junction : joined(kind, operands);
}

/** Rewrites in turn each comparison of which both answers are asked. */
export function rewriteComparisons(
  formula: Condition,
  demand: Demand,
  rewrite: (comparison: Comparison, demand: Demand) => Condition,
): Condition {
  if (isEmpty(demand.accept) || isEmpty(demand.reject)) return formula;
  if (!isJunction(formula)) return formula.kind === 'compare' ? rewrite(formula, demand) : formula;
  return rewriteOperands(formula, demand, (operand, asked) => rewriteComparisons(operand, asked, rewrite));
}
