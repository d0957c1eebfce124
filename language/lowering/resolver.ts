import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { MAX_NESTING } from '../limits.js';
import type { Named } from '../model/net.js';
import { instanceOf } from '../names.js';
import type { Span } from '../problem.js';
import type { Program } from '../program.js';
import { kindOf, moduleAround, type Namespace } from '../scope.js';
import type { Value } from '../source-map.js';
import { nameSpan, spanOf, type Declaration } from '../syntax/tree.js';
import { ElementTable } from './element-table.js';
import { fullName, namedIn, type Environment, type Unit } from './environment.js';
import { Evaluator, numberValue, placeValue, refuseIfConstant } from './evaluator.js';
import { extentOf, type Extent } from './extent.js';
import { ClauseFault, type Attempt } from './faults.js';
import { LazyRunner, type Lazy } from './lazy.js';

/** A bracket holds at most an `or`, an `and` and a `not`. */
const MAX_DEFINITION_DEPTH = 3 * MAX_NESTING;

/** A place or a transition of the net, and where it is used. */
export interface Element {
  readonly index: number;
  readonly references: Span[];
}

interface Defined extends Extent {
  readonly value: Value;
}

/** A named expression. Where a constant is needed it is read apart, as the places may not be known yet. */
type Meaning = (constantRole: string | undefined) => Lazy<Defined>;

/** Finds what a name stands for in one run of a statement. Its faults are silent where the checks have told them. */
export class Resolver {
  readonly evaluator = new Evaluator((use, environment) => this.value(use, environment));
  readonly places = new ElementTable<Element>('place');
  readonly transitions = new ElementTable<Element>('transition');

  private readonly runner: LazyRunner;
  private readonly meanings = new PerUnit<Meaning>();
  private readonly definitions = new PerUnit<Lazy<ElementTable<Meaning>>>();
  private readonly units = new PerUnit<Lazy<ElementTable<Unit>>>();

  constructor(
    private readonly program: Program,
    private readonly root: Environment,
    private readonly overrides: ReadonlyMap<string, number>,
    private readonly attempt: Attempt,
  ) {
    this.runner = new LazyRunner(attempt);
  }

  /** At the top of the file or of the module that holds the node. */
  topAround(node: AstNode, unit: Unit | undefined): Environment {
    return this.root.atTopOf(this.program.fileOf(node).spanFile, unit);
  }

  place(use: ast.Reference, environment: Environment): number {
    const { unit, declaration } = this.find(use, 'value', environment);
    if (kindOf(declaration) !== 'place') throw new ClauseFault();
    refuseIfConstant(`'${use.target.$refText}' is a place`, use, environment);
    const span = environment.spanOf(use);
    let place: number;
    if (declaration.$type === 'Parameter') {
      place = this.argumentPlace(declaration, unit!);
    } else {
      const found = this.places.get(this.wanted(use, unit, environment), use, environment);
      found.references.push(span);
      place = found.index;
    }
    environment.mentions?.push({ place, span });
    return place;
  }

  /** One transition, or all of a family that is named without indices. */
  transitionsOf(use: ast.Reference, environment: Environment): number[] {
    const { unit, declaration } = this.find(use, 'transition', environment);
    if (declaration.$type === 'Parameter') {
      const argument = argumentFor(declaration, unit!);
      if (argument.$type !== 'Reference') throw new ClauseFault();
      environment.spend(1, use);
      return this.transitionsOf(argument, unit!.outer);
    }
    const wanted = this.wanted(use, unit, environment);
    const family = wanted.instance || this.transitions.find(wanted) ? [] : this.transitions.membersOf(wanted.name);
    const found = family.length > 0 ? family : [this.transitions.get(wanted, use, environment)];
    environment.spend(found.length, use);
    const span = environment.spanOf(use);
    for (const { references } of found) references.push(span);
    return found.map(({ index }) => index);
  }

  /** The value of a constant, or of the argument for any parameter but a transition. */
  valueOf(declaration: ast.Constant | ast.Parameter, unit: Unit | undefined): Value {
    return this.runner.resultOf(this.meaningOf(declaration, unit)(undefined)).value;
  }

