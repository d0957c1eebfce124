import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import { MAX_ELEMENTS } from '../limits.js';
import { TRUE } from '../model/condition.js';
import {
  MAX_TOKENS,
  type Arc,
  type LabelledCondition,
  type Named,
  type Net,
  type Place,
  type Transition,
} from '../model/net.js';
import { instanceOf } from '../names.js';
import { grouped, type Span } from '../problem.js';
import type { ElementSource, GuardSource, RequirementSource, SourceMap, TransitionSource } from '../source-map.js';
import { nameSpan, spanOf, tokenSpan, useSpan } from '../syntax/tree.js';
import { ElementTable } from './element-table.js';
import type { Evaluator } from './evaluator.js';
import { refuse, type Attempt } from './refusal.js';

type Growing<Source extends ElementSource> = Source & { readonly references: Span[] };
type LeafStatement = Exclude<ast.Statement, ast.For | ast.If>;

interface Guards {
  readonly familyGuard?: ast.Guard;
  /** The guards for single instances that no instance has taken yet, by the instance's name. */
  readonly untaken?: Map<string, ast.Guard>;
}

/** Writes loops and families out into a plain net. The result means nothing once an attempt has failed. */
export class NetBuilder {
  private readonly places: Place[] = [];
  private readonly placeSources: Growing<ElementSource>[] = [];
  private readonly transitions: Transition[] = [];
  private readonly transitionSources: Growing<TransitionSource>[] = [];
  private readonly transitionTable = new ElementTable();
  private readonly requirements = { forbid: [] as LabelledCondition[], goal: [] as LabelledCondition[] };
  private readonly requirementSources = { forbid: [] as RequirementSource[], goal: [] as RequirementSource[] };
  private readonly live = new Map<number, Span>();
  private readonly familyGuards = new Map<ast.Transition, Guards>();
  private name?: ast.NetName;
  private allowDeadlock?: Span;
  private elements = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly attempt: Attempt,
  ) {}

  build(file: ast.NetFile): { net: Net; source: Omit<SourceMap, 'constants'> } {
    // Statements come in any order, so each pass needs the one before it to be complete.
    this.expand(file.statements, (statement) => {
      if (statement.$type === 'Places') for (const place of statement.places) this.attempt(() => this.addPlaces(place));
    });
    this.expand(file.statements, (statement) => {
      if (statement.$type === 'Transition') this.addTransition(statement);
      else if (statement.$type === 'Requirement') this.addRequirement(statement);
      else if (statement.$type === 'NetName') this.name = statement;
      else if (statement.$type === 'AllowDeadlock') this.allowDeadlock = spanOf(statement);
    });
    this.expand(file.statements, (statement) => {
      if (statement.$type === 'Live') for (const use of statement.transitions) this.attempt(() => this.addLive(use));
    });
    this.checkInstanceGuardsAreTaken();
    for (const { place, span } of this.evaluator.mentions) this.placeSources[place].references.push(span);

    return {
      net: {
        ...(this.name && { name: this.name.name }),
        places: this.places,
        transitions: this.transitions,
        forbids: this.requirements.forbid,
        goals: this.requirements.goal,
        live: [...this.live.keys()],
        allowDeadlock: this.allowDeadlock !== undefined,
      },
      source: {
        name: this.name && nameSpan(this.name),
        places: this.placeSources,
        transitions: this.transitionSources,
        forbids: this.requirementSources.forbid,
        goals: this.requirementSources.goal,
        live: [...this.live.values()],
        allowDeadlock: this.allowDeadlock,
      },
    };
  }

  private expand(statements: readonly ast.Statement[], visit: (statement: LeafStatement) => void): void {
    for (const statement of statements) {
      this.evaluator.spend(1, statement);
      this.attempt(() => {
        if (statement.$type === 'For') {
          this.evaluator.forEach(statement.variables, () => this.expand(statement.body.statements, visit));
        } else if (statement.$type === 'If') {
          const taken = statement.branches.find(({ condition }) => this.evaluator.decide(condition));
          this.expand((taken?.body ?? statement.otherwise)?.statements ?? [], visit);
        } else {
          visit(statement);
        }
      });
    }
  }

  private addPlaces(declaration: ast.Place): void {
    const { evaluator } = this;
    const ranges = declaration.indices.map(({ first, last }) => ({
      first: evaluator.constant(first, 'An index'),
      last: evaluator.constant(last ?? first, 'An index'),
    }));
    evaluator.spend(1, declaration);
    if (ranges.some(({ first, last }) => last < first)) return;
    this.countElements(
      ranges.reduce((count, { first, last }) => count * (last - first + 1), 1),
      declaration,
    );
    const combinations = ranges.reduce<number[][]>(
      (prefixes, { first, last }) =>
        prefixes.flatMap((prefix) => Array.from({ length: last - first + 1 }, (_, step) => [...prefix, first + step])),
      [[]],
    );
    const written = declaration.initial;
    const initial = (written && this.attempt(() => evaluator.count(written, 'An initial number of tokens'))) ?? 0;
    const [name, statement] = [nameSpan(declaration), spanOf(declaration.$container)];
    for (const indices of combinations) {
      const named = instanceOf(declaration.name, indices);
      this.declare(named, declaration, evaluator.places, this.placeSources);
      this.places.push(Object.assign(named, { initial, spec: declaration.$container.spec }));
      this.placeSources.push({ name, statement, references: [] });
    }
  }

  private addTransition(declaration: ast.Transition): void {
    const { evaluator } = this;
    this.countElements(1, declaration);
    const named = instanceOf(declaration.name, evaluator.indices(declaration.indices));
    const inputs = this.arcs(declaration.inputs);
    const outputs = this.arcs(declaration.outputs);
    const when = declaration.when && this.attempt(() => evaluator.condition(declaration.when!));

    const { familyGuard, untaken } = this.guardsOf(declaration);
    const ownGuard = untaken?.get(named.name);
    untaken?.delete(named.name);
    const clause = ownGuard ?? familyGuard;
    const mentionsBefore = evaluator.mentions.length;
    const guard = clause && this.attempt(() => evaluator.condition(clause.condition));
    // `guard[2]: true` is how one instance does without its family's guard.
    const isExempt = ownGuard !== undefined && familyGuard !== undefined && guard === TRUE;
    const guardSource: GuardSource | undefined = clause && {
      clause: spanOf(clause),
      condition: spanOf(clause.condition),
      mentions: evaluator.mentions.slice(mentionsBefore),
    };

    this.declare(named, declaration, this.transitionTable, this.transitionSources);
    const controllable = declaration.control === 'controllable';
    const transition: Transition = Object.assign(named, { controllable, inputs: inputs.arcs, outputs: outputs.arcs });
    this.transitions.push(Object.assign(transition, when && { when }, guard && !isExempt && { guard }));
    const statement = spanOf(declaration);
    this.transitionSources.push({
      name: nameSpan(declaration),
      statement,
      references: [],
      keyword: tokenSpan(declaration, 0),
      inputs: inputs.spans,
      outputs: outputs.spans,
      when: declaration.when && spanOf(declaration.when),
      guard: guardSource,
      familyGuard: familyGuard && spanOf(familyGuard),
      guardOffset: statement.end,
    });
  }

  private arcs(written: readonly ast.Arc[]): { arcs: Arc[]; spans: Span[] } {
    const arcs: { place: number; weight: number }[] = [];
    const spans: Span[] = [];
    const positions = new Map<number, number>();
    for (const arc of written) {
      this.evaluator.spend(1, arc);
      this.attempt(() => {
        const weight = arc.weight ? this.evaluator.count(arc.weight, 'A weight') : 1;
        const place = this.evaluator.place(arc);
        if (weight === 0) return;
        if (!positions.has(place)) {
          positions.set(place, arcs.push({ place, weight: 0 }) - 1);
          spans.push(spanOf(arc));
        }
        if ((arcs[positions.get(place)!].weight += weight) <= MAX_TOKENS) return;
        const message = `The weights of '${this.places[place].name}' add up to more than ${grouped(MAX_TOKENS)}.`;
        refuse('number-too-large', message, spanOf(arc));
      });
    }
    // A copy has none of the spare room that pushing leaves.
    return { arcs: arcs.slice(), spans: spans.slice() };
  }

  private guardsOf(statement: ast.Transition): Guards {
    if (statement.indices.length === 0) return { familyGuard: statement.guards[0] };
    if (!this.familyGuards.has(statement)) {
      const familyGuard = statement.guards.find(({ indices }) => indices.length === 0);
      this.familyGuards.set(statement, { familyGuard, untaken: this.guardsByInstance(statement) });
    }
    return this.familyGuards.get(statement)!;
  }

  private guardsByInstance(family: ast.Transition): Map<string, ast.Guard> {
    const guards = new Map<string, ast.Guard>();
    for (const guard of family.guards.filter(({ indices }) => indices.length > 0)) {
      this.attempt(() => {
        const { name } = instanceOf(family.name, this.evaluator.indices(guard.indices));
        const first = guards.get(name);
        if (first) refuse('guard-duplicate', `'${name}' already has a guard.`, spanOf(guard), { first: spanOf(first) });
        guards.set(name, guard);
      });
    }
    return guards;
  }

  private checkInstanceGuardsAreTaken(): void {
    for (const { untaken = [] } of this.familyGuards.values()) {
      for (const [name, guard] of untaken) {
        const message = `This guard is for '${name}', which this statement does not declare.`;
        this.attempt(() => refuse('index-out-of-range', message, spanOf(guard)));
      }
    }
  }

  private addRequirement(statement: ast.Requirement): void {
    this.countElements(1, statement);
    const { kind, label } = statement;
    const condition = this.evaluator.condition(statement.condition);
    this.requirements[kind].push(label === undefined ? { condition } : { label, condition });
    this.requirementSources[kind].push({
      statement: spanOf(statement),
      label: label === undefined ? undefined : tokenSpan(statement, 1),
      condition: spanOf(statement.condition),
    });
  }

  private addLive(use: ast.TransitionReference): void {
    const table = this.transitionTable;
    const wanted = instanceOf(use.target.$refText, this.evaluator.indices(use.indices));
    const one = table.find(wanted);
    const transitions = one !== undefined ? [one] : wanted.instance ? [] : table.membersOf(wanted.name);
    if (transitions.length === 0) refuse('index-out-of-range', table.describeMissing(wanted), useSpan(use));
    this.evaluator.spend(transitions.length, use);
    const span = useSpan(use);
    for (const transition of transitions) {
      this.transitionSources[transition].references.push(span);
      if (!this.live.has(transition)) this.live.set(transition, span);
    }
  }

  private declare(named: Named, node: ast.Place | ast.Transition, table: ElementTable, sources: ElementSource[]): void {
    const other = table.shownAs(named.name);
    if (other === undefined) return table.add(named);
    const [span, first] = [nameSpan(node), sources[other].name];
    const hint = span.start === first.start ? ' Each round of a loop needs its own index.' : '';
    const message = `There is already a ${node.$type.toLowerCase()} named '${named.name}'.${hint}`;
    refuse('duplicate-name', message, span, { first });
  }

  private countElements(count: number, node: AstNode): void {
    this.elements += count;
    if (this.elements <= MAX_ELEMENTS) return;
    this.evaluator.runAway(`has more than ${grouped(MAX_ELEMENTS)} places, transitions and requirements`, node);
  }
}
