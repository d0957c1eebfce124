import { conditionSize, type Condition } from '../../../language/model/condition.js';
import { both, isEmpty, without } from './bits.js';
import type { Effort } from './effort.js';
import { demandBeside, joined, placesOf, type Demand } from './formula.js';
import { Learner } from './learner.js';
import { randomPart, type Part } from './random-part.js';
import { findInequality } from './sums.js';
import type { Supports } from './supports.js';
import type { Trials } from './trials.js';
import { CHANCE_OF_SUM, NEW_PLACES_IN_SUM, PATIENCE, SEARCH_WORK, WORK_PER_MENTION_MOVED } from './tuning.js';

/** Wanders from the exact guard `best` among formulas that fit the sample, and confirms each that is smaller. */
export function byLocalSearch(trials: Trials, best: Condition, supports: Supports, times: number): Condition {
  const { effort } = trials;
  const share = times * trials.problem.share;
  const deadline = effort.spent + SEARCH_WORK * share;
  let lastGain = effort.spent;
  for (let current = best, size = conditionSize(best); ; size = conditionSize(best)) {
    const patience = PATIENCE * share * (size - supports.lowerBound);
    if (effort.spent >= Math.min(deadline, lastGain + patience)) return best;
    current = move(trials, current);
    while (conditionSize(current) < conditionSize(best) && effort.spent < deadline) {
      if (!trials.confirm(current)) current = repair(trials, current, size) ?? best;
      else if (supports.provesMinimal(conditionSize(current))) return current;
      else [best, lastGain] = [current, effort.spent];
    }
  }
}

/** Learns a random part of `formula` anew. The result fits the sample, and is no larger. */
function move(trials: Trials, formula: Condition): Condition {
  const { effort, demand } = trials;
  const size = conditionSize(formula);
  effort.spend(WORK_PER_MENTION_MOVED * size);
  const part = randomPart(formula, demand, effort);
  const places = trials.placesFor(formula);
  const learner = new Learner(places, effort);
  // One mention more is allowed for, since it may let another part go.
  const other =
    effort.random() < CHANCE_OF_SUM
      ? sumFor(part, places, effort)
      : learner.learn(part.demand, conditionSize(part.formula) + 1);
  const moved = other && learner.prune(part.replace(other), demand);
  return moved && conditionSize(moved) <= size ? moved : formula;
}

/** An inequality that may also use some places that the part does not, as invariants often allow. */
function sumFor({ formula, demand }: Part, places: readonly number[], effort: Effort): Condition | undefined {
  if (isEmpty(demand.accept) || isEmpty(demand.reject)) return undefined;
  const own = placesOf(formula);
  const others = places.filter((place) => !own.includes(place));
  const offered = [...own, ...effort.ranked(others, () => 0).slice(0, NEW_PLACES_IN_SUM)];
  const costs = offered.map(() => 1 + effort.random());
  return findInequality(demand, offered, effort, costs);
}

/** Patches `formula` to fit the counterexamples that were drawn to it, unless that takes it past `limit` mentions. */
function repair(trials: Trials, formula: Condition, limit: number): Condition | undefined {
  const learner = new Learner(trials.placesFor(formula), trials.effort);
  const { demand } = trials;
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
