import type * as ast from '../generated/ast.js';
import type { Relation } from '../model/condition.js';
import type { Written } from './tree.js';

type Operator = ast.Chain['operators'][number];

/** Operands joined by operators of one level. `operators[i]` stands after `operands[i]`. */
interface Level<Type, Operators> extends Written {
  readonly $type: Type;
  readonly operands: readonly Formula[];
  readonly operators: readonly Operators[];
}

export type Comparison = Level<'Comparison', Relation>;
export type Product = Level<'Product', '*' | '/' | 'mod'>;

/** An expression in which chains may have been grouped. */
export type Formula =
  | ast.Expression
  | Level<'Implication', 'implies'>
  | Level<'Disjunction', 'or'>
  | Level<'Conjunction', 'and'>
  | (Written & { readonly $type: 'Negation'; readonly operators: readonly 'not'[]; readonly operand: Formula })
  | Comparison
  | Level<'Sum', '+' | '-'>
  | Product;

/** Loosest first. `not` comes between `and` and the comparisons. */
const LEVELS = ['Implication', 'Disjunction', 'Conjunction', 'Comparison', 'Sum', 'Product'] as const;
const COMPARISON_LEVEL = LEVELS.indexOf('Comparison');

function levelOf(operator: Operator): number {
  if (operator === 'implies') return 0;
  if (operator === 'or') return 1;
  if (operator === 'and') return 2;
  if (operator === '+' || operator === '-') return 4;
  return operator === '*' || operator === '/' || operator === 'mod' ? 5 : COMPARISON_LEVEL;
}

/** Groups a chain by the precedence of its operators, in linear time. */
export function group({ operands, operators }: ast.Chain): Formula {
  /** The operands `from` to `to`, inclusive. `head` stands in for the first, once its `not`s are taken off. */
  const groupRange = (head: ast.Expression, from: number, to: number): Formula => {
    if (from === to) return head;
    let level = Infinity;
    for (let at = from; at < to; at++) level = Math.min(level, levelOf(operators[at]));
    const $cstNode = { offset: head.$cstNode!.offset, end: operands[to].$cstNode!.end };
    if (level >= COMPARISON_LEVEL && head.$type === 'Negation') {
      return { $type: 'Negation', $cstNode, operators: head.operators, operand: groupRange(head.operand, from, to) };
    }
    const parts: Formula[] = [];
    const joints: Operator[] = [];
    for (let start = from, at = from; at <= to; at++) {
      if (at < to && levelOf(operators[at]) !== level) continue;
      parts.push(groupRange(start === from ? head : operands[start], start, at));
      if (at < to) joints.push(operators[at]);
      start = at + 1;
    }
    return { $type: LEVELS[level], $cstNode, operands: parts, operators: joints } as Formula;
  };
  return groupRange(operands[0], 0, operands.length - 1);
}
