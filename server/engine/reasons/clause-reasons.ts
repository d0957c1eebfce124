import { allOf, conjunctsOf, not, type Condition } from '../../../language/model/condition.js';
import type { Danger, Guard, Reason, Requirement } from '../results.js';
import type { States } from '../spaces/state-space.js';
import { sideQuestionIn } from '../supervisor/side-question.js';
import type { Solution } from '../supervisor/solution.js';
import { faultsOf } from '../supervisor/verify.js';
import { dangerIn } from '../supervisor/written-guards.js';
import { Losses } from './losses.js';
import { NearbyLoss } from './nearby-loss.js';

/** What a synthesis spends on witnesses and on further requirements, for all its guards together. */
const REASON_STEPS = 300_000;

export interface ReasonRequest {
  readonly guards: readonly Guard[];
  /** Where the written guard is exact, it takes the place of the synthesised one. */
  readonly asWritten?: boolean;
}

/** Tells what each clause of a guard is there for, from the critical markings that no other clause holds back. */
export class ClauseReasons {
  private readonly losses: Losses;
  private nearby: NearbyLoss | undefined;
  private readonly budgeted = new Map<string, Reason[]>();
  private readonly requested = new Map<string, Reason[]>();

  constructor(private readonly solution: Solution) {
    this.losses = new Losses(solution);
  }

  /** Every clause gets a requirement. The rest is done for as many guards as a counted budget allows. */
  withinBudget(guards: readonly Guard[]): Guard[] {
    const { budgeted } = this;
    const inFull = (guard: Guard): Guard => withReasons(guard, budgeted, () => this.inFull(guard));
    return (
      sideQuestionIn(this.solution.space, () => guards.map(inFull), REASON_STEPS) ??
      guards.map((guard) => withReasons(guard, budgeted, () => this.sampled(guard)))
    );
  }

  onRequest({ guards, asWritten }: ReasonRequest): Guard[] {
    return (asWritten ? this.asWritten(guards) : guards).map((guard) =>
      withReasons(guard, this.requested, () => this.inFull(guard)),
    );
  }

  private asWritten(guards: readonly Guard[]): Guard[] {
    const { transitions } = this.solution.net;
    const written = new Map<number, Condition>();
    for (const { transition } of guards) {
      if (transitions[transition].guard) written.set(transition, transitions[transition].guard);
    }
    const { unsafe, restrictive } = faultsOf(this.solution, written);
    for (const transition of [...unsafe, ...restrictive]) written.delete(transition);
    return guards.map((guard) => {
      const condition = written.get(guard.transition);
      if (!condition || JSON.stringify(condition) === JSON.stringify(guard.condition)) return guard;
      return { ...guard, condition, minimalAmong: undefined, plainer: undefined };
    });
  }

  private inFull(guard: Guard): Reason[] {
    return this.solution.space.scope(() => this.eachClause(guard, (held) => this.fullReason(guard, held)));
  }

  private sampled(guard: Guard): Reason[] {
    const { condition: clause, prevents: danger } = guard;
    if (danger && clause.kind !== 'and')
      return [{ clause, requirements: [danger.loss.requirement], danger, partial: true }];
    return this.solution.space.scope(() => this.eachClause(guard, (held) => this.sampledReason(guard, held)));
  }

  private eachClause(guard: Guard, reasonFor: (held: States) => Omit<Reason, 'clause'>): Reason[] {
    const { space, admissible, lost } = this.solution;
    const [critical] = space.sources(admissible, lost, [guard.transition]);
    // Halving shares the work. The guard is false in a critical marking, so where all other clauses hold, this one fails.
    const within = (set: States, clauses: readonly Condition[]): Reason[] => {
      if (clauses.length === 1) {
        const held = space.isEmpty(set) ? space.where(critical, not(clauses[0])) : set;
        return [{ clause: clauses[0], ...(space.isEmpty(held) ? { requirements: [] } : reasonFor(held)) }];
      }
      const halves = [clauses.slice(0, clauses.length >> 1), clauses.slice(clauses.length >> 1)];
      return halves.flatMap((half, at) => space.scope(() => within(space.where(set, allOf(halves[1 - at])), half)));
    };
    return within(critical, conjunctsOf(guard.condition));
  }

  /** Takes the nearest marking that is still unexplained, until each would lose one of the requirements. */
  private fullReason(guard: Guard, held: States): Omit<Reason, 'clause'> {
    const { solution } = this;
    const { space } = solution;
    const requirements: Requirement[] = [];
    let first: Danger | undefined;
    for (let rest = held; !space.isEmpty(rest);) {
      const danger = this.knownDanger(guard, rest) ?? dangerIn(solution, guard.transition, rest);
      first ??= danger;
      requirements.push(danger.loss.requirement);
      const [explained] = space.sources(rest, this.losses.to(danger.loss.requirement), [guard.transition]);
      rest = space.subtract(rest, explained);
    }
    return { requirements, danger: first };
  }

  private sampledReason(guard: Guard, held: States): Omit<Reason, 'clause'> {
    const danger = this.knownDanger(guard, held);
    if (danger) return { requirements: [danger.loss.requirement], danger, partial: true };
    const [marking] = this.solution.space.members(held, 1);
    this.nearby ??= new NearbyLoss(this.solution);
    return { requirements: [this.nearby.requirementLost(guard.transition, marking)], partial: true };
  }

  private knownDanger({ prevents }: Guard, set: States): Danger | undefined {
    return prevents && this.solution.space.contains(set, prevents.witness.marking) ? prevents : undefined;
  }
}

function withReasons(guard: Guard, known: Map<string, Reason[]>, find: () => Reason[]): Guard {
  const key = JSON.stringify([guard.transition, guard.condition]);
  if (!known.has(key)) known.set(key, find());
  return { ...guard, reasons: known.get(key) };
}
