/** Where a statement may stand, and which guards a declaration may have. */
import type * as ast from '../generated/ast.js';
import type { ProblemFix } from '../problem.js';
import { locate, type Program, type ProgramFile } from '../program.js';
import { nameSpan, spanOf, tokenSpan } from '../syntax/tree.js';
import { controllableEdit } from '../editing/token-edits.js';
import { wrongIndexCount } from './names.js';
import type { Report } from './report.js';

const TOP_LEVEL_ONLY: Partial<Record<ast.Statement['$type'], string>> = {
  NetName: 'net',
  Import: 'import',
  Module: 'module',
  Constants: 'const',
};

export function checkStatements({ tree, text }: ProgramFile, program: Program, report: Report): void {
  let netName: ast.NetName | undefined;

  const checkAll = (statements: readonly ast.Statement[], within?: 'block' | 'module'): void => {
    for (const statement of statements) {
      const keyword = TOP_LEVEL_ONLY[statement.$type];
      if (within && keyword && !(within === 'module' && keyword === 'const')) {
        report(
          statement,
          'misplaced-statement',
          `'${keyword}' cannot stand inside a ${within}.`,
          tokenSpan(statement, 0),
        );
      } else if (statement.$type === 'NetName') {
        checkNetName(statement);
      } else if (statement.$type === 'Transitions') {
        checkGuards(statement);
      } else if (statement.$type === 'For' || statement.$type === 'Module') {
        checkAll(statement.body.statements, statement.$type === 'For' ? 'block' : 'module');
      } else if (statement.$type === 'If') {
        for (const { body } of statement.branches) checkAll(body.statements, 'block');
        checkAll(statement.otherwise?.statements ?? [], 'block');
      }
    }
  };

  const checkNetName = (statement: ast.NetName): void => {
    netName ??= statement;
    if (netName === statement) return;
    const first = locate(program, netName, nameSpan(netName));
    report(statement, 'duplicate-name', `The net is already named '${netName.name}'.`, nameSpan(statement), { first });
  };

  const checkGuards = (statement: ast.Transitions): void => {
    const [transition] = statement.transitions;
    let plain: ast.Guard | undefined;
    for (const guard of statement.guards) {
      if (statement.control === 'uncontrollable') {
        const message = `'${transition.name}' is uncontrollable, so no guard can hold it back. For a condition of the plant, write 'when'.`;
        report(guard, 'guard-uncontrollable', message, undefined, { fixes: uncontrollableGuardFixes(guard, text) });
      } else if (guard.indices.length > 0) {
        if (statement.transitions.length > 1) {
          report(
            guard,
            'index-count',
            `After several transitions, name the one to guard: 'guard ${transition.name}[1]: ...'.`,
          );
        } else if (guard.indices.length !== transition.indices.length) {
          report(guard, 'index-count', wrongIndexCount(transition, guard.indices.length));
        }
      } else if (plain) {
        const message = `'${transition.name}' already has a guard. Join the conditions with 'and'.`;
        report(guard, 'guard-duplicate', message, undefined, { first: locate(program, plain) });
      } else {
        plain = guard;
      }
    }
  };

  checkAll(tree.statements);
}

function uncontrollableGuardFixes(guard: ast.Guard, text: string): ProblemFix[] {
  const statement = guard.$container;
  const names = statement.transitions.map(({ name }) => `'${name}'`).join(', ');
  const family = statement.transitions.some(({ indices }) => indices.length > 0) ? 'every instance of ' : '';
  const makeControllable = {
    title: `Make ${family}${names} controllable`,
    edits: [controllableEdit(text, tokenSpan(statement, 0))],
  };
  if (guard.indices.length > 0 || guard !== statement.guards[0] || statement.alternatives.length > 1)
    return [makeControllable];

  const keyword = tokenSpan(guard, 0);
  const when = statement.alternatives[0]?.when;
  if (!when) {
    const edits = [{ span: keyword, text: statement.alternatives.length === 0 ? ': when' : 'when' }];
    return [{ title: "Change to 'when'", edits }, makeControllable];
  }
  const brackets = [when, guard.condition].filter(isLooserThanAnd).flatMap((condition) => {
    const { start, end } = spanOf(condition);
    return [
      { span: { start, end: start }, text: '(' },
      { span: { start: end, end }, text: ')' },
    ];
  });
  return [{ title: "Add it to the 'when'", edits: [...brackets, { span: keyword, text: 'and' }] }, makeControllable];
}

function isLooserThanAnd(condition: ast.Expression): boolean {
  return (
    condition.$type === 'Chain' && condition.operators.some((operator) => operator === 'or' || operator === 'implies')
  );
}
