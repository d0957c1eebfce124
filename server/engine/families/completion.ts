import { evaluate, summandsOf, type Arithmetic } from '../../../language/model/arithmetic.js';
import type { Condition } from '../../../language/model/condition.js';
import { stepsOf, type NameStep } from '../../../language/model/net.js';
import type { Exception, NameTemplate, Template } from '../../../language/model/template.js';
import type { FamilyGuard } from '../results.js';
import { exactly, fit } from './fit.js';
import { FILE_SCOPE, Instance } from './instance.js';
import { instantiate } from './instantiate.js';
import { indicesOf, outlineKey, withIndices } from './place-patterns.js';
import type { Found } from './template-search.js';
import type { Variant } from './variant.js';

/** A family's guard, and what it comes to for each transition of the present net. */
export interface Solved {
  readonly guard: FamilyGuard;
  readonly conditions: ReadonlyMap<number, Condition>;
  readonly cost: number;
  readonly isPlain: boolean;
}

/** A guard in the names of the file for one instance of each variant, if possible in the shape of `rule`. */
type SearchAlone = (counterparts: readonly Instance[], rule: Template) => Solved | undefined;

const EXCEPTION_COST = 1;
const ODD_EXCEPTION_COST = 4;
const MAX_EXCEPTIONS = 4;
/** More than these read worse than a test of the loop variables. */
const FEW_EXCEPTIONS = 2;

/** Adds the exceptions that a template needs, and finds out in which variants the clauses, as written, are exact. */
export class Completion {
  /** The present net comes last in `instances`. */
  constructor(
    private readonly instances: ReadonlyMap<Variant, readonly Instance[]>,
    private readonly present: Variant,
    private readonly searchAlone: SearchAlone,
  ) {}

  /** Undefined if it is not exact on the present net, even with exceptions. */
  complete(found: Found): Solved | undefined {
    const { template, behindEdges } = found;
    const bare = this.withExceptions(template, found);
    const hasFewExceptions = isUniversal(bare) && bare.guard.exceptions.length <= FEW_EXCEPTIONS;
    if (hasFewExceptions || JSON.stringify(behindEdges) === JSON.stringify(template)) return bare;
    return better(this.withExceptions(behindEdges, found), bare);
  }

  /** Gives the few instances that `guard` does not suit guards of their own. */
  private withExceptions(guard: Template, { cost, isPlain }: Found): Solved | undefined {
    const { present } = this;
    const ownMisfits = this.misfits(guard, present);
    if (ownMisfits.length > MAX_EXCEPTIONS) return undefined;
    const misfits = [...this.instances.keys()]
      .map((variant) => (variant === present ? ownMisfits : this.misfits(guard, variant)))
      .filter(({ length }) => length === ownMisfits.length);
    const exceptions: Exception[] = [];
    let arePlain = true;
    if (ownMisfits.length > 0) {
      const most = Math.max(...misfits.map(([{ variant }]) => this.instances.get(variant)!.length));
      if (most - ownMisfits.length < Math.max(2, ownMisfits.length)) return undefined;
      for (const position of ownMisfits.keys()) {
        const found = this.exceptionFor(
          misfits.map((instances) => instances[position]),
          guard,
        );
        if (!found) return undefined;
        exceptions.push(found.exception);
        arePlain &&= found.isPlain;
      }
    }

    const conditions = this.conditionsIn(present, guard, exceptions);
    const others = [...this.instances.keys()].filter((variant) => variant !== present);
    const exact = others.filter((variant) => this.conditionsIn(variant, guard, exceptions));
    if (!conditions) return undefined;
    return {
      guard: {
        transitions: [...conditions.keys()],
        template: guard,
        exceptions,
        alsoExactFor: exact.map(({ changed }) => changed),
        notExactFor: others.filter((variant) => !exact.includes(variant)).map(({ changed }) => changed),
      },
      conditions,
      cost: cost + (arePlain ? EXCEPTION_COST : ODD_EXCEPTION_COST) * exceptions.length,
      isPlain: isPlain && arePlain,
    };
  }

