import type * as ast from '../generated/ast.js';
import { MAX_EXPANSION_STEPS } from '../limits.js';
import {
  allOf,
  anyOf,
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
import { instanceOf } from '../names.js';
import { grouped, problem, type Span } from '../problem.js';
import type { Mention } from '../source-map.js';
import { group, type Comparison, type Formula, type Product } from '../syntax/precedence.js';
import { nameSpan, spanOf, useSpan, type Written } from '../syntax/tree.js';
import { ElementTable } from './element-table.js';
import { Refusal, refuse, Runaway } from './refusal.js';
import { MIRRORED_RELATION } from './relations.js';

/** `terms + offset`. A place may stand several times. */
interface Linear {
  readonly terms: readonly Term[];
  readonly offset: number;
}

const NO_TERMS: readonly Term[] = [];

/** Works out expressions exactly, within a budget of steps. Throws a `Refusal` at the first fault. */
export class Evaluator {
  /** Constants and the variables in scope. A constant whose definition failed has no value. */
  readonly numbers = new Map<string, number | undefined>();
  readonly places = new ElementTable();
  /** Every place met so far, in order. */
  readonly mentions: Mention[] = [];

  private steps = 0;
  private outermostRange?: Written;
  /** What the expression at hand is, in words, when it must not depend on the marking. */
  private constantRole?: string;

  constructor(private readonly isPlaceName: (name: string) => boolean) {}

  constant(expression: ast.Expression, role: string): number {
    return this.withoutPlaces(role, () => this.linear(expression).offset);
  }

  /** A number of tokens: an initial marking or a weight. */
  count(expression: ast.Expression, role: string): number {
    const count = this.constant(expression, role);
    if (count < 0) refuse('negative-count', `${role} cannot be negative, but this is ${count}.`, spanOf(expression));
    if (count <= MAX_TOKENS) return count;
    return refuse('number-too-large', `${role} can be at most ${grouped(MAX_TOKENS)}.`, spanOf(expression));
  }

  indices(expressions: readonly ast.Expression[]): number[] {
    return expressions.map((index) => this.constant(index, 'An index'));
  }

  decide(expression: ast.Expression): boolean {
    const outcome = this.withoutPlaces("The condition of an 'if'", () => this.condition(expression));
    return outcome.kind === 'constant' && outcome.value;
  }

  /** Runs `body` once for each combination of values, the last variable changing fastest. */
  forEach(variables: readonly ast.Variable[], body: () => void, from = 0): void {
    const variable = variables[from];
    if (!variable) return body();
    const first = this.constant(variable.first, 'A range');
    const last = this.constant(variable.last, 'A range');
    const [outerRange, hidden] = [this.outermostRange, this.numbers.get(variable.name)];
    this.outermostRange ??= variable;
    try {
      this.spend(Math.max(0, last - first + 1), variable);
      for (let value = first; value <= last; value++) {
        this.numbers.set(variable.name, value);
        this.forEach(variables, body, from + 1);
      }
    } finally {
      this.outermostRange = outerRange;
      if (hidden === undefined) this.numbers.delete(variable.name);
      else this.numbers.set(variable.name, hidden);
    }
  }

  spend(steps: number, node: Written): void {
    this.steps += steps;
    if (this.steps > MAX_EXPANSION_STEPS) this.runAway(`takes more than ${grouped(MAX_EXPANSION_STEPS)} steps`, node);
  }

  /** Blames the outermost loop that is running, or else `node`. */
  runAway(excess: string, node: Written): never {
    const span = spanOf(this.outermostRange ?? node);
    throw new Runaway(problem('expansion-too-large', `Written out in full, the net ${excess}.`, span));
  }

  place(use: ast.Arc | ast.ValueReference): number {
    const name = use.target.$refText;
    if (!this.isPlaceName(name))
      refuse('unknown-name', `There is no place or constant named '${name}'.`, nameSpan(use));
    if (this.constantRole) this.refuseMarking(`'${name}' is a place`, useSpan(use));
    const wanted = instanceOf(name, this.indices(use.indices));
    const place =
      this.places.find(wanted) ?? refuse('index-out-of-range', this.places.describeMissing(wanted), useSpan(use));
    this.mentions.push({ place, span: useSpan(use) });
    return place;
  }

  condition(expression: Formula): Condition {
    this.spend(1, expression);
    switch (expression.$type) {
      case 'Chain':
        return this.condition(group(expression));
      case 'Comparison':
        return this.comparison(expression);
      case 'Bracketed':
        return this.condition(expression.inner);
      case 'Conjunction':
        return allOf(expression.operands.map((operand) => this.condition(operand)));
      case 'Disjunction':
        return anyOf(expression.operands.map((operand) => this.condition(operand)));
      case 'Negation': {
        const operand = this.condition(expression.operand);
        return expression.operators.length % 2 === 1 ? not(operand) : operand;
      }
      case 'Truth':
        if (expression.word !== 'initial') return expression.word === 'true' ? TRUE : FALSE;
        if (this.constantRole) this.refuseMarking("'initial' does", spanOf(expression));
        return { kind: 'initial' };
      case 'Quantifier': {
        if (expression.kind === 'sum') break;
        const operands: Condition[] = [];
        this.forEach(expression.variables, () => operands.push(this.condition(expression.body)));
        return expression.kind === 'all' ? allOf(operands) : anyOf(operands);
      }
    }
    this.linear(expression);
    const message = "Expected a condition, but this is a number. Compare it with something, as in '... > 0'.";
    return refuse('expected-condition', message, spanOf(expression));
  }

  private comparison(expression: Comparison): Condition {
    const { operands, operators } = expression;
    if (operators.length > 1) {
      refuse(
        'syntax',
        "A comparison has two sides. Join several with 'and', as in '1 < A and A < 4'.",
        spanOf(expression),
      );
    }
    const [left, right] = [this.linear(operands[0]), this.linear(operands[1])];
    const mirror = left.terms.length === 0;
    const [near, far] = mirror ? [right, left] : [left, right];
    const relation = mirror ? MIRRORED_RELATION[operators[0]] : operators[0];

    const weights = new Map<number, number>();
    const add = (place: number, weight: number): unknown =>
      weights.set(place, checked((weights.get(place) ?? 0) + weight, expression));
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
      refuse('number-too-large', message, spanOf(expression));
    }
    return { kind: 'compare', terms, relation, bound: checked(far.offset - near.offset, expression) };
  }

  private linear(expression: Formula): Linear {
    this.spend(1, expression);
    switch (expression.$type) {
      case 'Chain':
        return this.linear(group(expression));
      case 'NumberLiteral':
        return { terms: NO_TERMS, offset: checked(Number(expression.digits), expression) };
      case 'ValueReference':
        return this.reference(expression);
      case 'Bracketed':
        return this.linear(expression.inner);
      case 'Minus':
        return this.scale(this.linear(expression.operand), expression.operators.length % 2 === 1 ? -1 : 1, expression);
      case 'Sum': {
        const signed = (operand: Formula, index: number): Linear =>
          this.scale(this.linear(operand), expression.operators[index - 1] === '-' ? -1 : 1, operand);
        return total(expression.operands.map(signed), expression);
      }
      case 'Product':
        return this.product(expression);
      case 'Quantifier': {
        if (expression.kind !== 'sum') break;
        const parts: Linear[] = [];
        this.forEach(expression.variables, () => parts.push(this.linear(expression.body)));
        return total(parts, expression);
      }
    }
    return refuse('expected-number', 'Expected a number, but this is a condition.', spanOf(expression));
  }

  private reference(use: ast.ValueReference): Linear {
    const name = use.target.$refText;
    if (!this.numbers.has(name)) return { terms: [{ place: this.place(use), weight: 1 }], offset: 0 };
    if (use.indices.length > 0) refuse('index-count', `'${name}' is a number and has no indices.`, useSpan(use));
    const offset = this.numbers.get(name);
    if (offset === undefined) throw new Refusal();
    return { terms: NO_TERMS, offset };
  }

  private product(expression: Product): Linear {
    let left = this.linear(expression.operands[0]);
    expression.operators.forEach((operator, index) => {
      const operand = expression.operands[index + 1];
      const right = this.linear(operand);
      if (operator === '*') {
        if (left.terms.length > 0 && right.terms.length > 0) {
          refuse(
            'non-linear',
            "Places cannot be multiplied together: one side of '*' must be constant.",
            spanOf(expression),
          );
        }
        const [scaled, factor] = right.terms.length > 0 ? [right, left] : [left, right];
        left = this.scale(scaled, factor.offset, expression);
        return;
      }
      if (left.terms.length > 0 || right.terms.length > 0) {
        refuse('non-linear', `Both sides of '${operator}' must be constant.`, spanOf(expression));
      }
      if (right.offset === 0) refuse('division-by-zero', `The right side of '${operator}' is 0.`, spanOf(operand));
      const remainder = ((left.offset % right.offset) + right.offset) % right.offset;
      const offset = operator === 'mod' ? remainder : (left.offset - remainder) / right.offset;
      left = { terms: NO_TERMS, offset: checked(offset, expression) };
    });
    return left;
  }

  private scale(value: Linear, factor: number, node: Written): Linear {
    if (factor === 1) return value;
    this.spend(value.terms.length, node);
    const terms = value.terms.map(({ place, weight }) => ({ place, weight: checked(weight * factor, node) }));
    return { terms, offset: checked(value.offset * factor, node) };
  }

  private withoutPlaces<T>(role: string, work: () => T): T {
    const outer = this.constantRole;
    this.constantRole = role;
    try {
      return work();
    } finally {
      this.constantRole = outer;
    }
  }

  private refuseMarking(reason: string, span: Span): never {
    return refuse('expected-constant', `${this.constantRole} cannot depend on the marking, but ${reason}.`, span);
  }
}

function total(parts: readonly Linear[], node: Written): Linear {
  const terms: Term[] = [];
  let offset = 0;
  for (const part of parts) {
    for (const term of part.terms) terms.push(term);
    offset = checked(offset + part.offset, node);
  }
  return { terms, offset };
}

/** Every intermediate result passes through here, which keeps all arithmetic exact. Also turns -0 into 0. */
function checked(value: number, node: Written): number {
  if (Math.abs(value) <= MAX_BOUND) return value + 0;
  return refuse('number-too-large', `Numbers can be at most ${grouped(MAX_BOUND)} in size.`, spanOf(node));
}
