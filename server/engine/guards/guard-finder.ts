import { FALSE, TRUE } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';
import type { Options } from '../options.js';
import type { FoundGuard } from '../results.js';
import { paperForms } from './paper.js';
import type { GuardProblem } from './problem.js';

export type { GuardProblem };
export type GuardOptions = Pick<Options, 'method' | 'effort'>;

const MAX_CACHED = 4096;

/** Finds exact guards, and remembers them for as long as their sets and the net's arcs stay the same. */
export class GuardFinder {
  /** How many searches were run rather than answered from the cache. */
  minimisations = 0;
  private readonly cache = new Map<string, FoundGuard>();

  isCached(problem: GuardProblem, options: GuardOptions): boolean {
    return this.cache.has(keyOf(problem, options));
  }

  find(problem: GuardProblem, options: GuardOptions, meter: Meter): FoundGuard {
    const key = keyOf(problem, options);
    let found = this.cache.get(key);
    if (found === undefined) {
      found = search(problem, meter);
      this.minimisations++;
    }
    this.cache.delete(key);
    this.cache.set(key, found);
    if (this.cache.size > MAX_CACHED) this.cache.delete(this.cache.keys().next().value!);
    return found;
  }
}

function keyOf({ critical, sound }: GuardProblem, { method, effort }: GuardOptions): string {
  return [method, effort, critical.fingerprint, sound.fingerprint].join(' ');
}

function search(problem: GuardProblem, meter: Meter): FoundGuard {
  if (problem.critical.isEmpty || problem.sound.isEmpty) {
    const condition = problem.critical.isEmpty ? TRUE : FALSE;
    return { condition, paper: condition, paperUsesUpperBounds: false };
  }
  const { guard, usesUpperBounds } = paperForms(problem, Infinity, meter).chosen!;
  return { condition: guard, paper: guard, paperUsesUpperBounds: usesUpperBounds };
}
