/**
 * A second thread can work on a net's guards from the last back, while the first goes forward. It only hands over what
 * it has found, for the first to remember; so neither ever waits, and the guards do not depend on who found them.
 */
import { Meter } from '../meter.js';
import { GuardFinder, type Memo } from './guard-finder.js';
import { NetGuards, roundsFor, type GuardJob } from './net-guards.js';

/** What a helper may take, its thread included. */
export const HELPER_MEMORY_MB = 256;

export interface Helper {
  /** What has come since the last call. It does not wait. */
  collect(): Memo[];
  stop(): void;
}

/** Has another thread call `help` with the job. Undefined if there is none to be had. */
export type StartHelper = (job: GuardJob) => Helper | undefined;

/** Throws `LimitReached` where a guard takes more than a helper may. */
export function help(job: GuardJob, handOver: (memo: Memo) => void): void {
  const guards = new NetGuards(job, new GuardFinder(handOver), new Meter({ memoryMb: HELPER_MEMORY_MB / 2 }));
  for (const round of roundsFor(job.options).filter((round) => round !== 'first')) {
    for (const transition of job.transitions.toReversed()) guards.guardFor(transition, round);
  }
}
