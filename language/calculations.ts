/** The calculations with constants and loop variables that a text has. */
import { AstUtils, type AstNode } from 'langium';
import * as ast from './generated/ast.js';
import { operation, type Arithmetic } from './model/arithmetic.js';
import type { Program } from './program.js';
import type { Scope } from './scope.js';
import { group, type Formula } from './syntax/precedence.js';

export interface Calculations {
  /** Each has an operator and a name, and is not part of a longer one. */
  readonly calculations: readonly Arithmetic[];
  /** The weights of arcs, and what places are multiplied by. */
  readonly factors: readonly Arithmetic[];
  /** Those of the variables. */
  readonly ranges: readonly { readonly first: Arithmetic; readonly last: Arithmetic }[];
}

const MAX_OF_EACH = 24;
const MAX_OPERANDS = 8;

/** The first few of each kind. Written guards are left out, since synthesis must not depend on them. */
export function calculationsIn({ files, scope }: Program): Calculations {
  const calculations = new Map<string, Arithmetic>();
  const factors = new Map<string, Arithmetic>();
  const ranges = new Map<string, Calculations['ranges'][number]>();
  const note = <Item>(list: Map<string, Item>, item: Item | undefined): void => {
    if (item !== undefined && item !== 0 && list.size < MAX_OF_EACH) list.set(JSON.stringify(item), item);
  };
  const visitFormula = (formula: Formula): void => {
    if (formula.$type === 'Chain') return visitFormula(group(formula));
    const value = arithmeticOf(formula, scope);
    if (typeof value === 'object') note(calculations, value);
    if (value !== undefined) return;
    if (formula.$type === 'Product')
      for (const operand of formula.operands) note(factors, arithmeticOf(operand, scope));
    if ('operands' in formula) formula.operands.forEach(visitFormula);
    else if ('operand' in formula) visitFormula(formula.operand);
    else AstUtils.streamContents(formula).forEach(visit);
  };
  const visit = (node: AstNode): void => {
    if (ast.isGuard(node) || ast.isGuardStatement(node)) return;
    if (ast.isWeightedArc(node)) note(factors, arithmeticOf(node.weight, scope));
    if (ast.isVariable(node)) {
      const [first, last] = [node.first, node.last].map((end) => arithmeticOf(end, scope));
      if (first !== undefined && last !== undefined) note(ranges, { first, last });
    }
    if (ast.isExpression(node)) visitFormula(node);
    else AstUtils.streamContents(node).forEach(visit);
  };
  for (const { tree } of files) visit(tree);
  return { calculations: [...calculations.values()], factors: [...factors.values()], ranges: [...ranges.values()] };
}

function arithmeticOf(formula: Formula, scope: Scope): Arithmetic | undefined {
  switch (formula.$type) {
    case 'NumberLiteral':
      return Number(formula.digits);
    case 'Reference':
      return !formula.unit && scope.declarationsOf(formula).some(isNumber) ? formula.target.$refText : undefined;
    case 'Bracketed':
      return arithmeticOf(formula.inner, scope);
    case 'Chain':
      return arithmeticOf(group(formula), scope);
    case 'Sum':
    case 'Product': {
      if (formula.operands.length > MAX_OPERANDS) return undefined;
      const operands = formula.operands.flatMap((operand) => arithmeticOf(operand, scope) ?? []);
      if (operands.length < formula.operands.length) return undefined;
      return operands.reduce((left, right, at) => operation(left, formula.operators[at - 1], right));
    }
    default:
      return undefined;
  }
}

function isNumber(declaration: AstNode): boolean {
  if (ast.isParameter(declaration)) return declaration.kind === 'const';
  return ast.isConstant(declaration) || ast.isVariable(declaration);
}
