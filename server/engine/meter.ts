import type { Limits } from './options.js';

export interface Progress {
  readonly phase: 'exploring' | 'checking' | 'solving' | 'solved' | 'guards' | 'verifying' | 'explaining' | 'monitors';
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

/** `memory` is the limit that the user set; `system-memory` and `stack` are where the machine gave out before it. */
export type Resource = 'markings' | 'memory' | 'system-memory' | 'stack' | 'time' | 'tokens' | 'mentions';

export class LimitReached extends Error {
  constructor(
    readonly resource: Resource,
    readonly limit: number,
    readonly place?: number,
  ) {
    super(`the limit of ${limit} on ${resource} was reached`);
  }
}

/** The limit that an exception stands for, if any. `usedMb` is what the run held when it came. */
export function limitIn(error: unknown, usedMb: number): LimitReached | undefined {
  if (error instanceof LimitReached) return error;
  if (!(error instanceof RangeError)) return undefined;
  if (/call stack/i.test(error.message)) return new LimitReached('stack', 0);
  return /allocation|length|maximum size/i.test(error.message) ? new LimitReached('system-memory', usedMb) : undefined;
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
  /** What the attempts around the innermost one allow. */
  private outerStepsAllowed = Infinity;
  private alarm: { readonly at: number; ring(): void } | undefined;
  private readonly holdings = new Map<object, number>();

  constructor(
    readonly limits: Limits,
    private readonly monitor: Monitor = {},
    readonly work: Work = noWork(),
  ) {}

  get steps(): number {
    return this.stepsDone + this.stepsSincePoll;
  }

  tick(steps: number): void {
    this.stepsSincePoll += steps;
    if (this.stepsSincePoll >= STEPS_BETWEEN_POLLS) this.poll();
  }

  /** Runs `task`, but gives undefined once it has done that many steps. */
  attempt<T>(steps: number, task: () => T): T | undefined {
    this.poll();
    const [outer, outermost] = [this.stepsAllowed, this.outerStepsAllowed];
    this.outerStepsAllowed = outer;
    this.stepsAllowed = Math.min(outer, this.stepsDone + steps);
    try {
      return task();
    } catch (error) {
      if (error instanceof OverBudget && this.stepsDone <= outer) return undefined;
      throw error;
    } finally {
      [this.stepsAllowed, this.outerStepsAllowed] = [outer, outermost];
    }
  }

  /** Runs `task` outside the budget of the innermost `attempt`. */
  unhurried<T>(task: () => T): T {
    const allowed = this.stepsAllowed;
    this.stepsAllowed = this.outerStepsAllowed;
    try {
      return task();
    } finally {
      this.stepsAllowed = allowed;
    }
  }

  /** Runs `task`, and calls `ring` once in the middle of it if it takes that many steps. */
  withAlarm<T>(steps: number, ring: () => void, task: () => T): T {
    this.alarm = { at: this.steps + steps, ring };
    try {
      return task();
    } finally {
      this.alarm = undefined;
    }
  }

  /** A meter that stops when this run must, but counts and reports nothing towards it. */
  aside(): Meter {
    const side = new Meter({ memoryMb: this.limits.memoryMb }, { cancelled: () => (this.poll(), false) });
    this.holdings.forEach((bytes, owner) => side.enrol(owner, bytes));
    return side;
  }

  checkMarkings(count: number | bigint): void {
    const { markings } = this.limits;
    if (markings !== undefined && count > markings) throw new LimitReached('markings', markings);
  }

  /** In bytes. */
  get memoryLimit(): number {
    return this.limits.memoryMb * BYTES_PER_MB;
  }

  /** Notes what `owner` holds from now on, in place of what it held. */
  enrol(owner: object, bytes: number): void {
    if (bytes > 0) this.holdings.set(owner, bytes);
    else this.holdings.delete(owner);
  }

  /** Call before what `owner` holds grows to `bytes`. All owners of a run share its limit. */
  charge(owner: object, bytes: number): void {
    this.checkMemory(bytes - (this.holdings.get(owner) ?? 0));
    this.enrol(owner, bytes);
  }

  /** Call before taking `bytes` for a while, on top of what the owners hold. */
  checkMemory(bytes: number): void {
    if (!this.hasRoomFor(bytes)) throw new LimitReached('memory', this.limits.memoryMb);
  }

  hasRoomFor(bytes: number): boolean {
    return this.heldBytes + bytes <= this.memoryLimit;
  }

  get usedMb(): number {
    return Math.ceil(this.heldBytes / BYTES_PER_MB);
  }

  private get heldBytes(): number {
    let bytes = 0;
    for (const held of this.holdings.values()) bytes += held;
    return bytes;
  }

  /** Throws if the run should stop. */
  poll(): void {
    this.stepsDone += this.stepsSincePoll;
    this.stepsSincePoll = 0;
    this.heedClock();
    if (this.stepsDone > this.stepsAllowed) throw new OverBudget();
    const { alarm } = this;
    if (!alarm || this.stepsDone < alarm.at) return;
    this.alarm = undefined;
    alarm.ring();
  }

  /** The same, for a pass that an `attempt` could not take up again. */
  heedClock(): void {
    if (this.monitor.cancelled?.()) throw new Cancelled();
    const now = Date.now();
    const { seconds } = this.limits;
    if (seconds !== undefined && now - this.started > seconds * 1000) throw new LimitReached('time', seconds);
    if (now - this.lastReport < PROGRESS_INTERVAL_MS) return;
    this.lastReport = now;
    this.monitor.progress?.(this.progress);
  }
}