  /** What one run of a `define` declares. */
  definedBy(definition: ast.Definition, environment: Environment): { name: string; value: Value } {
    const { unit } = environment;
    const wanted = namedIn(unit, definition.name, this.evaluator.indices(definition.indices, environment));
    const meaning = this.definitionsLike(definition, unit).find(wanted)!;
    return { name: wanted.name, value: this.runner.resultOf(meaning(undefined)).value };
  }

  /** The units that one run of their declaration makes. */
  unitsOf(declaration: ast.Unit, environment: Environment): Unit[] {
    const table = this.unitsLike(declaration, environment.unit);
    const family = fullName(environment.unit, declaration.name);
    return this.evaluator
      .instances(declaration, environment)
      .map((indices) => table.find(instanceOf(family, indices))!);
  }

  private value(use: ast.Reference, environment: Environment): Value {
    const { unit, declaration } = this.find(use, 'value', environment);
    if (kindOf(declaration) === 'place') return placeValue(this.place(use, environment));
    const meaning =
      declaration.$type === 'Definition'
        ? this.definitionsLike(declaration, unit).get(this.wanted(use, unit, environment), use, environment)
        : this.meaningOf(declaration as ast.Constant | ast.Parameter, unit);
    const { value, size } = this.runner.resultOf(meaning(environment.constantRole));
    environment.spend(size, use);
    return value;
  }

  private find(
    use: ast.Reference,
    namespace: Namespace,
    environment: Environment,
  ): { unit?: Unit; declaration: Declaration } {
    const { scope } = this.program;
    const declaration = scope.declarationsOf(use).at(0);
    if (!declaration || declaration.$type === 'Variable') throw new ClauseFault();
    if (!use.unit) return { unit: moduleAround(declaration) && environment.unit, declaration };

    const outer = this.find(use.unit, 'unit', environment);
    const units = this.unitsLike(outer.declaration as ast.Unit, outer.unit);
    const unit = units.get(this.wanted(use.unit, outer.unit, environment), use.unit, environment);
    const name = use.target.$refText;
    const member = scope.namesIn(unit.module)[namespace].get(name)?.[0];
    if (member && member.$type !== 'Parameter') return { unit, declaration: member };
    const message = `'${unit.name}' is a unit of '${unit.module.name}', which declares no '${name}'.`;
    return environment.refuse('unknown-name', message, nameSpan(use));
  }

  private wanted(use: ast.Reference, unit: Unit | undefined, environment: Environment): Named {
    return instanceOf(fullName(unit, use.target.$refText), this.evaluator.indices(use.indices, environment));
  }

  private argumentPlace(parameter: ast.Parameter, unit: Unit): number {
    const value = this.valueOf(parameter, unit);
    if (value.kind !== 'linear' || !value.isPlace) throw new ClauseFault();
    return value.terms[0].place;
  }

  private meaningOf(declaration: ast.Constant | ast.Parameter, unit: Unit | undefined): Meaning {
    return this.meanings.get(unit, declaration, () => {
      const { evaluator } = this;
      const name = fullName(unit, declaration.name);
      if (declaration.$type === 'Constant') {
        return this.meaning(
          name,
          declaration,
          nameSpan(declaration),
          this.topAround(declaration, unit),
          (environment) => {
            const written = (): number => evaluator.constant(declaration.value, 'A constant', environment);
            const override = unit ? undefined : this.overrides.get(name);
            if (override !== undefined) this.attempt(written);
            return numberValue(override ?? written());
          },
        );
      }
      const argument = argumentFor(declaration, unit!);
      return this.meaning(name, declaration, spanOf(argument), unit!.outer, (environment) => {
        if (declaration.kind === 'condition') return evaluator.condition(argument, environment);
        if (declaration.kind !== 'const') return evaluator.value(argument, environment);
        return numberValue(evaluator.constant(argument, `The argument for '${declaration.name}'`, environment));
      });
    });
  }

