import type * as ast from '../generated/ast.js';
import { isLibrary } from '../model/library.js';
import type { LabelledCondition, Net, Place } from '../model/net.js';
import type { Span } from '../problem.js';
import type { Program } from '../program.js';
import type { ConstantSource, ElementSource, RequirementSource, SourceMap, UnitSource, Value } from '../source-map.js';
import { forEachNode, nameSpan, tokenSpan } from '../syntax/tree.js';
import { Environment, fullName, namedIn, type Unit } from './environment.js';
import { expand, type Run } from './expand.js';
import type { Attempt } from './faults.js';
import type { GuardFilter } from './guards.js';
import { Resolver } from './resolver.js';
import { TransitionBuilder } from './transition-builder.js';

/** Writes a program out into a plain net. The result means nothing once an attempt has failed. */
export class NetBuilder {
  private readonly root = new Environment();
  private readonly resolver: Resolver;
  private readonly transitions: TransitionBuilder;
  private readonly places: Place[] = [];
  private readonly placeSources: ElementSource[] = [];
  private readonly requirements = { forbid: [] as LabelledCondition[], goal: [] as LabelledCondition[] };
  private readonly requirementSources = { forbid: [] as RequirementSource[], goal: [] as RequirementSource[] };
  private readonly live = new Map<number, Span>();
  private readonly constants: ConstantSource[] = [];
  private readonly definitions: { name: string; value: Value }[] = [];
  private name?: { text: string; span: Span };
  private allowDeadlock?: Span;

  constructor(
    private readonly program: Program,
    overrides: ReadonlyMap<string, number>,
    private readonly isRead: GuardFilter,
    private readonly attempt: Attempt,
  ) {
    this.resolver = new Resolver(program, this.root, overrides, attempt);
    this.transitions = new TransitionBuilder(program, this.resolver, this.places, isRead, attempt);
  }

  build(): { net: Net; source: SourceMap } {
    const { runs, units } = expand(this.program, this.root, this.resolver, this.attempt);
    // Statements come in any order, so each pass needs the one before it to be complete.
    for (const run of runs) this.declarePlacesAndConstants(run);
    for (const run of runs) this.attempt(() => this.addWhatUsesPlaces(run));
    for (const unit of units) this.checkArguments(unit);
    for (const run of runs) this.attempt(() => this.addWhatUsesTransitions(run));
    const { transitions, sources } = this.transitions.finish();

    const net: Net = {
      ...(this.name && { name: this.name.text }),
      places: this.places,
      transitions,
      forbids: this.requirements.forbid,
      goals: this.requirements.goal,
      live: [...this.live.keys()],
      allowDeadlock: this.allowDeadlock !== undefined,
    };
    return {
      // Nothing moves in a library, and that is no fault.
      net: isLibrary(net) ? { ...net, allowDeadlock: true } : net,
      source: {
        name: this.name?.span,
        constants: this.constants,
        definitions: this.definitions,
        units: units.map((unit) => this.sourceOf(unit)),
        places: this.placeSources,
        transitions: sources,
        forbids: this.requirementSources.forbid,
        goals: this.requirementSources.goal,
        live: [...this.live.values()],
        allowDeadlock: this.allowDeadlock,
      },
    };
  }

  private declarePlacesAndConstants({ statement, environment }: Run): void {
    if (statement.$type === 'Places') {
      for (const place of statement.places) this.attempt(() => this.addPlaces(place, environment));
    } else if (statement.$type === 'Constants') {
      for (const constant of statement.constants) this.attempt(() => this.addConstant(constant, environment));
    }
  }

  private addWhatUsesPlaces({ statement, environment }: Run): void {
    if (statement.$type === 'Transitions') this.transitions.declare(statement, environment);
    else if (statement.$type === 'Requirement') this.addRequirement(statement, environment);
    else if (statement.$type === 'Definition') this.definitions.push(this.resolver.definedBy(statement, environment));
    else if (statement.$type === 'AllowDeadlock') this.allowDeadlock = environment.spanOf(statement);
    else if (statement.$type === 'NetName' && (!this.name || environment.file === undefined)) {
      this.name = { text: statement.name, span: environment.locate(nameSpan(statement)) };
    }
  }

  private addWhatUsesTransitions({ statement, environment }: Run): void {
    if (statement.$type === 'On' || statement.$type === 'Restriction') {
      this.transitions.addPart(statement, environment);
    } else if (statement.$type === 'GuardStatement') {
      if (this.isRead(statement)) this.transitions.addGuard(statement, environment);
    } else if (statement.$type === 'Live') {
      for (const use of statement.transitions) this.attempt(() => this.addLive(use, environment));
    }
  }

  private addConstant(constant: ast.Constant, { unit }: Environment): void {
    const value = this.resolver.valueOf(constant, unit);
    this.definitions.push({ name: fullName(unit, constant.name), value });
    if (unit || value.kind !== 'linear') return;
    let derived = false;
    forEachNode(constant.value, (node) => (derived ||= node.$type === 'Reference'));
    this.constants.push({ name: constant.name, value: value.offset, derived });
  }

  private addPlaces(declaration: ast.Place, environment: Environment): void {
    const { evaluator, places } = this.resolver;
    const instances = evaluator.instances(declaration, environment);
    if (instances.length === 0) return;
    environment.countElements(instances.length, declaration);
    const written = declaration.initial;
    const initial =
      (written && this.attempt(() => evaluator.count(written, 'An initial number of tokens', environment))) ?? 0;
    const name = environment.locate(nameSpan(declaration));
    const statement = environment.spanOf(declaration.$container);
    for (const indices of instances) {
      const named = namedIn(environment.unit, declaration.name, indices);
      const references: Span[] = [];
      places.declare(named, { index: this.places.length, references }, name, environment);
      this.places.push({ ...named, initial, spec: declaration.$container.spec });
      this.placeSources.push({ name, statement, references });
    }
  }

  private addRequirement(statement: ast.Requirement, environment: Environment): void {
    environment.countElements(1, statement);
    const { kind, label } = statement;
    const condition = this.resolver.evaluator.condition(statement.condition, environment);
    this.requirements[kind].push(
      label === undefined ? { condition } : { label: fullName(environment.unit, label), condition },
    );
    this.requirementSources[kind].push({
      statement: environment.spanOf(statement),
      label: label === undefined ? undefined : environment.locate(tokenSpan(statement, 1)),
      condition: environment.spanOf(statement.condition),
    });
  }

  private addLive(use: ast.Reference, environment: Environment): void {
    const span = environment.spanOf(use);
    for (const transition of this.resolver.transitionsOf(use, environment)) {
      if (!this.live.has(transition)) this.live.set(transition, span);
    }
  }

  /** An argument is read on first use, so a wrong one that the module never uses would pass. */
  private checkArguments(unit: Unit): void {
    unit.module.parameters.forEach((parameter, at) => {
      const argument = unit.declaration.arguments[at];
      if (parameter.kind !== 'transition') this.attempt(() => this.resolver.valueOf(parameter, unit));
      else if (argument.$type === 'Reference') this.attempt(() => this.resolver.transitionsOf(argument, unit.outer));
    });
  }

  private sourceOf({ name, path, declaration, module, outer }: Unit): UnitSource {
    return {
      name,
      path,
      module: module.name,
      declaration: outer.locate(nameSpan(declaration)),
      moduleDeclaration: this.resolver.topAround(module, undefined).locate(nameSpan(module)),
    };
  }
}
