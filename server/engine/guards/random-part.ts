import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Effort } from './effort.js';
import { demandBeside, isJunction, joined, placesOf, type Demand } from './formula.js';
import { CHANCE_OF_DESCENT } from './tuning.js';

/** A part of a formula, what the whole asks of it, and how to put another in its stead. */
export interface Part {
  readonly formula: Condition;
  readonly demand: Demand;
  replace(other: Condition): Condition;
}

/** A subformula, or some operands of one that tend to share places. Small parts are the likelier. */
export function randomPart(formula: Condition, demand: Demand, effort: Effort): Part {
  const whole = (part: Condition, asked: Demand): Part => ({ formula: part, demand: asked, replace: (other) => other });
  if (!isJunction(formula)) return whole(formula, demand);
  const { kind, operands } = formula;
  const [first, ...rest] = effort.ranked(operands, () => 0);
  const used = new Set(placesOf(first));
  const others = effort.ranked(rest, (operand) => placesOf(operand).filter((place) => used.has(place)).length / 2);
  const descend = conditionSize(first) > 1 && effort.random() < CHANCE_OF_DESCENT;
  const group = descend ? [] : others.splice(0, 1 + Math.floor(effort.random() ** 2 * others.length));
  const asked = demandBeside(demand, kind, others);
  const inner = descend ? randomPart(first, asked, effort) : whole(joined(kind, [first, ...group]), asked);
  return { ...inner, replace: (other) => joined(kind, [...others, inner.replace(other)]) };
}
