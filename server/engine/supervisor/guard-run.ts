import { conditionSize } from '../../../language/model/condition.js';
import type { GuardFinder } from '../guards/guard-finder.js';
import { HELPER_MEMORY_MB, type Helper, type StartHelper } from '../guards/helper.js';
import { NetGuards, roundsFor, type GuardJob, type Round } from '../guards/net-guards.js';
import { MOST_MENTIONS_SHORTENED } from '../guards/tuning.js';
import { LimitReached, type Meter } from '../meter.js';
import type { Guard } from '../results.js';
import type { VerifiedGuards } from './verify.js';

/** A thread must start and warm up, and slows the first meanwhile; so it pays only with this much work ahead. */
const WORK_FOR_HELPER_MS = 1200;
/** The pace of a round tells nothing before this. */
const PACE_KNOWN_MS = 200;
const HELPER_BYTES = HELPER_MEMORY_MB * 2 ** 20;
/** A helper is started only where it cannot be what brings the run to its limit on memory. */
const ROOM_FOR_HELPER = 4 * HELPER_BYTES;
const REPORT_INTERVAL_MS = 300;

export interface Company {
  readonly startHelper?: StartHelper;
  /** Called now and then while the search goes on, when more guards have been verified. */
  readonly onVerified?: () => void;
}

/**
 * Finds a net's guards round by round, and has them verified. The clock decides only when that happens and whether a
 * helper joins in, never which guards come out.
 */
export class GuardRun {
  private nextReport = Date.now() + REPORT_INTERVAL_MS;
  /** What the helper has finished, by transition. */
  private readonly finished = new Map<number, { readonly guard: Guard; readonly round: number }>();
  private startHelper: StartHelper | undefined;
  private helper: Helper | undefined;

  constructor(
    private readonly job: GuardJob,
    private readonly finder: GuardFinder,
    private readonly store: VerifiedGuards,
    private readonly meter: Meter,
    private readonly company: Company,
  ) {
    this.startHelper = job.transitions.length > 1 ? company.startHelper : undefined;
  }

  run(): void {
    const guards = new NetGuards(this.job, this.finder, this.meter);
    try {
      for (const round of roundsFor(this.job.options)) this.runRound(guards, round);
    } finally {
      guards.release();
      this.helper?.stop();
      this.meter.enrol(this, 0);
    }
    this.meter.progress = { phase: 'verifying', markings: this.meter.progress.markings };
    this.store.verifyWaiting();
  }

  private runRound(guards: NetGuards, round: Round): void {
    const { job, meter, store } = this;
    const total = job.transitions.length;
    // With more than the usual effort, the next guard may be long in coming.
    const isLong = round !== 'first' && round > 1;
    const begun = Date.now();
    let tooLong: LimitReached | undefined;
    job.transitions.forEach((transition, done) => {
      meter.progress = { ...meter.progress, phase: 'guards', guards: { done, total } };
      if (isLong || Date.now() >= this.nextReport) this.report();
      const spent = Date.now() - begun;
      const ahead = spent < PACE_KNOWN_MS ? 0 : (spent / done) * (total - done + (round === 'first' ? total / 2 : 0));
      if (isLong || ahead >= WORK_FOR_HELPER_MS) this.seekHelp();
      this.collect();
      try {
        const guard = this.handedOver(transition, round) ?? guards.guardFor(transition, round);
        store.offer(guard);
        // Verifying a very long guard takes as long as finding it, and meanwhile a helper can find others.
        if (this.helper && conditionSize(guard.condition) > MOST_MENTIONS_SHORTENED) store.verifyWaiting();
      } catch (error) {
        if (!(error instanceof LimitReached && error.resource === 'mentions')) throw error;
        tooLong = error;
      }
    });
    if (tooLong) throw tooLong;
  }

  /** Guards are verified early only for someone who watches, or who may stop the run. */
  private report(): void {
    const { onVerified } = this.company;
    if (!this.store.hasWaiting || (!onVerified && this.meter.limits.seconds === undefined)) return;
    this.store.verifyWaiting();
    onVerified?.();
    this.nextReport = Date.now() + REPORT_INTERVAL_MS;
  }

  private seekHelp(): void {
    if (this.startHelper && this.meter.hasRoomFor(ROOM_FOR_HELPER)) {
      this.helper = this.startHelper(this.job);
      if (this.helper) this.meter.enrol(this, HELPER_BYTES);
    }
    this.startHelper = undefined;
  }

  private collect(): void {
    for (const handover of this.helper?.collect() ?? []) {
      if ('memo' in handover) this.finder.learn(handover.memo);
      else this.finished.set(handover.guard.transition, handover);
    }
  }

  /** The guard of a later round serves an earlier one too. */
  private handedOver(transition: number, round: Round): Guard | undefined {
    const found = this.finished.get(transition);
    return found && (round === 'first' || found.round >= round) ? found.guard : undefined;
  }
}
