import type { Condition } from '../../../language/model/condition.js';
import type { GuardFinder } from '../guards/guard-finder.js';
import type { GuardOptions } from '../guards/guard-search.js';
import type { StartHelper } from '../guards/helper.js';
import { Meter } from '../meter.js';
import type { Controller, Danger, Finding, Guard, Stopped, Synthesis } from '../results.js';
import { orStopped } from '../stopped.js';
import { GuardRun } from './guard-run.js';
import { netFindings } from './net-findings.js';
import type { Solution } from './solution.js';
import { faultsOf, VerifiedGuards, verifyUnguarded } from './verify.js';
import { WitnessBudget } from './witness-budget.js';
import { dangerIn, judgeWrittenGuards } from './written-guards.js';

/** How long past a limit the guards found so far may be verified. */
const GRACE_SECONDS = 1;

type Conditions = ReadonlyMap<number, Condition>;

/** Takes exact guards from elsewhere. Each stands unless a smaller one is found. */
export type Synthesize = (known?: Conditions) => Synthesis;

export interface Assistance {
  readonly startHelper?: StartHelper;
  /** Gets the guards found so far, now and then while the search goes on. */
  readonly onProvisional?: (controller: Controller) => void;
}

/** Turns one solution into answers, keeping all that does not depend on names or written guards. */
export class Synthesizer {
  private findings: Finding[] | undefined;
  private bounds: number[] | undefined;
  private readonly dangers = new Map<number, Danger>();
  private latest: { key: string; guards: Guard[] } | undefined;

  constructor(
    readonly solution: Solution,
    private readonly finder: GuardFinder,
  ) {}

  /**
   * Runs `task`, which calls the `synthesize` that it is given. If a limit stops it, the answer keeps what is certain.
   */
  within(options: GuardOptions, assistance: Assistance, task: (synthesize: Synthesize) => Synthesis): Synthesis {
    const { solution } = this;
    if (!solution.hasController) return this.noController();
    const admissible = solution.count('admissible');
    const store = new VerifiedGuards(solution);
    const outcome = orStopped(solution.space.meter, () =>
      task((known = new Map()) => this.explained(this.guards(options, known, assistance, store))),
    );
    return outcome.status === 'limit' ? { ...outcome, admissible, ...this.salvaged(store) } : outcome;
  }

  /** Witnesses and findings come last, so a limit takes them before it takes a guard. */
  private explained(verified: readonly Guard[]): Controller {
    const { solution } = this;
    const { meter } = solution.space;
    meter.progress = { phase: 'explaining', markings: meter.progress.markings };
    const budget = new WitnessBudget(solution.net);
    const guards = verified.map((guard) => ({
      ...guard,
      prevents: budget.seek(guard.transition, () => this.dangerOf(guard.transition)),
    }));
    this.findings ??= netFindings(solution);
    return this.controller(guards, [...judgeWrittenGuards(solution, guards), ...this.findings]);
  }

  private noController(): Synthesis {
    const { solution } = this;
    const findings = (this.findings ??= netFindings(solution));
    const { loss } = findings.find((finding) => finding.code === 'unsynthesizable')!;
    return { status: 'unsynthesizable', explored: solution.exploredCount, trace: loss.trace, findings };
  }

  private guards(options: GuardOptions, known: Conditions, assistance: Assistance, store: VerifiedGuards): Guard[] {
    const { solution } = this;
    const { net, space, criticalTransitions: transitions } = solution;
    const { startHelper, onProvisional } = assistance;
    const key = JSON.stringify([options.method, options.effort, options.withoutAlternatives, [...known]]);
    if (this.latest?.key === key) {
      store.adopt(this.latest.guards);
      return this.latest.guards;
    }
    if (transitions.length > 0) {
      space.meter.progress = { phase: 'guards', markings: solution.exploredCount };
      const job = { net, admissible: solution.diagram('admissible'), transitions, known, options };
      const onVerified = onProvisional && ((): void => onProvisional(this.provisional(store.guards)));
      new GuardRun(job, this.finder, store, space.meter, { startHelper, onVerified }).run();
    }
    const { guards } = store;
    verifyUnguarded(solution, guards);
    this.latest = { key, guards };
    return guards;
  }

  private dangerOf(transition: number): Danger {
    if (!this.dangers.has(transition)) this.dangers.set(transition, dangerIn(this.solution, transition));
    return this.dangers.get(transition)!;
  }

  private salvaged(store: VerifiedGuards): Pick<Stopped, 'provisional'> {
    const { space } = this.solution;
    const { memoryMb } = space.meter.limits;
    const inGrace = <T>(task: () => T): T | Stopped =>
      orStopped((space.meter = new Meter({ memoryMb, seconds: GRACE_SECONDS })), task);
    inGrace(() => store.verifyWaiting());
    const { guards } = store;
    const outcome = guards.length > 0 ? inGrace(() => this.provisional(guards)) : undefined;
    return outcome?.status === 'ok' ? { provisional: outcome } : {};
  }

  /** Says where the written guards fall short of `guards`, but seeks no witness. */
  private provisional(guards: readonly Guard[]): Controller {
    const { solution } = this;
    const { net, criticalTransitions } = solution;
    const found = new Set(guards.map((guard) => guard.transition));
    const written = new Map<number, Condition>();
    const missing: number[] = [];
    for (const transition of found) {
      const { guard } = net.transitions[transition];
      if (guard) written.set(transition, guard);
      else missing.push(transition);
    }
    const { unsafe, restrictive } = faultsOf(solution, written);
    const findings: Finding[] = [
      ...missing.map((transition) => ({ code: 'guard-missing' as const, transition })),
      ...unsafe.map((transition) => ({ code: 'guard-unsafe' as const, transition })),
      ...restrictive.map((transition) => ({ code: 'guard-restrictive' as const, transition })),
    ];
    return { ...this.controller(guards, findings), pending: criticalTransitions.filter((other) => !found.has(other)) };
  }

  private controller(guards: readonly Guard[], findings: readonly Finding[]): Controller {
    const { solution } = this;
    return {
      status: 'ok',
      explored: solution.exploredCount,
      admissible: solution.count('admissible'),
      guards,
      bounds: (this.bounds ??= solution.space.bounds(solution.admissible)),
      findings,
    };
  }
}
