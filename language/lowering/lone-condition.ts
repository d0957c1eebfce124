import type * as ast from '../generated/ast.js';
import type { Condition } from '../model/condition.js';
import { instanceOf } from '../names.js';
import type { Problem } from '../problem.js';
import type { Value } from '../source-map.js';
import { spanOf } from '../syntax/tree.js';
import { Environment } from './environment.js';
import { Evaluator, placeValue, refuseIfConstant } from './evaluator.js';
import { extentOf } from './extent.js';
import { ClauseFault, Runaway } from './faults.js';
import type { ParsedNet } from './lower.js';

const knownValues = new WeakMap<ParsedNet, ReadonlyMap<string, Value>>();

/** Lowers an expression from outside the net's files, against the names that the net shows. */
export function lowerCondition(expression: ast.Expression, parsed: ParsedNet): Condition | Problem {
  const values = valuesOf(parsed);
  const familyOf = (use: ast.Reference, environment: Environment): string =>
    (use.unit ? `${nameOf(use.unit, environment)}.` : '') + use.target.$refText;
  const nameOf = (use: ast.Reference, environment: Environment): string =>
    instanceOf(familyOf(use, environment), evaluator.indices(use.indices, environment)).name;

  const evaluator: Evaluator = new Evaluator((use, environment) => {
    const name = nameOf(use, environment);
    const value = values.get(name);
    if (!value) {
      const family = `${familyOf(use, environment)}[`;
      const code = [...values.keys()].some((known) => known.startsWith(family)) ? 'index-out-of-range' : 'unknown-name';
      return environment.refuse(code, `There is no place or constant named '${name}'.`, spanOf(use));
    }
    const isFixed = value.kind === 'linear' ? value.terms.length === 0 : value.kind === 'constant';
    if (!isFixed) refuseIfConstant(`'${name}' does`, use, environment);
    environment.spend(extentOf(value).size, use);
    return value;
  });
  try {
    return evaluator.condition(expression, new Environment());
  } catch (error) {
    if (error instanceof ClauseFault || error instanceof Runaway) return error.problem!;
    throw error;
  }
}

function valuesOf(parsed: ParsedNet): ReadonlyMap<string, Value> {
  if (!knownValues.has(parsed)) {
    const values = new Map(parsed.source?.definitions.map(({ name, value }) => [name, value]));
    parsed.net?.places.forEach(({ name }, place) => values.set(name, placeValue(place)));
    knownValues.set(parsed, values);
  }
  return knownValues.get(parsed)!;
}
