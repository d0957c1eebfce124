import type * as ast from '../generated/ast.js';
import type { Named, Place, Transition } from '../model/net.js';
import type { Span } from '../problem.js';
import type { Program } from '../program.js';
import type { TransitionSource } from '../source-map.js';
import { nameSpan, spanOf, tokenSpan } from '../syntax/tree.js';
import { namedIn, type Environment } from './environment.js';
import { extentOf } from './extent.js';
import type { Attempt } from './faults.js';
import { GuardChooser, type GuardClaim, type GuardFilter } from './guards.js';
import { checkPartsFit, PartReader, type WrittenPart } from './parts.js';
import type { Resolver } from './resolver.js';
import { StatementScopes } from './statement-scopes.js';

interface Draft {
  readonly named: Named;
  readonly declaration: ast.Transition;
  readonly environment: Environment;
  readonly references: Span[];
  /** That of the declaration first, which may have no alternative. */
  readonly parts: WrittenPart[];
  readonly guards: GuardClaim[];
}

/** Gathers each transition from its declaration and the statements that name it. */
export class TransitionBuilder {
  private readonly drafts: Draft[] = [];
  private readonly parts: PartReader;
  private readonly guards: GuardChooser;
  private readonly scopes: StatementScopes;

  constructor(
    program: Program,
    private readonly resolver: Resolver,
    private readonly places: readonly Place[],
    isRead: GuardFilter,
    private readonly attempt: Attempt,
  ) {
    this.parts = new PartReader(resolver, places, attempt);
    this.guards = new GuardChooser(program, resolver.evaluator, isRead, attempt);
    this.scopes = new StatementScopes(program.scope, resolver, attempt);
  }

  declare(statement: ast.Transitions, environment: Environment): void {
    environment.countElements(statement.transitions.length, statement);
    const part = this.parts.read(statement, environment);
    if (statement.transitions.length > 1)
      environment.spend((statement.transitions.length - 1) * sizeOf(part), statement);
    for (const declaration of statement.transitions) {
      this.attempt(() => {
        const indices = this.resolver.evaluator.indices(declaration.indices, environment);
        const named = namedIn(environment.unit, declaration.name, indices);
        const guards = this.guards.clausesFor(named.name, declaration, environment);
        const references: Span[] = [];
        this.resolver.transitions.declare(
          named,
          { index: this.drafts.length, references },
          nameSpan(declaration),
          environment,
        );
        this.drafts.push({ named, declaration, environment, references, parts: [part], guards });
      });
    }
  }

  addPart(statement: ast.On | ast.Restriction, environment: Environment): void {
    const named = statement.transitions.flatMap(
      (use) => this.attempt(() => this.resolver.transitionsOf(use, environment)) ?? [],
    );
    const part = this.parts.read(statement, environment);
    environment.spend(named.length * sizeOf(part), statement);
    for (const transition of new Set(named)) this.drafts[transition].parts.push(part);
  }

  addGuard(written: ast.GuardStatement, environment: Environment): void {
    for (const transition of this.resolver.transitionsOf(written.transition, environment)) {
      const { named, declaration, guards } = this.drafts[transition];
      if (declaration.$container.control === 'uncontrollable') {
        const message = `'${named.name}' is uncontrollable, so no guard can hold it back. For a condition of the plant, write 'on ...: when'.`;
        const { start } = spanOf(written.condition);
        const edits = [
          { span: tokenSpan(written, 0), text: 'on' },
          { span: { start, end: start }, text: 'when ' },
        ];
        environment.refuse('guard-uncontrollable', message, spanOf(written), {
          fixes: [{ title: "Change to 'when'", edits }],
        });
      }
      guards.push({ written, environment });
    }
  }

  finish(): { transitions: Transition[]; sources: TransitionSource[] } {
    this.guards.checkInstanceGuardsAreTaken();
    const finished = this.drafts.map((draft) => this.finishOne(draft));
    return { transitions: finished.map(([transition]) => transition), sources: finished.map(([, source]) => source) };
  }

  private finishOne({
    named,
    declaration,
    environment,
    references,
    parts,
    guards,
  }: Draft): [Transition, TransitionSource] {
    if (parts.length > 1) this.attempt(() => checkPartsFit(named.name, parts, this.places));
    const guard = this.attempt(() => this.guards.choose(named.name, guards));
    const statement = declaration.$container;
    const [{ part, source }] = parts;
    const hasOwnArcs = part.alternatives.length === 1;
    const further = part.alternatives.length > 1 ? parts : parts.slice(1);
    const noArcs = { inputs: [], outputs: [] };
    return [
      {
        ...named,
        controllable: statement.control === 'controllable',
        ...(hasOwnArcs ? part.alternatives[0] : noArcs),
        ...(further.length > 0 && { parts: further.map((it) => it.part) }),
        ...(guard?.condition && { guard: guard.condition }),
      },
      {
        name: environment.locate(nameSpan(declaration)),
        statement: source.statement,
        references,
        keyword: environment.locate(tokenSpan(statement, 0)),
        isListed: statement.transitions.length > 1,
        ...(hasOwnArcs ? source.alternatives[0] : noArcs),
        parts: further.map((it) => it.source),
        guard: guard?.source,
        guards: guard?.all ?? [],
        guardOffset: source.statement.end,
        scopes: this.scopes.around(source.statement, environment),
      },
    ];
  }
}

function sizeOf({ part }: WrittenPart): number {
  let size = 0;
  for (const { inputs, outputs, when } of part.alternatives) {
    size += 1 + inputs.length + outputs.length + (when ? extentOf(when).size : 0);
  }
  return size;
}
