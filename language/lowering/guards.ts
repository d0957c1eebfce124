import type * as ast from '../generated/ast.js';
import { TRUE, type Condition } from '../model/condition.js';
import { instanceOf } from '../names.js';
import type { Program } from '../program.js';
import type { GuardSource, Mention, WrittenGuard } from '../source-map.js';
import { spanOf } from '../syntax/tree.js';
import { fullName, type Environment } from './environment.js';
import type { Evaluator } from './evaluator.js';
import type { Attempt } from './faults.js';

/** A guard that is written for a transition, and may be overridden. */
export interface GuardClaim {
  readonly written: ast.Guard | ast.GuardStatement;
  readonly environment: Environment;
}

/** Whether a written guard is to be read at all. */
export type GuardFilter = (guard: ast.Guard | ast.GuardStatement) => boolean;

export interface ChosenGuard {
  readonly condition?: Condition;
  readonly source?: GuardSource;
  readonly all: readonly WrittenGuard[];
}

interface InstanceGuards {
  readonly environment: Environment;
  /** Those that no instance has taken yet, by the instance's name. */
  readonly untaken: Map<string, ast.Guard>;
}

/** Finds the guard that applies to each transition. */
export class GuardChooser {
  /** By statement and unit. */
  private readonly instanceGuards = new Map<ast.Transitions, Map<string | undefined, InstanceGuards>>();
  private readonly importDepths: ReadonlyMap<string | undefined, number>;

  constructor(
    program: Program,
    private readonly evaluator: Evaluator,
    private readonly isRead: GuardFilter,
    private readonly attempt: Attempt,
  ) {
    this.importDepths = new Map(program.files.map(({ spanFile, depth }) => [spanFile, depth]));
  }

  /** The clauses after the declaration that are for the transition called `name`. */
  clausesFor(name: string, declaration: ast.Transition, environment: Environment): GuardClaim[] {
    const { guards } = declaration.$container;
    if (guards.length === 0) return [];
    const untaken = declaration.indices.length > 0 ? this.untakenGuards(declaration, environment) : undefined;
    const clauses = [untaken?.get(name), plainGuardOf(declaration.$container)];
    untaken?.delete(name);
    return clauses.flatMap((written) => (written && this.isRead(written) ? { written, environment } : []));
  }

  checkInstanceGuardsAreTaken(): void {
    for (const { environment, untaken } of [...this.instanceGuards.values()].flatMap((it) => [...it.values()])) {
      for (const [name, guard] of untaken) {
        const message = `This guard is for '${name}', which this statement does not declare.`;
        this.attempt(() => environment.refuse('index-out-of-range', message, spanOf(guard)));
      }
    }
  }

  choose(transition: string, claims: readonly GuardClaim[]): ChosenGuard {
    if (claims.length === 0) return { all: [] };
    const ranked = claims.toSorted((a, b) => this.precedence(a, b));
    const all = ranked.map(sourceOf);
    ranked.slice(1).forEach((claim, at) => {
      if (!this.clash(ranked[at], claim)) return;
      const message = `'${transition}' already has a guard. Join the conditions with 'and'.`;
      const [first, second] = claim.written.$type === 'Guard' ? [claim, ranked[at]] : [ranked[at], claim];
      second.environment.refuse('guard-duplicate', message, spanOf(second.written), { first: sourceOf(first).clause });
    });
    const [{ written, environment }] = ranked;
    const mentions: Mention[] = [];
    const condition = this.evaluator.condition(written.condition, environment.collecting(mentions));
    // `guard[2]: true` is how one instance does without its family's guard.
    const isExempt = ranked.length > 1 && condition === TRUE;
    return { condition: isExempt ? undefined : condition, source: { ...all[0], mentions }, all };
  }

  /** Negative when `a` overrides `b`: a statement before a clause, then the outer unit, the importing file, no loop. */
  private precedence(a: GuardClaim, b: GuardClaim): number {
    const rank = ({ written, environment }: GuardClaim): number[] => [
      ['statement', 'instance', 'clause'].indexOf(formOf(written)),
      environment.unit?.path.length ?? 0,
      this.importDepths.get(environment.file)!,
      environment.variables().length,
    ];
    const other = rank(b);
    const differences = rank(a).map((level, at) => level - other[at]);
    return differences.find((difference) => difference !== 0) ?? 0;
  }

  /** Two guards side by side, each for this transition alone, are a mistake rather than a rule and its exception. */
  private clash(stronger: GuardClaim, weaker: GuardClaim): boolean {
    if (weaker.written.$type === 'GuardStatement') return this.precedence(stronger, weaker) === 0;
    const { transitions } = weaker.written.$container;
    const isForOne = transitions.length === 1 && transitions[0].indices.length === 0;
    const [a, b] = [stronger.environment, weaker.environment];
    return isForOne && a.unit === b.unit && a.file === b.file;
  }

  private untakenGuards(family: ast.Transition, environment: Environment): Map<string, ast.Guard> {
    const statement = family.$container;
    const byUnit = this.instanceGuards.get(statement) ?? new Map<string | undefined, InstanceGuards>();
    this.instanceGuards.set(statement, byUnit);
    const unit = environment.unit?.name;
    if (!byUnit.has(unit)) byUnit.set(unit, { environment, untaken: this.guardsByInstance(family, environment) });
    return byUnit.get(unit)!.untaken;
  }

  private guardsByInstance(family: ast.Transition, environment: Environment): Map<string, ast.Guard> {
    const guards = new Map<string, ast.Guard>();
    for (const guard of family.$container.guards.filter((it) => it.indices.length > 0 && this.isRead(it))) {
      this.attempt(() => {
        const indices = this.evaluator.indices(guard.indices, environment);
        const { name } = instanceOf(fullName(environment.unit, family.name), indices);
        const other = guards.get(name);
        const first = other && environment.spanOf(other);
        if (first) environment.refuse('guard-duplicate', `'${name}' already has a guard.`, spanOf(guard), { first });
        guards.set(name, guard);
      });
    }
    return guards;
  }
}

const plainGuards = new WeakMap<ast.Transitions, ast.Guard | undefined>();

/** Remembered, as a family may have as many guards as instances. */
function plainGuardOf(statement: ast.Transitions): ast.Guard | undefined {
  if (!plainGuards.has(statement))
    plainGuards.set(
      statement,
      statement.guards.find(({ indices }) => indices.length === 0),
    );
  return plainGuards.get(statement);
}

function formOf(written: GuardClaim['written']): WrittenGuard['form'] {
  if (written.$type === 'GuardStatement') return 'statement';
  return written.indices.length > 0 ? 'instance' : 'clause';
}

function sourceOf({ written, environment }: GuardClaim): WrittenGuard {
  return {
    form: formOf(written),
    clause: environment.spanOf(written),
    condition: environment.spanOf(written.condition),
  };
}
