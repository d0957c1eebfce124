import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';
import { both, isEmpty, without } from './bits.js';
import { Effort } from './effort.js';
import { demandBeside, formulaOf, joined, placesOf, rewriteComparisons, type Demand } from './formula.js';
import { inequalityCover } from './inequality-cover.js';
import { Learner } from './learner.js';
import { distancesFrom } from './nearness.js';
import { valuesOf, type GuardProblem } from './problem.js';
import { randomPart, type Part } from './random-part.js';
import { Sample, type Side } from './sample.js';
import { compareStyle, restyle, tidy } from './style.js';
import { findInequality } from './sums.js';
import { Supports } from './supports.js';

/** At effort 1: the most work for one guard, and how long it goes on without a gain, for each mention. */
const BUDGET = 40_000_000;
const PATIENCE = 500_000;
const PATIENCE_IN_MOVES = 10;
/** At effort 1: the work for guards on the fewest places, and for each look for such places. */
const FEWEST_PLACES_BUDGET = 1_000_000;
const SUPPORT_BUDGET = 300_000;
const WORK_PER_MENTION_MOVED = 300;
const MAX_CANDIDATE_PLACES = 32;
/** How much larger than the best guard a patched candidate may be. */
const MAX_SETBACK = 1.15;
const SOME_REPEATS = 2.5;
const MANY_REPEATS = 10;
const CHANCE_OF_SUM = 0.15;
const CHANCE_OF_NO_SUMS = 0.3;
const NEW_PLACES_IN_SUM = 8;
const POLISHING_ROUNDS = 16;
const UNFOLDING_TRIES = 4;

export interface ShortGuard {
  readonly condition: Condition;
  /** No exact guard is smaller. */
  readonly isMinimal: boolean;
}

/** Looks for short guards on a sample of the two sets, neither of them empty, and confirms them on the full sets. */
export class GuardSearch {
  private readonly sample: Sample;
  private readonly effort: Effort;
  private readonly distances: number[];
  /** The places that are not the same throughout, the nearest first. */
  private readonly varying: number[];

  constructor(problem: GuardProblem, meter: Meter) {
    const { net, transition } = problem;
    this.sample = new Sample(problem, false, meter);
    this.effort = new Effort(meter);
    this.distances = distancesFrom(net, transition);
    this.varying = [...net.places.keys()]
      .filter((place) => valuesOf(problem, place).length > 1)
      .sort((a, b) => this.distances[a] - this.distances[b]);
  }

  /** An exact guard that is no larger than the exact guard `start`. */
  shorten(start: Condition, effort: number): ShortGuard {
    let best = this.bySinglePlace(formulaOf(start));
    const supports = new Supports(this.sample, Math.min(2, conditionSize(best)), SUPPORT_BUDGET * effort, this.effort);
    best = this.byFewestPlaces(best, supports, effort);
    // A guard that mentions the same places over and over is often a few sums spelled out.
    const repeats = (guard: Condition): number => conditionSize(guard) / placesOf(guard).length;
    const orInequalities = (guard: Condition): Condition =>
      this.finest([guard, this.byInequalities(BUDGET * effort, placesOf(guard))])!;
    const sumsFirst = repeats(best) >= MANY_REPEATS;
    best = this.byLocalSearch(sumsFirst ? orInequalities(best) : best, supports, effort);
    best = this.polish(!sumsFirst && repeats(best) >= SOME_REPEATS ? orInequalities(best) : best);
    return { condition: best, isMinimal: supports.provesMinimal(conditionSize(best)) };
  }

  /** An exact guard of a few inequalities, if one can be had for `budget`. The fewer `places`, the further that goes. */
  byInequalities(budget: number, places: readonly number[] = this.varying): Condition | undefined {
    const fence = (inside: Side): Condition | undefined =>
      inequalityCover(this.sample, inside, places, budget, this.effort);
    const guard = fence('sound') ?? fence('critical');
    return guard && this.polish(guard);
  }

  /** The exact formula `guard`, without what it does not need and as a person would write it. */
  polish(guard: Condition): Condition {
    for (let round = 0; round < POLISHING_ROUNDS; round++) {
      const places = this.candidatePlaces(guard);
      const { demand, distances } = this;
      const pruned = new Learner(places, this.effort).prune(guard, demand);
      const styled = rewriteComparisons(pruned, demand, (comparison, asked) => {
        const restyled = restyle(comparison, asked, places, distances);
        if (restyled.terms.every(({ weight }) => Math.abs(weight) === 1)) return restyled;
        // Weights often stand for a plain "and" or "or".
        const learner = new Learner(placesOf(restyled), this.effort, false);
        const unfolded = Array.from({ length: UNFOLDING_TRIES }, () => learner.learn(asked, restyled.terms.length));
        return this.finest([restyled, ...unfolded])!;
      });
      if (compareStyle(styled, guard, distances) >= 0) break;
      if (this.confirm(styled)) guard = styled;
    }
    return tidy(guard);
  }

