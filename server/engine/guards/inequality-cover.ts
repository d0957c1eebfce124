import { allOf, weightedSum, type Comparison, type Condition } from '../../../language/model/condition.js';
import { bitsWhere, both, firstRow } from './bits.js';
import type { Effort } from './effort.js';
import { negation } from './formula.js';
import { OTHER_SIDE, type Sample, type Side } from './sample.js';
import { findInequality } from './sums.js';

const MANY_PLACES = 100;
const MAX_INEQUALITIES = 12;

/** An inequality that holds in the whole of one side, and the rows of the other that it was made to shut out. */
interface Cut {
  readonly inequality: Comparison;
  readonly rows: readonly number[];
}

/**
 * An exact formula that fences one side in with a few inequalities on `places`, if it can be had for `budget`.
 * It needs no cubes to start from, so it serves where those are too many.
 */
export function inequalityCover(
  sample: Sample,
  inside: Side,
  places: readonly number[],
  budget: number,
  effort: Effort,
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
      effort.spendOnCheck();
      if (sample.confirmNever(inside, negation(inequality))) return { inequality, rows };
    }
    return undefined;
  };

  for (const cuts: Cut[] = []; cuts.length <= MAX_INEQUALITIES;) {
    const fence = allOf(cuts.map((cut) => cut.inequality));
    const { table, [outside]: unwanted } = sample.now;
    const row = firstRow(both(unwanted, table.where(fence)));
    if (row < 0) {
      effort.spendOnCheck();
      if (sample.confirmNever(outside, fence)) return inside === 'sound' ? fence : negation(fence);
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