  private misfits(guard: Template, variant: Variant): Instance[] {
    const instances = this.instances.get(variant)!;
    const exact = exactConditions(
      variant,
      instances.map((instance) => [instance, guard]),
    );
    return instances.filter(({ transition }) => !exact.has(transition));
  }

  /** `counterparts` has one instance of each of some variants, that of the present net last. */
  private exceptionFor(
    counterparts: readonly Instance[],
    rule: Template,
  ): { exception: Exception; isPlain: boolean } | undefined {
    const own = counterparts.at(-1)!;
    const alike = counterparts.filter((other) => outlineKey(nameOf(other)) === outlineKey(nameOf(own)));
    const ownIndices = indicesOf(nameOf(own));
    const indices = ownIndices.map((index, position) => {
      const cases = alike.map((other) =>
        exactly(other.variant.expansion.constants, indicesOf(nameOf(other))[position]),
      );
      const fitted = fit(cases);
      return fitted !== undefined && isNearName(fitted) ? fitted : index;
    });
    const name = withIndices(nameOf(own), indices);
    const named = [...this.instances.values()].flatMap(
      (instances) => instances.find((other) => isNamed(other, name)) ?? [],
    );
    const exception = (template: Template): Exception => ({ transition: own.transition, name, template });
    if (!named.some(({ needsGuard }) => needsGuard)) {
      return { exception: exception({ kind: 'constant', value: true }), isPlain: true };
    }
    const solved = this.searchAlone(named, rule);
    return solved && { exception: exception(solved.guard.template), isPlain: solved.isPlain };
  }

  /** What the written clauses would come to, if that is valid and exact for every instance. */
  private conditionsIn(
    variant: Variant,
    guard: Template,
    exceptions: readonly Exception[],
  ): Map<number, Condition> | undefined {
    const unused = new Set(exceptions);
    const written = this.instances.get(variant)!.map((instance): [Instance, Template] => {
      const exception = exceptions.find(({ name }) => isNamed(instance, name));
      if (!exception) return [instance, guard];
      unused.delete(exception);
      return [new Instance(variant, { transition: instance.transition, scope: FILE_SCOPE }), exception.template];
    });
    const conditions = exactConditions(variant, written);
    return unused.size === 0 && conditions.size === written.length ? conditions : undefined;
  }
}

/** Exact in every variant. */
export function isUniversal(solved: Solved | undefined): solved is Solved & { readonly isUniversal: true } {
  return solved?.guard.notExactFor.length === 0;
}

/** The one that is exact in more variants, or else the cheaper. */
export function better(a: Solved | undefined, b: Solved | undefined): Solved | undefined {
  if (!a || !b) return a ?? b;
  const lead = a.guard.alsoExactFor.length - b.guard.alsoExactFor.length || b.cost - a.cost;
  return lead >= 0 ? a : b;
}

/** By transition, what its template comes to, where that is valid and exact. */
function exactConditions(
  variant: Variant,
  written: readonly (readonly [Instance, Template])[],
): Map<number, Condition> {
  const conditions = new Map<number, Condition>();
  for (const [{ transition, names }, template] of written) {
    const condition = instantiate(template, names);
    if (condition) conditions.set(transition, condition);
  }
  for (const transition of variant.inexactAmong(conditions)) conditions.delete(transition);
  return conditions;
}

/** A number, or a name and a number: `1`, `N`, `N - 1`. */
function isNearName(value: Arithmetic): boolean {
  const { names } = summandsOf([value]);
  return names.length <= 1 && names.every(({ sign, value: name }) => sign > 0 && typeof name === 'string');
}

function nameOf({ variant, transition }: Instance): readonly NameStep[] {
  return stepsOf(variant.expansion.net.transitions[transition]);
}

function isNamed(instance: Instance, name: NameTemplate): boolean {
  const { constants } = instance.variant.expansion;
  const indices = indicesOf(nameOf(instance));
  return (
    outlineKey(nameOf(instance)) === outlineKey(name) &&
    indicesOf(name).every((index, position) => evaluate(index, constants) === indices[position])
  );
}
