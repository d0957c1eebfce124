import type { Limits } from './options.js';

export interface Progress {
  readonly phase: 'exploring' | 'solving' | 'guards' | 'verifying';
  /** Markings found so far, where the engine counts as it goes. */
  readonly markings?: bigint;
  /** In the `guards` phase: how many of how many are found. */
  readonly guards?: { readonly done: number; readonly total: number };
}

export interface Monitor {
  /** Polled every few milliseconds; once true, the run throws `Cancelled`. */
  cancelled?(): boolean;
  /** Called about ten times a second. */
  progress?(progress: Progress): void;
}

/** Running totals of what had to be computed, as opposed to reused. */
export interface Work {
  /** Explorations begun on an empty state space. */
  explorations: number;
  /** Markings whose successors the explicit engine computed. */
  markingsExpanded: number;
  fixpoints: number;
}

export function noWork(): Work {
  return { explorations: 0, markingsExpanded: 0, fixpoints: 0 };
}

export class Cancelled extends Error {}

export type Resource = 'markings' | 'memory' | 'time' | 'tokens' | 'places';

export class LimitReached extends Error {
  constructor(
    readonly resource: Resource,
    readonly limit: number,
    readonly place?: number,
  ) {
    super(`the limit of ${limit} on ${resource} was reached`);
  }
}

class OverBudget extends Error {}

const STEPS_BETWEEN_POLLS = 20_000;
const PROGRESS_INTERVAL_MS = 100;
const BYTES_PER_MB = 2 ** 20;

/** Holds one run to its limits. Long loops report their steps here, and are stopped by an exception. */
export class Meter {
  progress: Progress = { phase: 'exploring' };
  private readonly started = Date.now();
  private lastReport = this.started;
  private stepsSincePoll = 0;
  private stepsDone = 0;
  private stepsAllowed = Infinity;

  constructor(
    readonly limits: Limits,
    private readonly monitor: Monitor = {},
    readonly work: Work = noWork(),
  ) {}

  tick(steps: number): void {
    this.stepsSincePoll += steps;
    if (this.stepsSincePoll >= STEPS_BETWEEN_POLLS) this.poll();
  }

  /** Runs `task`, but gives undefined once it has done that many steps. */
  attempt<T>(steps: number, task: () => T): T | undefined {
    this.poll();
    const outer = this.stepsAllowed;
    this.stepsAllowed = Math.min(outer, this.stepsDone + steps);
    try {
      return task();
    } catch (error) {
      if (error instanceof OverBudget && this.stepsDone <= outer) return undefined;
      throw error;
    } finally {
      this.stepsAllowed = outer;
    }
  }

  /** A meter that stops when this run must, but counts and reports nothing towards it. */
  aside(): Meter {
    return new Meter({ memoryMb: this.limits.memoryMb }, { cancelled: () => (this.poll(), false) });
  }

  checkMarkings(count: number | bigint): void {
    const { markings } = this.limits;
    if (markings !== undefined && count > markings) throw new LimitReached('markings', markings);
  }

  /** Call before the tables grow to `bytes` in all. */
  checkMemory(bytes: number): void {
    if (bytes > this.limits.memoryMb * BYTES_PER_MB) throw new LimitReached('memory', this.limits.memoryMb);
  }

  /** Throws if the run should stop. */
  poll(): void {
    this.stepsDone += this.stepsSincePoll;
    this.stepsSincePoll = 0;
    if (this.monitor.cancelled?.()) throw new Cancelled();
    if (this.stepsDone > this.stepsAllowed) throw new OverBudget();
    const now = Date.now();
    const { seconds } = this.limits;
    if (seconds !== undefined && now - this.started > seconds * 1000) throw new LimitReached('time', seconds);
    if (now - this.lastReport < PROGRESS_INTERVAL_MS) return;
    this.lastReport = now;
    this.monitor.progress?.(this.progress);
  }
}