  /** Exhaustive: if the result is larger than 1, every exact guard is. */
  private bySinglePlace(guard: Condition): Condition {
    while (conditionSize(guard) > 1) {
      const single = new Learner(this.varying, this.effort).simplest(this.demand);
      if (single === undefined) break;
      if (this.confirm(single)) return single;
    }
    return guard;
  }

  /** Tries the fewest places that could do, for as long as that gives a shorter candidate. */
  private byFewestPlaces(guard: Condition, supports: Supports, effort: number): Condition {
    while (conditionSize(guard) > supports.lowerBound && this.effort.spent < FEWEST_PLACES_BUDGET * effort) {
      const limit = conditionSize(guard) - 1;
      const candidate = this.finest(
        supports
          .smallest(limit)
          .map((places) => new Learner(places, this.effort).learn(this.demand, Math.min(limit, 2 * places.length))),
      );
      if (candidate === undefined) break;
      if (this.confirm(candidate)) guard = candidate;
    }
    return guard;
  }

  /** Wanders among formulas that fit the sample, and confirms each that is smaller than the best so far. */
  private byLocalSearch(best: Condition, supports: Supports, effort: number): Condition {
    const deadline = this.effort.spent + BUDGET * effort;
    let lastGain = this.effort.spent;
    let idleMoves = 0;
    for (let current = best, size = conditionSize(best); size > supports.lowerBound; size = conditionSize(best)) {
      if (this.effort.spent > Math.min(deadline, lastGain + PATIENCE * effort * size)) break;
      if (++idleMoves > PATIENCE_IN_MOVES * effort * size) break;
      current = this.move(current);
      while (conditionSize(current) < conditionSize(best)) {
        if (!this.confirm(current)) current = this.repair(current, MAX_SETBACK * size) ?? best;
        else if (supports.provesMinimal(conditionSize(current))) return current;
        else [best, lastGain, idleMoves] = [current, this.effort.spent, 0];
      }
    }
    return best;
  }

  /** Learns a random part of `formula` anew. The result fits the sample, and is no larger. */
  private move(formula: Condition): Condition {
    const { effort, demand } = this;
    const size = conditionSize(formula);
    effort.spend(WORK_PER_MENTION_MOVED * size);
    const part = randomPart(formula, demand, effort);
    const places = this.candidatePlaces(formula);
    const learner = new Learner(places, effort, effort.random() >= CHANCE_OF_NO_SUMS);
    // One mention more is allowed for, since it may let another part go.
    const other =
      effort.random() < CHANCE_OF_SUM
        ? this.sumFor(part, places)
        : learner.learn(part.demand, conditionSize(part.formula) + 1);
    const moved = other && learner.prune(part.replace(other), demand);
    return moved && conditionSize(moved) <= size ? moved : formula;
  }

  /** An inequality that may also use some places that the part does not, as invariants often allow. */
  private sumFor({ formula, demand }: Part, places: readonly number[]): Condition | undefined {
    if (isEmpty(demand.accept) || isEmpty(demand.reject)) return undefined;
    const { effort } = this;
    const own = placesOf(formula);
    const others = places.filter((place) => !own.includes(place));
    const offered = [...own, ...effort.ranked(others, () => 0).slice(0, NEW_PLACES_IN_SUM)];
    const costs = offered.map(() => 1 + effort.random());
    return findInequality(demand, offered, effort, costs);
  }

  /** Patches `formula` to fit the counterexamples that were drawn to it, unless that takes it past `limit` mentions. */
  private repair(formula: Condition, limit: number): Condition | undefined {
    const learner = new Learner(this.candidatePlaces(formula), this.effort);
    const { demand } = this;
    const patched = (base: Condition, kind: 'and' | 'or', asked: Demand): Condition | undefined => {
      const patch = learner.learn(demandBeside(asked, kind, [base]), limit - conditionSize(base));
      return patch && joined(kind, [base, patch]);
    };
    const rows = demand.table.where(formula);
    const half =
      formula.kind === 'and'
        ? patched(formula, 'and', { ...demand, accept: both(demand.accept, rows) })
        : patched(formula, 'or', { ...demand, reject: without(demand.reject, rows) });
    const whole = half && patched(half, formula.kind === 'and' ? 'or' : 'and', demand);
    return whole && learner.prune(whole, demand);
  }

  private get demand(): Demand {
    const { table, sound, critical } = this.sample.now;
    return { table, accept: sound, reject: critical };
  }

  private confirm(guard: Condition): boolean {
    this.effort.spendOnCheck();
    return this.sample.confirm(guard, 2 + conditionSize(guard) / 4);
  }

  private finest(formulas: readonly (Condition | undefined)[]): Condition | undefined {
    return formulas.filter((formula) => formula !== undefined).sort((a, b) => compareStyle(a, b, this.distances))[0];
  }

  /** In a large net: the places of `formula`, and those that differ most often across the border. */
  private candidatePlaces(formula: Condition): number[] {
    const { varying, sample } = this;
    if (varying.length <= MAX_CANDIDATE_PLACES) return varying;
    const wanted = new Set([...placesOf(formula), ...sample.borderPlaces.slice(0, MAX_CANDIDATE_PLACES)]);
    return varying.filter((place) => wanted.has(place));
  }
}
