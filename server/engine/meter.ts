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

const WORK_BETWEEN_POLLS = 20_000;
const PROGRESS_INTERVAL_MS = 100;
const BYTES_PER_MB = 2 ** 20;

/** Holds one run to its limits. Long loops report their work here, and are stopped by an exception. */
export class Meter {
  progress: Progress = { phase: 'exploring' };
  private readonly started = Date.now();
  private lastReport = this.started;
  private workSincePoll = 0;

  constructor(
    readonly limits: Limits,
    private readonly monitor: Monitor = {},
  ) {}

  /** `work` is in inner-loop steps; it only paces the polling. */
  tick(work: number): void {
    this.workSincePoll += work;
    if (this.workSincePoll >= WORK_BETWEEN_POLLS) this.poll();
  }

  checkMarkings(count: number | bigint): void {
    const { markings } = this.limits;
    if (markings !== undefined && count > markings) throw new LimitReached('markings', markings);
  }

  /** Call before the tables grow to `bytes` in all. */
  checkMemory(bytes: number): void {
    if (bytes > this.limits.memoryMb * BYTES_PER_MB) throw new LimitReached('memory', this.limits.memoryMb);
  }

  private poll(): void {
    this.workSincePoll = 0;
    if (this.monitor.cancelled?.()) throw new Cancelled();
    const now = Date.now();
    const { seconds } = this.limits;
    if (seconds !== undefined && now - this.started > seconds * 1000) throw new LimitReached('time', seconds);
    if (now - this.lastReport < PROGRESS_INTERVAL_MS) return;
    this.lastReport = now;
    this.monitor.progress?.(this.progress);
  }
}
