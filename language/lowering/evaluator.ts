import type * as ast from '../generated/ast.js';
import { calculate } from '../model/arithmetic.js';
import {
  allOf,
  anyOf,
  comparePlace,
  FALSE,
  MAX_BOUND,
  MAX_WEIGHT_SUM,
  not,
  relationHolds,
  TRUE,
  type Condition,
  type Term,
} from '../model/condition.js';
import { MAX_TOKENS } from '../model/net.js';
import { grouped } from '../problem.js';
import type { Linear, Value } from '../source-map.js';
import { group, type Comparison, type Formula, type Product } from '../syntax/precedence.js';
import { spanOf, type Written } from '../syntax/tree.js';
import type { Environment } from './environment.js';
import { MIRRORED_RELATION } from '../model/relations.js';

const NO_TERMS: readonly Term[] = [];

export function numberValue(offset: number): Linear {
  return { kind: 'linear', terms: NO_TERMS, offset };
}

export function placeValue(place: number): Linear {
  return { kind: 'linear', terms: [{ place, weight: 1 }], offset: 0, isPlace: true };
}

/** Refuses what depends on the marking where a constant is needed. */
export function refuseIfConstant(reason: string, node: Written, environment: Environment): void {
  const role = environment.constantRole;
  if (role)
    environment.refuse('expected-constant', `${role} cannot depend on the marking, but ${reason}.`, spanOf(node));
}

/** Works out expressions exactly, within a budget of steps. Throws a `ClauseFault` at the first fault. */
export class Evaluator {
  /** `valueOfName` gives what any name but a variable stands for. */
  constructor(private readonly valueOfName: (use: ast.Reference, environment: Environment) => Value) {}

  constant(expression: ast.Expression, role: string, environment: Environment): number {
    return this.linear(expression, environment.withRole(role)).offset;
  }

  /** A number of tokens: an initial marking or a weight. */
  count(expression: ast.Expression, role: string, environment: Environment): number {
    const count = this.constant(expression, role, environment);
    if (count >= 0 && count <= MAX_TOKENS) return count;
    const span = spanOf(expression);
    if (count < 0) environment.refuse('negative-count', `${role} cannot be negative, but this is ${count}.`, span);
    return environment.refuse('number-too-large', `${role} can be at most ${grouped(MAX_TOKENS)}.`, span);
  }

  indices(expressions: readonly ast.Expression[], environment: Environment): number[] {
    return expressions.map((index) => this.constant(index, 'An index', environment));
  }

  /** The indices of each instance that a declaration stands for. */
  instances(declaration: ast.Place | ast.Unit, environment: Environment): number[][] {
    const ranges = declaration.indices.map(({ first, last }) => this.indices([first, last ?? first], environment));
    environment.spend(1, declaration);
    if (ranges.some(([first, last]) => last < first)) return [];
    const count = ranges.reduce((product, [first, last]) => product * (last - first + 1), 1);
    environment.requireRoom(count, declaration);
    return ranges.reduce<number[][]>(
      (prefixes, [first, last]) =>
        prefixes.flatMap((prefix) => Array.from({ length: last - first + 1 }, (_, step) => [...prefix, first + step])),
      [[]],
    );
  }

  takenBlock({ branches, otherwise }: ast.If, environment: Environment): ast.Block | undefined {
    const fixed = environment.withRole("The condition of an 'if'");
    return branches.find(({ condition }) => this.condition(condition, fixed) === TRUE)?.body ?? otherwise;
  }

  /** Runs `body` once for each combination of values, the last variable changing fastest. */
  forEach(variables: readonly ast.Variable[], outer: Environment, body: (inner: Environment) => void, from = 0): void {
    const variable = variables[from];
    if (!variable) return body(outer);
    const first = this.constant(variable.first, 'A range', outer);
    const last = this.constant(variable.last, 'A range', outer);
    outer.spend(Math.max(0, last - first + 1), variable);
    for (let value = first; value <= last; value++)
      this.forEach(variables, outer.binds(variable, value), body, from + 1);
  }

