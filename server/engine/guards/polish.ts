import type { Comparison, Condition, Term } from '../../../language/model/condition.js';
import { isEmpty, isWithin, meets } from './bits.js';
import { demandBeside, joined, placesOf, rewriteComparisons, type Demand } from './formula.js';
import { Learner } from './learner.js';
import type { Taste } from './problem.js';
import { compareStyle, finest, isPlain, mirrored, tidy } from './style.js';
import { findInequality, inequalityOn } from './sums.js';
import type { Trials } from './trials.js';
import { MAX_SMALL_WEIGHT, STYLE_ROUNDS, STYLE_TRIES } from './tuning.js';

/** The exact formula `guard`, without what it does not need and as a person would write it. */
export function polish(trials: Trials, guard: Condition): Condition {
  for (let round = 0; round < STYLE_ROUNDS; round++) {
    const places = trials.placesFor(guard);
    const { demand } = trials;
    const pruned = new Learner(places, trials.effort).prune(guard, demand);
    const styled = rewriteComparisons(pruned, demand, (comparison, asked) =>
      reworded(trials, comparison, asked, places),
    );
    if (compareStyle(styled, guard, trials.problem) >= 0) break;
    if (trials.confirm(styled)) guard = styled;
  }
  return tidy(guard);
}

function reworded(trials: Trials, comparison: Comparison, demand: Demand, places: readonly number[]): Condition {
  const { problem, effort } = trials;
  const best = restyled(comparison, demand, places, problem);
  const candidates: (Condition | undefined)[] = [best];
  // The idle places of a sum can only be swapped for busy ones all at once.
  if (best.terms.length > 1 && best.terms.some(({ place }) => problem.isIdle[place])) {
    const busy = places.filter((place) => !problem.isIdle[place]);
    candidates.push(findInequality(demand, busy, effort));
  }
  // Weights and minus signs often stand for a plain "and" or "or".
  if (!isPlain(best)) {
    candidates.push(...splitOff(best, demand, (rest, asked) => reworded(trials, rest, asked, places)));
    const learner = new Learner(placesOf(best), effort, false);
    for (let tries = 0; tries < STYLE_TRIES; tries++) candidates.push(learner.learn(demand, best.terms.length));
  }
  return finest(candidates, problem)!;
}

/** The ways to put the heaviest term of an inequality beside the others, as a comparison of its own. */
function splitOff(
  comparison: Comparison,
  demand: Demand,
  reword: (rest: Comparison, demand: Demand) => Condition,
): Condition[] {
  const { table, accept, reject } = demand;
  const { terms } = rising(comparison);
  const heaviest = terms.reduce((most, term) => (Math.abs(term.weight) > Math.abs(most.weight) ? term : most));
  const { lower, upper } = table.column(heaviest.place);
  const bounds = heaviest.weight > 0 ? lower : upper;
  const beside = {
    and: bounds.findLast(({ rows }) => isWithin(accept, rows)),
    or: bounds.find(({ rows }) => !meets(reject, rows)),
  };
  return (['and', 'or'] as const).flatMap((kind) => {
    const own = beside[kind]?.comparison;
    if (own === undefined) return [];
    const asked = demandBeside(demand, kind, [own]);
    if (isEmpty(asked.accept) || isEmpty(asked.reject)) return [own];
    const others = terms.filter((term) => term !== heaviest);
    const rest = inequalityOn(others, table.markingsIn(asked.accept), table.markingsIn(asked.reject));
    return rest ? [joined(kind, [own, reword(rest, asked)])] : [];
  });
}

function rising(comparison: Comparison): Comparison {
  return comparison.relation === '<' || comparison.relation === '<=' ? mirrored(comparison) : comparison;
}

/** Drops terms, lowers weights and swaps in others of `places`, for as long as the comparison reads better for it. */
function restyled(comparison: Comparison, demand: Demand, places: readonly number[], taste: Taste): Comparison {
  const [above, below] = [demand.table.markingsIn(demand.accept), demand.table.markingsIn(demand.reject)];
  let best = comparison;
  for (let previous; best !== previous;) {
    previous = best;
    for (const terms of variations(rising(best).terms, places)) {
      const other = inequalityOn(terms, above, below);
      if (other && compareStyle(other, best, taste) < 0) best = other;
    }
  }
  return best;
}

function* variations(terms: readonly Term[], places: readonly number[]): Generator<readonly Term[]> {
  const unused = places.filter((place) => terms.every((term) => term.place !== place));
  if (terms.length === 1) for (const weight of [1, -1]) yield [{ place: terms[0].place, weight }];
  const heaviest = Math.max(...terms.map(({ weight }) => Math.abs(weight)));
  for (let scale = 1; scale < heaviest && scale <= MAX_SMALL_WEIGHT; scale++) {
    yield terms.map(({ place, weight }) => ({
      place,
      weight: Math.sign(weight) * Math.ceil((Math.abs(weight) * scale) / heaviest),
    }));
  }
  for (const [index, { place, weight }] of terms.entries()) {
    if (terms.length > 1) yield terms.toSpliced(index, 1);
    if (Math.abs(weight) > 1) yield terms.with(index, { place, weight: weight - Math.sign(weight) });
    for (const other of unused) {
      for (const sign of [1, -1]) yield terms.with(index, { place: other, weight: sign * weight });
    }
  }
}
