/** Calculations with constants and loop variables, kept as they are written. */

export type Operator = '+' | '-' | '*' | '/' | 'mod';

export interface Operation {
  readonly operator: Operator;
  readonly left: Arithmetic;
  readonly right: Arithmetic;
}

/** A string is the name of a constant or a variable. */
export type Arithmetic = number | string | Operation;

export type Numbers = ReadonlyMap<string, number>;

export interface Signed {
  readonly sign: number;
  readonly value: Arithmetic;
}

/** Division rounds down, and a remainder has the sign of the divisor. */
export function calculate(left: number, operator: Operator, right: number): number {
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  if (operator === '*') return left * right;
  const remainder = ((left % right) + right) % right;
  return operator === 'mod' ? remainder : (left - remainder) / right;
}

/** NaN where a name has no value or a divisor is 0. */
export function evaluate(value: Arithmetic, numbers: Numbers): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return numbers.get(value) ?? NaN;
  return calculate(evaluate(value.left, numbers), value.operator, evaluate(value.right, numbers));
}

export function operation(left: Arithmetic, operator: Operator, right: Arithmetic): Arithmetic {
  if (typeof left === 'number' && typeof right === 'number' && right !== 0) return calculate(left, operator, right);
  if (operator === '*' && (left === 1 || right === 1)) return left === 1 ? right : left;
  return { operator, left, right };
}

/** The sum as a person would write it: what is added, what is taken away, and one number. */
export function total(...parts: readonly (Arithmetic | Signed)[]): Arithmetic {
  const { names, offset } = summandsOf(parts);
  const ordered = names.toSorted((a, b) => b.sign - a.sign);
  const startsWithName = ordered[0]?.sign > 0;
  let sum = startsWithName ? ordered.shift()!.value : offset;
  for (const { sign, value } of ordered) sum = { operator: sign > 0 ? '+' : '-', left: sum, right: value };
  if (!startsWithName || offset === 0) return sum;
  return { operator: offset > 0 ? '+' : '-', left: sum, right: Math.abs(offset) };
}

export function negative(value: Arithmetic): Signed {
  return { sign: -1, value };
}

/** The parts of a sum that have names in them, less those that cancel, and what the others add up to. */
export function summandsOf(parts: readonly (Arithmetic | Signed)[]): { names: Signed[]; offset: number } {
  const names: Signed[] = [];
  let offset = 0;
  const add = (value: Arithmetic, sign: number): void => {
    if (typeof value === 'number') {
      offset += sign * value;
    } else if (typeof value === 'object' && (value.operator === '+' || value.operator === '-')) {
      add(value.left, sign);
      add(value.right, value.operator === '+' ? sign : -sign);
    } else {
      const opposite = names.findIndex((other) => other.value === value && other.sign === -sign);
      if (opposite < 0) names.push({ sign, value });
      else names.splice(opposite, 1);
    }
  };
  for (const part of parts) {
    if (typeof part === 'object' && 'sign' in part) add(part.value, part.sign);
    else add(part, 1);
  }
  return { names, offset };
}

export function namesIn(value: Arithmetic): string[] {
  if (typeof value === 'object') return [...new Set([...namesIn(value.left), ...namesIn(value.right)])];
  return typeof value === 'string' ? [value] : [];
}

export function substitute(value: Arithmetic, name: string, replacement: Arithmetic): Arithmetic {
  if (typeof value !== 'object') return value === name ? replacement : value;
  const [left, right] = [value.left, value.right].map((side) => substitute(side, name, replacement));
  if (value.operator === '+') return total(left, right);
  return value.operator === '-' ? total(left, negative(right)) : operation(left, value.operator, right);
}
