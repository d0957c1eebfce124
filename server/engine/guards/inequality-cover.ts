import { allOf, weightedSum, type Comparison, type Condition } from '../../../language/model/condition.js';
import { bitsWhere, both, firstRow } from './bits.js';
import { OTHER_SIDE, type Side } from '../sets/marking-set.js';
import { negation } from './formula.js';
import { polish } from './polish.js';
import { findInequality } from './sums.js';
import type { Trials } from './trials.js';
import { MANY_PLACES, MAX_INEQUALITIES, WORK_PER_CHECK } from './tuning.js';

/** An inequality that holds in the whole of one side, and the rows of the other that it was made to shut out. */
interface Cut {
  readonly inequality: Comparison;
  readonly rows: readonly number[];
}

/**
 * An exact guard of a few inequalities, if one can be had for `budget`; the fewer `places`, the further that goes.
 * It needs no terms to start from, so it serves where those are too many.
 */
export function byInequalities(trials: Trials, budget: number, places = trials.varying): Condition | undefined {
  const guard = enclosing(trials, 'sound', places, budget) ?? enclosing(trials, 'critical', places, budget);
  return guard && polish(trials, guard);
}

/** Inequalities that all hold in one side, and not all in any marking of the other. */
function enclosing(
  { sample, effort }: Trials,
  inside: Side,
  places: readonly number[],
  budget: number,
): Condition | undefined {
  const outside = OTHER_SIDE[inside];
  const deadline = effort.spent + budget;
  const cutFor = (rows: readonly number[]): Cut | undefined => {
    while (effort.spent < deadline) {
      const { table, [inside]: accept } = sample.now;
      const reject = bitsWhere(table.markings.length, (row) => rows.includes(row));
      const likely = places.length > MANY_PLACES ? sample.borderPlaces : places;
      const inequality = findInequality({ table, accept, reject }, likely, effort);
      if (inequality === undefined) break;
      effort.spend(WORK_PER_CHECK);
      if (sample.confirmNever(inside, negation(inequality))) return { inequality, rows };
    }
    return undefined;
  };

  for (const cuts: Cut[] = []; cuts.length <= MAX_INEQUALITIES;) {
    const enclosure = allOf(cuts.map((cut) => cut.inequality));
    const { table, [outside]: unwanted } = sample.now;
    const row = firstRow(both(unwanted, table.where(enclosure)));
    if (row < 0) {
      effort.spend(WORK_PER_CHECK);
      if (sample.confirmNever(outside, enclosure)) return inside === 'sound' ? enclosure : negation(enclosure);
      continue;
    }
    // The row joins the nearest cut that can be turned to shut it out too, or else starts one.
    const slack = ({ inequality: { terms, bound } }: Cut): number =>
      (weightedSum(terms, table.markings[row]) - bound + 1) / Math.hypot(...terms.map((term) => term.weight));
    cuts.sort((a, b) => slack(a) - slack(b));
    let index = 0;
    let cut: Cut | undefined;
    while (index <= cuts.length && !(cut = cutFor([...(cuts[index]?.rows ?? []), row]))) index++;
    if (cut === undefined) return undefined;
    cuts[index] = cut;
  }
  return undefined;
}
