/** The rules that hold for every statement, even one in a loop that never runs. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { MAX_DIMENSIONS } from '../limits.js';
import { problem, type Problem, type ProblemList } from '../problem.js';
import { kindOf, variablesAt, type FileScope } from '../scope.js';
import { nameSpan, spanOf, tokenSpan, useSpan, type Declaration, type Use } from '../syntax/tree.js';

export function checkNames(file: ast.NetFile, scope: FileScope, problems: ProblemList): void {
  checkStatements(file.statements, problems);
  for (const declarations of [...scope.values.values(), ...scope.transitions.values()]) {
    checkDeclaredOnce(declarations, problems);
  }
  for (const variable of scope.variables) checkVariable(variable, scope, problems);
  for (const use of scope.uses) if (!problems.isFull) checkUse(use, scope, problems);
}

function checkStatements(statements: readonly ast.Statement[], problems: ProblemList): void {
  let netName: ast.NetName | undefined;
  for (const statement of statements) {
    const onceOnly = statement.$type === 'NetName' || statement.$type === 'Constants';
    if (onceOnly && statement.$container.$type === 'Block') {
      const message = `'${statement.$type === 'NetName' ? 'net' : 'const'}' cannot stand inside a block.`;
      problems.add(problem('misplaced-statement', message, tokenSpan(statement, 0)));
    } else if (statement.$type === 'NetName') {
      netName ??= statement;
      if (netName === statement) continue;
      const message = `The net is already named '${netName.name}'.`;
      problems.add(problem('duplicate-name', message, nameSpan(statement), { first: nameSpan(netName) }));
    } else if (statement.$type === 'Transition') {
      checkGuards(statement, problems);
    } else if (statement.$type === 'For') {
      checkStatements(statement.body.statements, problems);
    } else if (statement.$type === 'If') {
      for (const { body } of statement.branches) checkStatements(body.statements, problems);
      checkStatements(statement.otherwise?.statements ?? [], problems);
    }
  }
}

function checkGuards(transition: ast.Transition, problems: ProblemList): void {
  let plain: ast.Guard | undefined;
  for (const guard of transition.guards) {
    if (transition.control === 'uncontrollable') {
      const message = `'${transition.name}' is uncontrollable, so no guard can hold it back. For a condition of the plant, write 'when'.`;
      problems.add(problem('guard-uncontrollable', message, spanOf(guard)));
    } else if (guard.indices.length > 0) {
      if (guard.indices.length === transition.indices.length) continue;
      problems.add(problem('index-count', wrongIndexCount(transition, guard.indices.length), spanOf(guard)));
    } else if (plain) {
      const message = `'${transition.name}' already has a guard. Join the conditions with 'and'.`;
      problems.add(problem('guard-duplicate', message, spanOf(guard), { first: spanOf(plain) }));
    } else {
      plain = guard;
    }
  }
}

/** Whether two statements declare the same place or transition shows only once loops and branches have run. */
function checkDeclaredOnce(declarations: readonly Declaration[], problems: ProblemList): void {
  const [first] = declarations;
  if (dimensions(first) > MAX_DIMENSIONS) {
    problems.add(problem('input-too-large', `A family has at most ${MAX_DIMENSIONS} indices.`, nameSpan(first)));
  }
  for (const other of declarations.slice(1)) {
    if (first.$type === 'Constant' || other.$type === 'Constant') {
      problems.add(duplicate(other, first));
    } else if (dimensions(other) !== dimensions(first)) {
      problems.add(problem('index-count', wrongIndexCount(first, dimensions(other)), nameSpan(other)));
    }
  }
}

function checkVariable(variable: ast.Variable, scope: FileScope, problems: ProblemList): void {
  if (variable.$containerIndex === MAX_DIMENSIONS) {
    problems.add(problem('input-too-large', `A loop has at most ${MAX_DIMENSIONS} variables.`, nameSpan(variable)));
  }
  const hidden =
    variablesAt(variable).find(({ name }) => name === variable.name) ?? scope.values.get(variable.name)?.[0];
  if (hidden) problems.add(duplicate(variable, hidden));
}

