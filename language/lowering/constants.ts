import type * as ast from '../generated/ast.js';
import { MAX_BOUND } from '../model/condition.js';
import { grouped, problem, type Problem } from '../problem.js';
import type { FileScope } from '../scope.js';
import { forEachNode, nameSpan } from '../syntax/tree.js';
import type { Evaluator } from './evaluator.js';
import { refuse, type Attempt } from './refusal.js';

export type Overrides = ReadonlyMap<string, number>;

export function constantsOf(scope: FileScope): ast.Constant[] {
  return [...scope.values.values()].map(([first]) => first).filter((first) => first.$type === 'Constant');
}

export function checkOverrides(scope: FileScope, overrides: Overrides): Problem[] {
  return [...overrides].flatMap(([name, value]) => {
    const [declaration] = scope.values.get(name) ?? [];
    if (declaration?.$type !== 'Constant') {
      const names = constantsOf(scope).map((constant) => `'${constant.name}'`);
      const known = names.length > 0 ? `It has ${names.slice(0, 10).join(', ')}.` : 'It has none.';
      return problem('unknown-constant', `The net has no constant named '${name}' to set. ${known}`, {
        start: 0,
        end: 0,
      });
    }
    if (Number.isInteger(value) && Math.abs(value) <= MAX_BOUND) return [];
    const message = `'${name}' must be set to a whole number of at most ${grouped(MAX_BOUND)} in size.`;
    return problem('number-too-large', message, nameSpan(declaration));
  });
}

/** Gives each constant its value after those it uses. The search keeps its own stack: chains can be long. */
export function defineConstants(scope: FileScope, overrides: Overrides, evaluator: Evaluator, attempt: Attempt): void {
  const path: { constant: ast.Constant; pending: ast.Constant[] }[] = [];
  const depthOf = new Map<ast.Constant, number>();
  const enter = (constant: ast.Constant): void => {
    evaluator.numbers.set(constant.name, undefined);
    depthOf.set(constant, path.push({ constant, pending: constantsUsedBy(constant) }) - 1);
  };
  const refuseCycle = (depth: number): never => {
    const { constant } = path[depth];
    const through = path.slice(depth + 1, depth + 6).map((step) => `'${step.constant.name}'`);
    const route = through.length > 0 ? `, through ${through.join(', ')}${path.length > depth + 6 ? ', …' : ''}` : '';
    return refuse('cyclic-constant', `'${constant.name}' is defined in terms of itself${route}.`, nameSpan(constant));
  };

  for (const root of constantsOf(scope)) {
    if (!evaluator.numbers.has(root.name)) enter(root);
    while (path.length > 0) {
      const { constant, pending } = path.at(-1)!;
      const used = pending.pop();
      if (!used) {
        const written = attempt(() => evaluator.constant(constant.value, 'A constant'));
        evaluator.numbers.set(constant.name, overrides.get(constant.name) ?? written);
        depthOf.delete(constant);
        path.pop();
      } else if (depthOf.has(used)) {
        attempt(() => refuseCycle(depthOf.get(used)!));
      } else if (!evaluator.numbers.has(used.name)) {
        enter(used);
      }
    }
  }
}

function constantsUsedBy(constant: ast.Constant): ast.Constant[] {
  const used: ast.Constant[] = [];
  forEachNode(constant.value, (node) => {
    const declaration = node.$type === 'ValueReference' ? node.target.ref : undefined;
    if (declaration?.$type === 'Constant') used.push(declaration);
  });
  return used;
}
