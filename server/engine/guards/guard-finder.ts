import { conditionSize, FALSE, TRUE } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';
import type { Options } from '../options.js';
import type { FoundGuard } from '../results.js';
import { distancesFrom } from './nearness.js';
import { forbidGuard } from './forbid-guard.js';
import { GuardSearch } from './guard-search.js';
import { MAX_PAPER_SIZE, PaperMethod } from './paper.js';
import type { GuardProblem } from './problem.js';

export type { GuardProblem };
export type GuardOptions = Pick<Options, 'method' | 'effort'>;

const MAX_CACHED = 4096;
/** About what growing the paper's forms takes, so that neither way starves the other. */
const WORK_PER_SQUARED_MENTION = 4000;
const ALL_GUARDS = 'all guards that compare token counts';

/** Finds exact guards, and remembers them for as long as their sets and the net's arcs stay the same. */
export class GuardFinder {
  /** How many calls of `find` had to search. */
  minimisations = 0;
  /** The least recently used first. */
  private readonly cache = new Map<string, FoundGuard>();

  isCached(problem: GuardProblem, options: GuardOptions): boolean {
    return this.cache.has(keyOf(problem, options));
  }

  find(problem: GuardProblem, options: GuardOptions, meter: Meter): FoundGuard {
    if (!this.isCached(problem, options)) this.minimisations++;
    const byPaper = this.cached(keyOf(problem, { ...options, method: 'paper' }), () => paperGuard(problem, meter));
    if (options.method === 'paper') return byPaper;
    const best = this.cached(keyOf(problem, options), () => bestGuard(problem, byPaper, options.effort, meter));
    // This depends on the requirements, so it stays out of the cache.
    const drawn = best.minimalAmong ? undefined : forbidGuard(problem, meter);
    if (drawn === undefined) return best;
    const condition = new GuardSearch(problem, meter).polish(drawn);
    return conditionSize(condition) < conditionSize(best.condition) ? { ...best, condition } : best;
  }

  private cached(key: string, search: () => FoundGuard): FoundGuard {
    const found = this.cache.get(key) ?? search();
    this.cache.delete(key);
    this.cache.set(key, found);
    if (this.cache.size > MAX_CACHED) this.cache.delete(this.cache.keys().next().value!);
    return found;
  }
}

/** All that a search depends on. Of the net, that is only how near each place is. */
function keyOf({ net, transition, critical, sound }: GuardProblem, { method, effort }: GuardOptions): string {
  const nearness = distancesFrom(net, transition).join();
  return [method === 'paper' ? method : effort, critical.fingerprint, sound.fingerprint, nearness].join(' ');
}

function paperGuard(problem: GuardProblem, meter: Meter): FoundGuard {
  if (problem.critical.isEmpty || problem.sound.isEmpty) {
    const condition = problem.critical.isEmpty ? TRUE : FALSE;
    return { condition, paper: condition, paperUsesUpperBounds: false };
  }
  const method = new PaperMethod(problem, meter);
  let search: GuardSearch | undefined;
  // The paper's forms can be exponentially long, as for "at most 10 of these 20". A guard with sums then stands in.
  for (let limit = MAX_PAPER_SIZE; ; limit *= 4) {
    const cover = method.shortestForm(limit);
    if (cover) return { condition: cover.guard, paper: cover.guard, paperUsesUpperBounds: cover.usesUpperBounds };
    search ??= new GuardSearch(problem, meter);
    const budget = limit * limit * WORK_PER_SQUARED_MENTION;
    const standIn = search.byInequalities(budget, method.placesSoFar) ?? search.byInequalities(budget);
    if (standIn === undefined || conditionSize(standIn) > limit) continue;
    return { condition: standIn, paper: standIn, paperUsesUpperBounds: false, paperTooLong: true };
  }
}

function bestGuard(problem: GuardProblem, byPaper: FoundGuard, effort: number, meter: Meter): FoundGuard {
  const { condition, isMinimal } =
    byPaper.paper.kind === 'constant'
      ? { condition: byPaper.paper, isMinimal: true }
      : new GuardSearch(problem, meter).shorten(byPaper.paper, effort);
  return { ...byPaper, condition, ...(isMinimal && { minimalAmong: ALL_GUARDS }) };
}
