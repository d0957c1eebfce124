import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';
import { placesOf } from './formula.js';
import { byInequalities } from './inequality-cover.js';
import { Learner } from './learner.js';
import { byLocalSearch } from './local-search.js';
import { polish } from './polish.js';
import { CoverRace, SHORT_TERMS } from './prime-cover.js';
import type { GuardProblem } from './problem.js';
import { ruleWithin } from './rule-search.js';
import { finest, isPlain, tidy } from './style.js';
import { Supports } from './supports.js';
import { Trials } from './trials.js';
import {
  FEWEST_PLACES_WORK,
  LEAST_MENTIONS_COVERED_AGAIN,
  MANY_REPEATS,
  MOST_MENTIONS_SAMPLED,
  STYLE_ROUNDS,
  SUMS_WORK,
  SUPPORT_WORK,
} from './tuning.js';

export interface ShortGuard {
  readonly condition: Condition;
  /** No exact guard is smaller. */
  readonly isMinimal: boolean;
}

/** Looks for short guards on a sample of the two sets, where no guard has fewer than two mentions. */
export class Shortener {
  private readonly trials: Trials;
  private readonly supports: Supports;

  constructor(
    problem: GuardProblem,
    private readonly effort: number,
    private readonly meter: Meter,
  ) {
    this.trials = new Trials(problem, meter);
    this.supports = new Supports(this.trials.sample, 2, SUPPORT_WORK * effort, this.trials.effort);
  }

  /** An exact guard that is no larger than the exact formula `start`. */
  shorten(start: Condition): ShortGuard {
    const { trials, supports, effort } = this;
    let best = this.orShorterTerms(this.byFewestPlaces(start));
    if (conditionSize(best) >= MANY_REPEATS * placesOf(best).length) best = this.orInequalities(best);
    const isTooLong = conditionSize(best) > MOST_MENTIONS_SAMPLED * effort * trials.problem.share;
    if (!isTooLong || conditionSize(best) === placesOf(best).length) best = this.pruned(best);
    if (isTooLong) return { condition: tidy(best), isMinimal: supports.provesMinimal(conditionSize(best)) };
    best = byLocalSearch(trials, best, supports, effort);
    best = polish(trials, best);
    if (!isPlain(best)) best = ruleWithin(trials, best, conditionSize(best)) ?? best;
    return { condition: best, isMinimal: this.provesMinimal(conditionSize(best)) };
  }

  /** Fewer places that tell the sample apart stand in the way of the proof, so counterexamples to them are sought. */
  private provesMinimal(size: number): boolean {
    const { trials, supports } = this;
    const deadline = trials.effort.spent + FEWEST_PLACES_WORK * this.effort;
    while (trials.effort.spent < deadline) {
      const [places] = supports.smallest(size - 1);
      const candidate = places && new Learner(places, trials.effort, false).learn(trials.demand, size * size);
      if (candidate === undefined || trials.confirm(candidate)) break;
    }
    return supports.provesMinimal(size);
  }

  /** Tries the fewest places that could do, for as long as that gives a shorter candidate. */
  private byFewestPlaces(guard: Condition): Condition {
    const { trials, supports } = this;
    const deadline = trials.effort.spent + FEWEST_PLACES_WORK * this.effort;
    while (conditionSize(guard) > supports.lowerBound && trials.effort.spent < deadline) {
      const limit = conditionSize(guard) - 1;
      const learned = supports
        .smallest(limit)
        .map((places) => new Learner(places, trials.effort).learn(trials.demand, Math.min(limit, 2 * places.length)));
      const candidate = finest(learned, trials.problem);
      if (candidate === undefined) break;
      if (trials.confirm(candidate)) guard = candidate;
    }
    return guard;
  }

  /** Without the parts that it does not need. Finding that the others are needed often proves it minimal. */
  private pruned(guard: Condition): Condition {
    const { trials, supports } = this;
    for (let round = 0; round < STYLE_ROUNDS && !supports.provesMinimal(conditionSize(guard)); round++) {
      const shorter = new Learner(placesOf(guard), trials.effort).prune(guard, trials.demand);
      if (conditionSize(shorter) === conditionSize(guard)) break;
      if (trials.confirm(shorter)) guard = shorter;
    }
    return guard;
  }

  private orShorterTerms(guard: Condition): Condition {
    const { problem } = this.trials;
    const size = conditionSize(guard);
    if (size < LEAST_MENTIONS_COVERED_AGAIN) return guard;
    // Even factored, a term takes a few mentions.
    return finest([guard, new CoverRace(problem, SHORT_TERMS, this.meter).runTo(size / 4)], problem)!;
  }

  private orInequalities(guard: Condition): Condition {
    const { trials } = this;
    const budget = SUMS_WORK * this.effort * trials.problem.share;
    return finest([guard, byInequalities(trials, budget, placesOf(guard))], trials.problem)!;
  }
}
