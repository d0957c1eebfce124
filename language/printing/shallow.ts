/** A guard may nest deeper than a file can. Regrouping it repeats some of its parts, but lets it be read back. */
import { allOf, anyOf, not, TRUE, type Condition } from '../model/condition.js';
import { MAX_NESTING } from '../limits.js';

/** Leaves room for blocks, indices, and the brackets that regrouping adds: two each time the size is halved. */
const MAX_BRACKETS = MAX_NESTING - 40;

/** The condition itself, or an equal one whose brackets nest less deep. */
export function shallow(condition: Condition): Condition {
  return bracketDepth(condition) <= MAX_BRACKETS ? condition : regrouped(withNotInside(condition, false));
}

function bracketDepth(condition: Condition): number {
  if (condition.kind === 'not') return 1 + bracketDepth(condition.operand);
  let depth = 0;
  for (const operand of operandsOf(condition)) {
    depth = Math.max(depth, bracketDepth(operand) + Number(condition.kind === 'and' && operand.kind === 'or'));
  }
  return depth;
}

function withNotInside(condition: Condition, negated: boolean): Condition {
  if (condition.kind === 'not') return withNotInside(condition.operand, !negated);
  if (!('operands' in condition)) return negated ? not(condition) : condition;
  const operands = condition.operands.map((operand) => withNotInside(operand, negated));
  return (condition.kind === 'and') === negated ? anyOf(operands) : allOf(operands);
}

/**
 * Cuts out the smallest part X that holds more than half. The whole is true when it would be with `true` for X, and
 * either X holds or something that an `or` on the way to X offers instead.
 */
function regrouped(condition: Condition): Condition {
  if (bracketDepth(condition) <= MAX_BRACKETS) return condition;
  const sizes = new Map<Condition, number>();
  const half = measure(condition, sizes) / 2;
  const largerHalfOf = (part: Condition): Condition | undefined => operandsOf(part).find((it) => sizes.get(it)! > half);
  const way = [condition];
  for (let next = largerHalfOf(condition); next; next = largerHalfOf(next)) way.push(next);

  const cut = way.at(-1)!;
  let withoutCut = TRUE;
  const instead: Condition[] = [];
  for (let at = way.length - 2; at >= 0; at--) {
    const operands = operandsOf(way[at]);
    if (way[at].kind === 'or') instead.push(...operands.filter((operand) => operand !== way[at + 1]));
    withoutCut = joinedLike(way[at], operands.with(operands.indexOf(way[at + 1]), withoutCut));
  }
  const cutOut = joinedLike(cut, operandsOf(cut).map(regrouped));
  return allOf([regrouped(withoutCut), anyOf([...instead.reverse().map(regrouped), cutOut])]);
}

function measure(condition: Condition, sizes: Map<Condition, number>): number {
  let size = 1;
  for (const operand of operandsOf(condition)) size += measure(operand, sizes);
  sizes.set(condition, size);
  return size;
}

function operandsOf(condition: Condition): readonly Condition[] {
  return 'operands' in condition ? condition.operands : [];
}

function joinedLike({ kind }: Condition, operands: readonly Condition[]): Condition {
  return kind === 'and' ? allOf(operands) : anyOf(operands);
}
