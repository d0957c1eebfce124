import type { Comparison } from '../../../language/model/condition.js';
import { both, countBoth, hasBit, isEmpty, meets, type Bits } from './bits.js';
import type { Literal, MarkingTable } from './marking-table.js';

/**
 * A short conjunction of `literals` that holds in the row `seed`, in many `wanted` rows and in no `avoided` one.
 * No literal of it can be dropped, and no bound weakened. Undefined when the literals cannot do that.
 * Among equally good literals the earliest wins.
 */
export function growCube(
  table: MarkingTable,
  literals: readonly Literal[],
  seed: number,
  wanted: Bits,
  avoided: Bits,
): Literal[] | undefined {
  let candidates = literals.filter((literal) => hasBit(literal.rows, seed));
  const cube: Literal[] = [];
  for (let covered = wanted, through = avoided; !isEmpty(through);) {
    const coveredCount = countBoth(covered, covered);
    const throughCount = countBoth(through, through);
    let best: Literal | undefined;
    let bestScore = 0;
    candidates = candidates.filter((literal) => {
      const shutOut = throughCount - countBoth(literal.rows, through);
      if (shutOut === 0) return false;
      const kept = countBoth(literal.rows, covered) / coveredCount;
      const score = kept * kept * shutOut;
      if (score > bestScore) [best, bestScore] = [literal, score];
      return true;
    });
    if (best === undefined) return undefined;
    cube.push(best);
    covered = both(covered, best.rows);
    through = both(through, best.rows);
  }
  return weaken(table, cube, avoided);
}

function weaken(table: MarkingTable, cube: Literal[], avoided: Bits): Literal[] {
  const othersLetThrough = (index: number): Bits =>
    cube.reduce((rows, literal, other) => (other === index ? rows : both(rows, literal.rows)), avoided);
  for (let index = cube.length - 1; index >= 0; index--) if (isEmpty(othersLetThrough(index))) cube.splice(index, 1);
  cube.forEach(({ comparison }, index) => {
    if (comparison.relation === '==' || comparison.relation === '!=') return;
    cube[index] = weakestBound(table, comparison, othersLetThrough(index));
  });
  return cube.sort((a, b) => a.place - b.place);
}

/** The weakest bound of the place and direction of `bound` that, like it, holds in no row of `avoided`. */
export function weakestBound(table: MarkingTable, bound: Comparison, avoided: Bits): Literal {
  const { lower, upper } = table.column(bound.terms[0].place);
  return (bound.relation === '>=' ? lower : upper).find((literal) => !meets(literal.rows, avoided))!;
}
