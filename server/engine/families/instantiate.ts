/** What a template means for one instance. The language reads its printed text in the same way. */
import { evaluate, type Arithmetic, type Numbers } from '../../../language/model/arithmetic.js';
import {
  allOf,
  anyOf,
  FALSE,
  not,
  relationHolds,
  TRUE,
  type Condition,
  type Term,
} from '../../../language/model/condition.js';
import type { ComparisonTemplate, Range, Summand, Template } from '../../../language/model/template.js';
import type { Names } from './instance.js';
import { indicesOf } from './place-patterns.js';

export class Instantiation {
  /** The text would be an error: it names a place or a number that is not there, or a variable twice. Such a place counts as empty. */
  isInvalid = false;

  constructor(private readonly names: Names) {}

  condition(template: Template, numbers: Numbers = this.names.numbers): Condition {
    switch (template.kind) {
      case 'constant':
        return template;
      case 'compare':
        return this.comparison(template, numbers);
      case 'test': {
        const { left, relation, right } = template;
        return relationHolds(this.number(left, numbers), relation, this.number(right, numbers)) ? TRUE : FALSE;
      }
      case 'parameter': {
        const argument = this.names.scope.conditions.get(template.name)!;
        return template.value ? argument : not(argument);
      }
      case 'and':
      case 'or':
        return this.junction(template.kind, template.operands, numbers);
      case 'all':
      case 'any': {
        const operands: Condition[] = [];
        this.forEach([template.range], numbers, (inner) => operands.push(this.condition(template.body, inner)));
        return template.kind === 'all' ? allOf(operands) : anyOf(operands);
      }
    }
  }

  terms({ factor, place: name, ranges }: Summand, numbers: Numbers): Term[] {
    const pattern = this.names.pattern(name);
    const indices = indicesOf(name);
    const terms: Term[] = [];
    this.forEach(ranges, numbers, (inner) => {
      const place = pattern?.find(indices.map((index) => evaluate(index, inner)));
      if (place === undefined) this.isInvalid = true;
      else terms.push({ place, weight: this.number(factor, inner) });
    });
    return terms;
  }

  /** What follows an operand that settles the matter is not read. */
  private junction(kind: 'and' | 'or', templates: readonly Template[], numbers: Numbers): Condition {
    const operands: Condition[] = [];
    for (const template of templates) {
      const operand = this.condition(template, numbers);
      if (operand.kind === 'constant' && operand.value === (kind === 'or') && template.kind === 'test') return operand;
      operands.push(operand);
    }
    return kind === 'and' ? allOf(operands) : anyOf(operands);
  }

  private comparison({ added, subtracted, relation, bound }: ComparisonTemplate, numbers: Numbers): Condition {
    const weights = new Map<number, number>();
    const add = (summand: Summand, sign: number): void => {
      for (const { place, weight } of this.terms(summand, numbers)) {
        weights.set(place, (weights.get(place) ?? 0) + sign * weight);
      }
    };
    for (const summand of added) add(summand, 1);
    for (const summand of subtracted) add(summand, -1);
    const terms = [...weights].flatMap(([place, weight]) => (weight === 0 ? [] : { place, weight }));
    const limit = this.number(bound, numbers);
    if (terms.length > 0) return { kind: 'compare', terms, relation, bound: limit };
    return relationHolds(0, relation, limit) ? TRUE : FALSE;
  }

  private forEach([range, ...others]: readonly Range[], numbers: Numbers, body: (numbers: Numbers) => void): void {
    if (!range) return body(numbers);
    if (numbers.has(range.variable)) this.isInvalid = true;
    const inner = new Map(numbers);
    const last = this.number(range.last, numbers);
    for (let value = this.number(range.first, numbers); value <= last; value++) {
      inner.set(range.variable, value);
      if (others.length === 0) body(inner);
      else this.forEach(others, inner, body);
    }
  }

  private number(value: Arithmetic, numbers: Numbers): number {
    const number = evaluate(value, numbers);
    if (Number.isSafeInteger(number)) return number + 0;
    this.isInvalid = true;
    return 0;
  }
}

/** Undefined where the template's text would be an error. */
export function instantiate(template: Template, names: Names): Condition | undefined {
  const instantiation = new Instantiation(names);
  const condition = instantiation.condition(template);
  return instantiation.isInvalid ? undefined : condition;
}