  condition(expression: Formula, environment: Environment): Condition {
    const value = this.value(expression, environment);
    if (value.kind !== 'linear') return value;
    if (value.isPlace) return comparePlace(value.terms[0].place, '>', 0);
    const message = "Expected a condition, but this is a number. Compare it with something, as in '... > 0'.";
    return environment.refuse('expected-condition', message, spanOf(expression));
  }

  private linear(expression: Formula, environment: Environment): Linear {
    const value = this.value(expression, environment);
    if (value.kind === 'linear') return value;
    return environment.refuse('expected-number', 'Expected a number, but this is a condition.', spanOf(expression));
  }

  value(expression: Formula, environment: Environment): Value {
    environment.spend(1, expression);
    switch (expression.$type) {
      case 'Chain':
        return this.value(group(expression), environment);
      case 'Bracketed':
        return this.value(expression.inner, environment);
      case 'Reference':
        return this.reference(expression, environment);
      case 'NumberLiteral':
        return numberValue(checked(Number(expression.digits), expression, environment));
      case 'Truth':
        if (expression.word !== 'initial') return expression.word === 'true' ? TRUE : FALSE;
        refuseIfConstant("'initial' does", expression, environment);
        return { kind: 'initial' };
      case 'Comparison':
        return this.comparison(expression, environment);
      case 'Conjunction':
        return allOf(this.untilDecided(expression.operands, FALSE, environment));
      case 'Disjunction':
        return anyOf(this.untilDecided(expression.operands, TRUE, environment));
      case 'Implication': {
        const premises = this.untilDecided(expression.operands.slice(0, -1), FALSE, environment);
        if (premises.at(-1) === FALSE) return TRUE;
        return anyOf([...premises.map(not), this.condition(expression.operands.at(-1)!, environment)]);
      }
      case 'Negation': {
        const operand = this.condition(expression.operand, environment);
        return expression.operators.length % 2 === 1 ? not(operand) : operand;
      }
      case 'Minus': {
        const sign = expression.operators.length % 2 === 1 ? -1 : 1;
        return scaled(this.linear(expression.operand, environment), sign, expression, environment);
      }
      case 'Sum': {
        const signed = (operand: Formula, index: number): Linear =>
          scaled(
            this.linear(operand, environment),
            expression.operators[index - 1] === '-' ? -1 : 1,
            operand,
            environment,
          );
        return total(expression.operands.map(signed), expression, environment);
      }
      case 'Product':
        return this.product(expression, environment);
      case 'Quantifier':
        return this.quantifier(expression, environment);
    }
  }

  /** What follows a deciding constant is not read, so `i == N or p[i + 1] == 0` is valid for the last `i` too. */
  private untilDecided(operands: readonly Formula[], deciding: Condition, environment: Environment): Condition[] {
    const conditions: Condition[] = [];
    for (const operand of operands) {
      conditions.push(this.condition(operand, environment));
      if (conditions.at(-1) === deciding) break;
    }
    return conditions;
  }

  private reference(use: ast.Reference, environment: Environment): Value {
    const name = use.target.$refText;
    const variable = use.unit ? undefined : environment.variable(name);
    if (variable === undefined) return this.valueOfName(use, environment);
    if (use.indices.length > 0)
      environment.refuse('index-count', `'${name}' is a number and has no indices.`, spanOf(use));
    return numberValue(variable);
  }

  private quantifier(expression: ast.Quantifier, environment: Environment): Value {
    const { kind, variables, body } = expression;
    if (kind === 'sum') {
      const parts: Linear[] = [];
      this.forEach(variables, environment, (inner) => parts.push(this.linear(body, inner)));
      return total(parts, expression, environment);
    }
    const operands: Condition[] = [];
    this.forEach(variables, environment, (inner) => operands.push(this.condition(body, inner)));
    return kind === 'all' ? allOf(operands) : anyOf(operands);
  }