  private meaning(
    name: string,
    declaration: Declaration,
    span: Span,
    environment: Environment,
    evaluate: (environment: Environment) => Value,
  ): Meaning {
    const isConstant = kindOf(declaration) === 'constant';
    const lazy = (constantRole: string | undefined): Lazy<Defined> => ({
      name,
      span,
      environment,
      cycleCode: isConstant ? 'cyclic-constant' : 'cyclic-definition',
      work: () => {
        const value = evaluate(environment.withRole(constantRole));
        const extent = extentOf(value);
        if (extent.depth <= MAX_DEFINITION_DEPTH) return { value, ...extent };
        const message = `With the definitions that it uses written out, '${name}' is nested more than ${MAX_NESTING} deep.`;
        return environment.refuse('nesting-too-deep', message, span);
      },
    });
    const free = lazy(undefined);
    let fixed: Lazy<Defined> | undefined;
    return (constantRole) => (isConstant || constantRole === undefined ? free : (fixed ??= lazy(constantRole)));
  }

  private definitionsLike(definition: ast.Definition, unit: Unit | undefined): ElementTable<Meaning> {
    return this.family(this.definitions, definition, unit, (declaration, environment, table) => {
      environment.countElements(1, declaration);
      const named = namedIn(unit, declaration.name, this.evaluator.indices(declaration.indices, environment));
      const span = nameSpan(declaration);
      const meaning = this.meaning(named.name, declaration, span, environment, (inner) =>
        this.evaluator.value(declaration.value, inner),
      );
      table.declare(named, meaning, span, environment);
    });
  }

  private unitsLike(like: ast.Unit, around: Unit | undefined): ElementTable<Unit> {
    return this.family(this.units, like, around, (declaration, outer, table) => {
      const module = this.program.scope.moduleOf(declaration)!;
      const instances = this.evaluator.instances(declaration, outer);
      outer.countElements(instances.length, declaration);
      for (const indices of instances) {
        const named = namedIn(around, declaration.name, indices);
        const path = named.path ?? [{ name: declaration.name, indices }];
        const unit = { name: named.name, path, declaration, module, outer };
        table.declare(named, unit, nameSpan(declaration), outer);
      }
    });
  }

  /** All units or definitions of one name. Their declarations run when the first is needed, wherever they stand. */
  private family<Kind extends ast.Unit | ast.Definition, Member>(
    families: PerUnit<Lazy<ElementTable<Member>>>,
    like: Kind,
    unit: Unit | undefined,
    declare: (declaration: Kind, environment: Environment, table: ElementTable<Member>) => void,
  ): ElementTable<Member> {
    const declarations = this.program.scope.declarationsOf(like);
    const lazy = families.get(unit, declarations[0], () => ({
      name: fullName(unit, like.name),
      span: nameSpan(like),
      environment: this.topAround(like, unit),
      cycleCode: 'cyclic-definition',
      work: () => {
        const table = new ElementTable<Member>(kindOf(like));
        for (const declaration of declarations.filter((it): it is Kind => it.$type === like.$type)) {
          this.forEachRun(declaration, unit, (environment) => declare(declaration, environment, table));
        }
        return table;
      },
    }));
    return this.runner.resultOf(lazy);
  }

  /** Visits each run that the loops and branches around a node give it. */
  private forEachRun(node: AstNode, unit: Unit | undefined, visit: (environment: Environment) => void): void {
    let block = node.$container;
    while (block && block.$type !== 'Block') block = block.$container;
    const owner = (block as ast.Block | undefined)?.$container;
    if (!owner || owner.$type === 'Module') return visit(this.topAround(node, unit));
    this.forEachRun(owner, unit, (outer) => {
      if (owner.$type === 'For') return this.evaluator.forEach(owner.variables, outer, visit);
      if (this.evaluator.takenBlock(owner.$type === 'If' ? owner : owner.$container, outer) === block) visit(outer);
    });
  }
}

function argumentFor(parameter: ast.Parameter, unit: Unit): ast.Expression {
  return unit.declaration.arguments[parameter.$containerIndex!];
}

/** Something for each declaration in each unit. */
class PerUnit<T> {
  private readonly entries = new Map<Declaration, Map<Unit | undefined, T>>();

  get(unit: Unit | undefined, declaration: Declaration, create: () => T): T {
    if (!this.entries.has(declaration)) this.entries.set(declaration, new Map());
    const entries = this.entries.get(declaration)!;
    if (!entries.has(unit)) entries.set(unit, create());
    return entries.get(unit)!;
  }
}
