import type { Arithmetic } from '../model/arithmetic.js';
import type { ComparisonTemplate, NameTemplate, Range, Summand, Template } from '../model/template.js';
import { quoteName } from '../names.js';

export function printTemplate(template: Template): string {
  switch (template.kind) {
    case 'constant':
      return String(template.value);
    case 'compare':
      return printComparison(template);
    case 'test':
      return `${printArithmetic(template.left)} ${template.relation} ${printArithmetic(template.right)}`;
    case 'parameter':
      return `${template.value ? '' : 'not '}${quoteName(template.name)}`;
    case 'and':
    case 'or':
      return printOperands(template.kind, template.operands).join(' ');
    case 'all':
    case 'any':
      return `${template.kind}(${printRange(template.range)}: ${printTemplate(template.body)})`;
  }
}

/** `printTemplate`, with a line for each operand of an `and` or `or` if one line would be longer than `width`. */
export function wrapTemplate(template: Template, width: number): string[] {
  const whole = printTemplate(template);
  return whole.length > width && 'operands' in template ? printOperands(template.kind, template.operands) : [whole];
}

/** Each but the first has its operator before it. */
function printOperands(kind: 'and' | 'or', operands: readonly Template[]): string[] {
  return operands.map((operand, index) => {
    const text = kind === 'and' && operand.kind === 'or' ? `(${printTemplate(operand)})` : printTemplate(operand);
    return index === 0 ? text : `${kind} ${text}`;
  });
}

function printComparison({ added, subtracted, relation, bound }: ComparisonTemplate): string {
  const [left, right] = [printSummands(added), printSummands(subtracted)];
  if (bound === 0 && right.length > 0) return `${left.join(' + ')} ${relation} ${right.join(' + ')}`;
  return `${[left.join(' + '), ...right].join(' - ')} ${relation} ${printArithmetic(bound)}`;
}

/** Summands with the same ranges share one `sum`. */
function printSummands(summands: readonly Summand[]): string[] {
  const byRanges = Map.groupBy(summands, ({ ranges }) => ranges.map(printRange).join(', '));
  return [...byRanges].flatMap(([ranges, group]) => {
    const terms = group.map(
      ({ factor, place }) => (factor === 1 ? '' : `${printOperand(factor, PRODUCT)}*`) + printNameTemplate(place),
    );
    return ranges === '' ? terms : `sum(${ranges}: ${terms.join(' + ')})`;
  });
}

export function printLoop(ranges: readonly Range[]): string {
  return `for ${ranges.map(printRange).join(', ')}`;
}

function printRange({ variable, first, last }: Range): string {
  return `${quoteName(variable)} in ${printArithmetic(first)}..${printArithmetic(last)}`;
}

export function printNameTemplate(steps: NameTemplate): string {
  return steps.map(({ name, indices }) => quoteName(name) + printIndices(indices)).join('.');
}

export function printIndices(indices: readonly Arithmetic[]): string {
  return indices.length > 0 ? `[${indices.map(printArithmetic).join(', ')}]` : '';
}

const [SUM, PRODUCT, ATOM] = [0, 1, 2];

function printArithmetic(value: Arithmetic): string {
  if (typeof value !== 'object') return typeof value === 'string' ? quoteName(value) : String(value);
  const tightness = tightnessOf(value);
  const operator = value.operator === '*' ? '*' : ` ${value.operator} `;
  // `i / K*K` would parse, but reads as if K*K were the divisor.
  return (
    printOperand(value.left, value.operator === '*' ? ATOM : tightness) +
    operator +
    printOperand(value.right, tightness + 1)
  );
}

function printOperand(value: Arithmetic, leastTightness: number): string {
  return tightnessOf(value) < leastTightness ? `(${printArithmetic(value)})` : printArithmetic(value);
}

function tightnessOf(value: Arithmetic): number {
  if (typeof value !== 'object') return ATOM;
  return value.operator === '+' || value.operator === '-' ? SUM : PRODUCT;
}
