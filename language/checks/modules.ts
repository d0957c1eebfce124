/** A unit's arguments fit its module, and no module holds a unit of itself. */
import type * as ast from '../generated/ast.js';
import { quoteName } from '../names.js';
import { routeThrough } from '../problem.js';
import type { Program } from '../program.js';
import { FileIndex, kindOf, type Scope } from '../scope.js';
import type { Report } from './report.js';

/** Returns whether every unit has its module. */
export function checkModules({ files, scope }: Program, report: Report): boolean {
  const declarations = files.flatMap(({ tree }) => FileIndex.of(tree).declarations);
  const units = declarations.filter((declaration) => declaration.$type === 'Unit');
  for (const unit of units) checkArguments(unit, scope, report);
  checkNoRecursion(
    declarations.filter((declaration) => declaration.$type === 'Module'),
    scope,
    report,
  );
  return units.every((unit) => scope.moduleOf(unit));
}

function checkArguments(unit: ast.Unit, scope: Scope, report: Report): void {
  const module = scope.moduleOf(unit);
  if (!module) return;
  const { parameters } = module;
  if (unit.arguments.length !== parameters.length) {
    const wanted = parameters.length === 1 ? '1 argument' : `${parameters.length || 'no'} arguments`;
    const list = parameters.map(({ kind, name }) => `${kind} ${quoteName(name)}`).join(', ');
    const message = `'${module.name}' takes ${wanted}${list && ` (${list})`}, but gets ${unit.arguments.length || 'none'} here.`;
    return report(unit.module, 'wrong-arguments', message);
  }
  parameters.forEach(({ kind, name }, at) => {
    if (kind !== 'place' && kind !== 'transition') return;
    const argument = unit.arguments[at];
    const declaration = argument.$type === 'Reference' ? scope.declarationsOf(argument)[0] : undefined;
    if (argument.$type === 'Reference' && (!declaration || kindOf(declaration) === kind)) return;
    const given = declaration ? `'${declaration.name}' is a ${kindOf(declaration)}` : 'this is an expression';
    report(argument, 'wrong-arguments', `'${module.name}' needs a ${kind} for '${name}', but ${given}.`);
  });
}

/** Reports the first cycle. The search keeps its own stack: chains can be long. */
function checkNoRecursion(modules: readonly ast.Module[], scope: Scope, report: Report): void {
  const path: { module: ast.Module; pending: ast.Unit[] }[] = [];
  const depthOf = new Map<ast.Module, number | 'done'>();
  const enter = (module: ast.Module): void => {
    depthOf.set(module, path.length);
    path.push({ module, pending: [...scope.namesIn(module).unit.values()].flat().reverse() as ast.Unit[] });
  };

  for (const root of modules) {
    if (!depthOf.has(root)) enter(root);
    while (path.length > 0) {
      const { module, pending } = path.at(-1)!;
      const unit = pending.pop();
      if (!unit) {
        depthOf.set(module, 'done');
        path.pop();
        continue;
      }
      const used = scope.moduleOf(unit);
      const depth = used ? depthOf.get(used) : 'done';
      if (depth === undefined) enter(used!);
      else if (depth !== 'done') {
        const route = routeThrough(path.slice(depth + 1).map((step) => step.module));
        return report(unit.module, 'cyclic-module', `'${used!.name}' holds a unit of itself${route}.`);
      }
    }
  }
}
