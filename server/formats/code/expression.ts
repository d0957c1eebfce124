import {
  allOf,
  comparePlace,
  type Comparison,
  type Condition,
  type Relation,
  type Term,
} from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';

/** How a language writes conditions. */
export interface Syntax {
  readonly and: string;
  readonly or: string;
  readonly not: string;
  readonly true: string;
  readonly false: string;
  readonly relations?: Partial<Record<Relation, string>>;
  place(index: number): string;
}

/** A sum of positive terms and a constant of 0 or more. No part of it is larger than the whole. */
interface Side {
  readonly terms: readonly Term[];
  readonly constant: number;
}

function sides({ terms, bound }: Comparison): [Side, Side] {
  const negated = terms.map(({ place, weight }) => ({ place, weight: -weight }));
  return [
    { terms: terms.filter(({ weight }) => weight > 0), constant: Math.max(0, -bound) },
    { terms: negated.filter(({ weight }) => weight > 0), constant: Math.max(0, bound) },
  ];
}

/** The largest number that stands in the written condition or arises in it, while the places keep their bounds. */
export function largestValue(condition: Condition, bounds: readonly number[]): number {
  const largestOf = ({ terms, constant }: Side): number =>
    terms.reduce((sum, { place, weight }) => sum + weight * Math.max(1, bounds[place]), constant);
  switch (condition.kind) {
    case 'compare':
      return Math.max(...sides(condition).map(largestOf));
    case 'not':
      return largestValue(condition.operand, bounds);
    case 'and':
    case 'or':
      return condition.operands.reduce((most, operand) => Math.max(most, largestValue(operand, bounds)), 0);
    default:
      return 0;
  }
}

/** Brackets every nested `and`, `or` and `not`, so that nothing rests on their precedence. */
export function writeCondition(condition: Condition, net: Net, syntax: Syntax): string {
  const write = (part: Condition, nested: boolean): string => {
    switch (part.kind) {
      case 'constant':
        return part.value ? syntax.true : syntax.false;
      case 'initial':
        return write(allOf(net.places.map(({ initial }, place) => comparePlace(place, '==', initial))), nested);
      case 'compare':
        return sides(part)
          .map((side) => writeSide(side, syntax))
          .join(` ${syntax.relations?.[part.relation] ?? part.relation} `);
      case 'not':
        return `${syntax.not}(${write(part.operand, false)})`;
      default: {
        const text = part.operands.map((operand) => write(operand, true)).join(` ${syntax[part.kind]} `);
        return nested ? `(${text})` : text;
      }
    }
  };
  return write(condition, false);
}

function writeSide({ terms, constant }: Side, syntax: Syntax): string {
  const parts = terms.map(({ place, weight }) => (weight > 1 ? `${weight} * ` : '') + syntax.place(place));
  return (constant > 0 || parts.length === 0 ? [...parts, constant] : parts).join(' + ');
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

const WRAP_AFTER = 90;

/** Breaks a long statement before its operators: some compilers limit the length of a line. */
export function wrapStatement(statement: string): string[] {
  const lines: string[] = [];
  for (const piece of statement.split(/ (?=(?:AND|OR|&&|\|\||\+) )/)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + piece.length < WRAP_AFTER) lines[last] += ` ${piece}`;
    else lines.push(piece);
  }
  return [lines[0], ...indent(lines.slice(1))];
}
