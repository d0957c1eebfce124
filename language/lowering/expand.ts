import type * as ast from '../generated/ast.js';
import { MAX_NESTING } from '../limits.js';
import type { Program } from '../program.js';
import { nameSpan } from '../syntax/tree.js';
import type { Environment, Unit } from './environment.js';
import type { Attempt } from './faults.js';
import type { Resolver } from './resolver.js';

type Plain = Exclude<ast.Statement, ast.For | ast.If | ast.Units | ast.Import | ast.Module>;

/** A statement as one round of its loops, in one unit, has it. */
export interface Run<Statement extends Plain = Plain> {
  readonly statement: Statement;
  readonly environment: Environment;
}

/** Writes imports, loops, branches and units out, each in its place. */
export function expand(
  program: Program,
  root: Environment,
  resolver: Resolver,
  attempt: Attempt,
): { runs: Run[]; units: Unit[] } {
  const { evaluator } = resolver;
  const runs: Run[] = [];
  const units: Unit[] = [];

  const expandAll = (statements: readonly ast.Statement[], environment: Environment, depth: number): void => {
    for (const statement of statements) {
      environment.spend(1, statement);
      if (statement.$type === 'For') {
        const body = statement.body.statements;
        attempt(() =>
          evaluator.forEach(statement.variables, environment, (inner) => expandAll(body, inner, depth + 1)),
        );
      } else if (statement.$type === 'If') {
        expandAll(
          attempt(() => evaluator.takenBlock(statement, environment))?.statements ?? [],
          environment,
          depth + 1,
        );
      } else if (statement.$type === 'Units') {
        for (const declaration of statement.units) attempt(() => expandUnits(declaration, environment, depth + 1));
      } else if (statement.$type === 'Import') {
        const file = program.imports.get(statement);
        if (file) expandAll(file.tree.statements, root.atTopOf(file.spanFile), depth);
      } else if (statement.$type !== 'Module') {
        runs.push({ statement, environment });
      }
    }
  };

  const expandUnits = (declaration: ast.Unit, environment: Environment, depth: number): void => {
    if (depth > MAX_NESTING) {
      environment.refuse(
        'nesting-too-deep',
        `Units and blocks are nested more than ${MAX_NESTING} deep.`,
        nameSpan(declaration),
      );
    }
    for (const unit of resolver.unitsOf(declaration, environment)) {
      units.push(unit);
      expandAll(unit.module.body.statements, resolver.topAround(unit.module, unit), depth);
    }
  };

  expandAll(program.root.tree.statements, root, 0);
  return { runs, units };
}
