import type * as ast from '../generated/ast.js';
import type { ParsedNet } from '../parse.js';
import { ProblemList } from '../problem.js';
import { FileScope } from '../scope.js';
import type { SyntaxResult } from '../syntax/parser.js';
import { checkNames } from './check-names.js';
import { checkOverrides, constantsOf, defineConstants, type Overrides } from './constants.js';
import { Evaluator } from './evaluator.js';
import { NetBuilder } from './net-builder.js';
import { attemptsInto, Runaway } from './refusal.js';

/** Validates a syntax tree and turns it into a net. Syntax errors come alone: they would cause false reports. */
export function lower(syntax: SyntaxResult<ast.NetFile>, overrides: Overrides): ParsedNet {
  if (syntax.problems.length > 0) return { problems: syntax.problems };
  const scope = FileScope.of(syntax.value);
  const badOverrides = checkOverrides(scope, overrides);
  if (badOverrides.length > 0) return { problems: badOverrides };

  const problems = new ProblemList();
  checkNames(syntax.value, scope, problems);
  const early = problems.inTextOrder();
  if (early.some(({ code }) => code === 'input-too-large')) return { problems: early };

  const attempt = attemptsInto(problems);
  const evaluator = new Evaluator((name) => scope.values.get(name)?.[0].$type === 'Place');
  try {
    defineConstants(scope, overrides, evaluator, attempt);
    const { net, source } = new NetBuilder(evaluator, attempt).build(syntax.value);
    if (problems.isEmpty) {
      const constants = constantsOf(scope).map(({ name }) => ({ name, value: evaluator.numbers.get(name)! }));
      return { problems: [], net, source: { ...source, constants } };
    }
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    if (error.problem) problems.add(error.problem);
  }
  return { problems: problems.inTextOrder() };
}
