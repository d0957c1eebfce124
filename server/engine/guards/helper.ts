/**
 * A second thread can work on a net's guards from the last back, while the first goes forward. It only hands over what
 * it has found; so neither ever waits, and the guards do not depend on who found them.
 */
import { Meter } from '../meter.js';
import type { Guard } from '../results.js';
import { GuardFinder, type Memo } from './guard-finder.js';
import { NetGuards, roundsFor, type GuardJob } from './net-guards.js';

/** What a helper may take, its thread included. */
export const HELPER_MEMORY_MB = 256;

/** What it learned, for the first thread to remember, or a guard that it has finished for a round. */
export type Handover = { readonly memo: Memo } | { readonly guard: Guard; readonly round: number };

export interface Helper {
  /** What has come since the last call. It does not wait. */
  collect(): Handover[];
  stop(): void;
}

/** Has another thread call `help` with the job. Undefined if there is none to be had. */
export type StartHelper = (job: GuardJob) => Helper | undefined;

/** Throws `LimitReached` where a guard takes more than a helper may. */
export function help(job: GuardJob, handOver: (handover: Handover) => void): void {
  const finder = new GuardFinder((memo) => handOver({ memo }));
  const guards = new NetGuards(job, finder, new Meter({ memoryMb: HELPER_MEMORY_MB / 2 }));
  for (const round of roundsFor(job.options).filter((round) => round !== 'first')) {
    for (const transition of job.transitions.toReversed())
      handOver({ guard: guards.guardFor(transition, round), round });
  }
}
