import type { Meter } from '../meter.js';
import type { FoundGuard } from '../results.js';
import { GuardSearch, type GuardOptions, type Results } from './guard-search.js';
import type { GuardProblem } from './problem.js';

const MAX_REMEMBERED = 4096;

/** What is known of one problem, as plain data. */
export interface Memo {
  readonly key: string;
  readonly results: Results;
}

/** Remembers what was found for each problem, for as long as its sets and the places around it stay the same. */
export class GuardFinder {
  /** How many calls of `find` had to search. */
  minimisations = 0;
  /** The least recently used first. */
  private readonly remembered = new Map<string, Results>();
  private readonly keys = new WeakMap<GuardProblem, string>();

  constructor(private readonly onFound?: (memo: Memo) => void) {}

  /** Takes in a memo, and gives all that is then known of its problem. */
  learn({ key, results }: Memo): Memo {
    const known = Object.assign(this.remembered.get(key) ?? {}, results);
    this.remembered.delete(key);
    this.remembered.set(key, known);
    if (this.remembered.size > MAX_REMEMBERED) this.remembered.delete(this.remembered.keys().next().value!);
    return { key, results: known };
  }

  /** An exact guard at the least cost: the one for `options` only if that has been found before. */
  findFirst(problem: GuardProblem, options: GuardOptions, meter: Meter): FoundGuard {
    return new GuardSearch(problem, this.memoFor(problem).results, meter).first(options);
  }

  find(problem: GuardProblem, options: GuardOptions, meter: Meter): FoundGuard {
    const memo = this.memoFor(problem);
    const search = new GuardSearch(problem, memo.results, meter);
    const found = search.find(options);
    if (search.hasWorked) {
      this.minimisations++;
      this.onFound?.(memo);
    }
    return found;
  }

  private memoFor(problem: GuardProblem): Memo {
    if (!this.keys.has(problem)) this.keys.set(problem, keyOf(problem));
    return this.learn({ key: this.keys.get(problem)!, results: {} });
  }
}

/** All that a search depends on. */
function keyOf({ critical, sound, slice, distances, isIdle, share, suggestion }: GuardProblem): string {
  const sets = [critical, sound, slice?.critical, slice?.sound].map((set) => set?.fingerprint);
  return JSON.stringify([sets, distances, isIdle.map(Number).join(''), share, suggestion]);
}