function checkUse(use: Use, scope: FileScope, problems: ProblemList): void {
  const [declaration] = scope.declarationsOf(use);
  if (!declaration) return problems.add(unknownName(use, scope));
  if (use.$type === 'Arc' && declaration.$type !== 'Place') {
    const message = `'${declaration.name}' is a ${kindOf(declaration)}, but an arc needs a place. A weight goes first, as in '2*A'.`;
    return problems.add(problem('expected-place', message, nameSpan(use)));
  }
  if (declaration.$type === 'Variable' && selectsInstance(use)) {
    const message = `A guard with indices is for one fixed instance, so they cannot use '${declaration.name}'. Leave them out to guard every instance.`;
    return problems.add(problem('expected-constant', message, nameSpan(use)));
  }
  const wholeFamily = use.$type === 'TransitionReference' && use.indices.length === 0;
  if (use.indices.length !== dimensions(declaration) && !wholeFamily) {
    problems.add(problem('index-count', wrongIndexCount(declaration, use.indices.length), useSpan(use)));
  }
}

function unknownName(use: Use, scope: FileScope): Problem {
  const name = use.target.$refText;
  const isTransition = use.$type === 'TransitionReference';
  const [own, other] = isTransition ? [scope.transitions, scope.values] : [scope.values, scope.transitions];
  const wanted = isTransition
    ? 'transition'
    : use.$type === 'Arc'
      ? 'place'
      : canBePlace(use)
        ? 'place or constant'
        : 'constant';
  const namesake = other.get(name)?.[0];
  const weighted = /^(\d+)(.+)$/.exec(name);
  const meant = weighted && own.has(weighted[2]) ? `${weighted[1]}*${weighted[2]}` : lookalike(name, own.keys());
  const hint = namesake ? ` It is a ${kindOf(namesake)}.` : meant ? ` Did you mean '${meant}'?` : '';
  const data = wanted.startsWith('place') && use.indices.length === 0 ? { missingPlace: name } : undefined;
  return problem('unknown-name', `There is no ${wanted} named '${name}'.${hint}`, nameSpan(use), data);
}

/** Whether the use is in a `when`, a guard or a requirement, and outside any index or range. */
function canBePlace(use: Use): boolean {
  for (let node: AstNode = use; node.$containerProperty !== 'indices'; node = node.$container!) {
    const parent = node.$container!;
    if (['Transition', 'Guard', 'Requirement'].includes(parent.$type)) return true;
    if (['Arc', 'Branch', 'Constant', 'IndexRange', 'Place', 'Variable'].includes(parent.$type)) break;
  }
  return false;
}

/** Whether the use is between the brackets of a `guard[...]`. */
function selectsInstance(use: Use): boolean {
  let node: AstNode = use;
  while (node.$container && node.$container.$type !== 'Guard') node = node.$container;
  return node.$containerProperty === 'indices';
}

function lookalike(name: string, names: Iterable<string>): string | undefined {
  const folded = name.normalize().toLowerCase();
  for (const other of names) {
    if (Math.abs(other.length - name.length) <= 2 && other.normalize().toLowerCase() === folded) return other;
  }
  return undefined;
}

function duplicate(declaration: Declaration, first: Declaration): Problem {
  const message = `There is already a ${kindOf(first)} named '${first.name}'.`;
  return problem('duplicate-name', message, nameSpan(declaration), { first: nameSpan(first) });
}

function dimensions(declaration: Declaration): number {
  return 'indices' in declaration ? declaration.indices.length : 0;
}

function wrongIndexCount(declaration: Declaration, given: number): string {
  const indices = (count: number): string => (count === 1 ? '1 index' : `${count || 'no'} indices`);
  return `'${declaration.name}' is declared with ${indices(dimensions(declaration))}, but here it has ${indices(given)}.`;
}
