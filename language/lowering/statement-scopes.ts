import type * as ast from '../generated/ast.js';
import type { Condition } from '../model/condition.js';
import type { Span } from '../problem.js';
import type { Scope } from '../scope.js';
import type { StatementScope } from '../source-map.js';
import type { Environment, Unit } from './environment.js';
import type { Attempt } from './faults.js';
import type { Resolver } from './resolver.js';

type Arguments = Omit<StatementScope, 'statement' | 'unit'>;

/** Tells what variables and parameters stand for around a statement. What is the same for a unit is shared. */
export class StatementScopes {
  private readonly known = new Map<Unit | undefined, { given: Arguments; outer: readonly StatementScope[] }>();
  private readonly declared = new Map<ast.Module | undefined, readonly string[]>([[undefined, []]]);

  constructor(
    private readonly scope: Scope,
    private readonly resolver: Resolver,
    private readonly attempt: Attempt,
  ) {}

  around(statement: Span, environment: Environment): StatementScope[] {
    const { unit } = environment;
    if (!this.known.has(unit)) {
      const outer = unit ? this.around(unit.outer.spanOf(unit.declaration.$container), unit.outer) : [];
      this.known.set(unit, { given: this.argumentsOf(unit), outer });
    }
    const { given, outer } = this.known.get(unit)!;
    const variables = environment.variables();
    const numbers = variables.length === 0 ? given.numbers : { ...given.numbers, ...Object.fromEntries(variables) };
    return [{ statement, unit: unit?.path ?? [], ...given, numbers }, ...outer];
  }

  private argumentsOf(unit: Unit | undefined): Arguments {
    const numbers = new Map<string, number>();
    const places = new Map<string, number>();
    const conditions = new Map<string, Condition>();
    for (const parameter of unit?.module.parameters ?? []) {
      const value = parameter.kind !== 'transition' && this.attempt(() => this.resolver.valueOf(parameter, unit));
      if (!value) continue;
      if (value.kind !== 'linear') conditions.set(parameter.name, value);
      else if (value.isPlace) places.set(parameter.name, value.terms[0].place);
      else numbers.set(parameter.name, value.offset);
    }
    return {
      numbers: Object.fromEntries(numbers),
      places: Object.fromEntries(places),
      conditions: Object.fromEntries(conditions),
      declared: this.declaredIn(unit?.module),
    };
  }

  private declaredIn(module: ast.Module | undefined): readonly string[] {
    const { value, unit } = this.scope.namesIn(module);
    if (!this.declared.has(module)) this.declared.set(module, [...value.keys(), ...unit.keys()]);
    return this.declared.get(module)!;
  }
}
