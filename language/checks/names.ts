/** Each name is declared once, and used as what it is. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { MAX_DIMENSIONS } from '../limits.js';
import { locate, type Program } from '../program.js';
import { FileIndex, kindOf, moduleAround, variablesAt } from '../scope.js';
import { nameSpan, type Declaration, type Use } from '../syntax/tree.js';
import type { Report } from './report.js';
import { isArcPlace, reportUnknownName } from './unknown-name.js';

/** These have no indices, and so no second declaration. */
const SINGLE: readonly string[] = ['Constant', 'Parameter', 'Module'];

export function checkNames(program: Program, report: Report, isEnough: () => boolean): void {
  const indexes = program.files.map(({ tree }) => FileIndex.of(tree));
  for (const { declarations } of indexes) {
    for (const declaration of declarations) {
      if (declaration.$type === 'Variable') checkVariable(declaration, program, report);
      else checkDeclaredOnce(declaration, program, report);
    }
  }
  for (const { uses } of indexes) for (const use of uses) if (!isEnough()) checkUse(use, program, report);
}

/** Whether two statements declare the same instance shows only once loops and branches have run. */
function checkDeclaredOnce(declaration: Declaration, program: Program, report: Report): void {
  const [first] = program.scope.declarationsOf(declaration);
  if (declaration === first) {
    if (dimensions(first) <= MAX_DIMENSIONS) return;
    report(first, 'input-too-large', `A family has at most ${MAX_DIMENSIONS} indices.`, nameSpan(first));
  } else if (declaration.$type !== first.$type || SINGLE.includes(first.$type)) {
    reportDuplicate(declaration, first, program, report);
  } else if (dimensions(declaration) !== dimensions(first)) {
    report(declaration, 'index-count', wrongIndexCount(first, dimensions(declaration)), nameSpan(declaration));
  }
}

function checkVariable(variable: ast.Variable, program: Program, report: Report): void {
  if (variable.$containerIndex === MAX_DIMENSIONS) {
    report(variable, 'input-too-large', `A loop has at most ${MAX_DIMENSIONS} variables.`, nameSpan(variable));
  }
  // In a module it may hide a name from outside, as the module's own names do.
  const values = program.scope.namesIn(moduleAround(variable)).value;
  const hidden = variablesAt(variable).find(({ name }) => name === variable.name) ?? values.get(variable.name)?.[0];
  if (hidden) reportDuplicate(variable, hidden, program, report);
}

function checkUse(use: Use, program: Program, report: Report): void {
  const declarations = program.scope.declarationsOf(use);
  const declaration = declarations.at(0);
  if (!declaration) return reportUnknownName(use, program, report);
  if (use.$type === 'ModuleReference') return;
  const other = isArcPlace(use) && declarations.find((it) => kindOf(it) !== 'place');
  if (other) {
    const message = `'${other.name}' is a ${kindOf(other)}, but an arc needs a place. A weight goes first, as in '2*A'.`;
    return report(use, 'expected-place', message, nameSpan(use));
  }
  if (declaration.$type === 'Variable' && selectsInstance(use)) {
    const message = `A guard with indices is for one fixed instance, so they cannot use '${declaration.name}'. Leave them out to guard every instance.`;
    return report(use, 'expected-constant', message, nameSpan(use));
  }
  const isWholeFamily = use.$containerProperty === 'transitions' && use.indices.length === 0;
  if (!isWholeFamily && !declarations.some((it) => dimensions(it) === use.indices.length)) {
    report(use, 'index-count', wrongIndexCount(declaration, use.indices.length));
  }
}

/** Whether the use is between the brackets of a `guard[...]`. */
function selectsInstance(use: Use): boolean {
  let node: AstNode = use;
  while (node.$container && node.$container.$type !== 'Guard') node = node.$container;
  return node.$containerProperty === 'indices';
}

function reportDuplicate(declaration: Declaration, first: Declaration, program: Program, report: Report): void {
  const message = `There is already a ${kindOf(first)} named '${first.name}'.`;
  report(declaration, 'duplicate-name', message, nameSpan(declaration), {
    first: locate(program, first, nameSpan(first)),
  });
}

function dimensions(declaration: Declaration): number {
  return 'indices' in declaration ? declaration.indices.length : 0;
}

export function wrongIndexCount(declaration: Declaration, given: number): string {
  const indices = (count: number): string => (count === 1 ? '1 index' : `${count || 'no'} indices`);
  return `'${declaration.name}' is declared with ${indices(dimensions(declaration))}, but here it has ${indices(given)}.`;
}
