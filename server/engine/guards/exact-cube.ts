import { allOf, type Comparison } from '../../../language/model/condition.js';
import type { Side } from '../sets/marking-set.js';
import { both, isEmpty, type Bits } from './bits.js';
import { growCube, weakestBound } from './cube.js';
import type { MarkingTable } from './marking-table.js';
import type { Sample } from './sample.js';
import { FRESH_STARTS } from './tuning.js';

/** A conjunction of bounds on single places, by rising place. */
export type Cube = readonly Comparison[];

/**
 * A cube that holds in the sample's row `seed`, in many `wanted` rows and in no marking of the full set `avoided`.
 * None of its bounds can be dropped or weakened. Undefined when there is no such cube.
 */
export function exactCube(
  sample: Sample,
  seed: number,
  wanted: (table: MarkingTable) => Bits,
  avoided: Side,
  usesUpperBounds: boolean,
): Cube | undefined {
  const extend = (base: Cube): Cube | undefined => {
    const { table, [avoided]: unwanted } = sample.now;
    const inside = table.where(allOf(base));
    const on = (places: readonly number[]): Cube | undefined => {
      const columns = places.map((place) => table.column(place));
      const literals = columns.flatMap(({ lower, upper }) => (usesUpperBounds ? [...lower, ...upper] : lower));
      const grown = growCube(table, literals, seed, both(wanted(table), inside), both(unwanted, inside));
      return grown && [...base, ...grown.map((literal) => literal.comparison)];
    };
    return on(sample.borderPlaces) ?? on([...table.markings[seed].keys()]);
  };
  for (let tries = 0, cube: Cube | undefined = []; ; tries++) {
    cube = extend(tries < FRESH_STARTS ? [] : cube);
    if (cube === undefined) return undefined;
    const isFresh = tries < FRESH_STARTS;
    if (sample.confirmNever(avoided, allOf(cube), isFresh ? 2 : 1))
      return isFresh ? cube : weaken(cube, sample, avoided);
  }
}

function weaken(cube: Cube, sample: Sample, avoided: Side): Cube {
  for (let index = 0; index < cube.length;) {
    const { table, [avoided]: unwanted } = sample.now;
    const others = cube.toSpliced(index, 1);
    const through = both(unwanted, table.where(allOf(others)));
    const trial = isEmpty(through) ? others : cube.with(index, weakestBound(table, cube[index], through).comparison);
    const isSame = trial !== others && trial[index].bound === cube[index].bound;
    if (!isSame && !sample.confirmNever(avoided, allOf(trial), 1)) continue;
    cube = trial;
    if (trial !== others) index++;
  }
  return cube.toSorted((a, b) => a.terms[0].place - b.terms[0].place);
}