  private comparison(expression: Comparison, environment: Environment): Condition {
    const { operands, operators } = expression;
    if (operators.length > 1) {
      const message = "A comparison has two sides. Join several with 'and', as in '1 < A and A < 4'.";
      environment.refuse('syntax', message, spanOf(expression));
    }
    const [left, right] = [this.linear(operands[0], environment), this.linear(operands[1], environment)];
    const mirror = left.terms.length === 0;
    const [near, far] = mirror ? [right, left] : [left, right];
    const relation = mirror ? MIRRORED_RELATION[operators[0]] : operators[0];

    const weights = new Map<number, number>();
    const add = (place: number, weight: number): unknown =>
      weights.set(place, checked((weights.get(place) ?? 0) + weight, expression, environment));
    for (const { place, weight } of near.terms) add(place, weight);
    for (const { place, weight } of far.terms) add(place, -weight);
    const terms: Term[] = [];
    let weightSum = 0;
    for (const [place, weight] of weights) {
      if (weight !== 0) terms.push({ place, weight });
      weightSum += Math.abs(weight);
    }
    if (terms.length === 0) return relationHolds(near.offset, relation, far.offset) ? TRUE : FALSE;
    if (weightSum > MAX_WEIGHT_SUM) {
      const message = `The factors of the places in one comparison can add up to at most ${grouped(MAX_WEIGHT_SUM)}.`;
      environment.refuse('number-too-large', message, spanOf(expression));
    }
    return { kind: 'compare', terms, relation, bound: checked(far.offset - near.offset, expression, environment) };
  }

  private product(expression: Product, environment: Environment): Linear {
    let left = this.linear(expression.operands[0], environment);
    expression.operators.forEach((operator, index) => {
      const operand = expression.operands[index + 1];
      const right = this.linear(operand, environment);
      if (operator === '*') {
        if (left.terms.length > 0 && right.terms.length > 0) {
          const message = "Places cannot be multiplied together: one side of '*' must be constant.";
          environment.refuse('non-linear', message, spanOf(expression));
        }
        const [value, factor] = right.terms.length > 0 ? [right, left] : [left, right];
        left = scaled(value, factor.offset, expression, environment);
        return;
      }
      if (left.terms.length > 0 || right.terms.length > 0) {
        environment.refuse('non-linear', `Both sides of '${operator}' must be constant.`, spanOf(expression));
      }
      if (right.offset === 0)
        environment.refuse('division-by-zero', `The right side of '${operator}' is 0.`, spanOf(operand));
      left = numberValue(checked(calculate(left.offset, operator, right.offset), expression, environment));
    });
    return left;
  }
}

function scaled(value: Linear, factor: number, node: Written, environment: Environment): Linear {
  if (factor === 1) return { kind: 'linear', terms: value.terms, offset: value.offset };
  environment.spend(value.terms.length, node);
  const terms = value.terms.map(({ place, weight }) => ({
    place,
    weight: checked(weight * factor, node, environment),
  }));
  return { kind: 'linear', terms, offset: checked(value.offset * factor, node, environment) };
}

function total(parts: readonly Linear[], node: Written, environment: Environment): Linear {
  const terms: Term[] = [];
  let offset = 0;
  for (const part of parts) {
    for (const term of part.terms) terms.push(term);
    offset = checked(offset + part.offset, node, environment);
  }
  return { kind: 'linear', terms, offset };
}

/** Every intermediate result passes through here, which keeps all arithmetic exact. Also turns -0 into 0. */
function checked(value: number, node: Written, environment: Environment): number {
  if (Math.abs(value) <= MAX_BOUND) return value + 0;
  return environment.refuse('number-too-large', `Numbers can be at most ${grouped(MAX_BOUND)} in size.`, spanOf(node));
}
