import type { Marking } from '../../../language/model/net.js';
import type { Effort } from './effort.js';

const EPSILON = 1e-7;
/** Not zero, which would let the simplex method stall. */
const OFFSET_COST = 1e-4;
const PIVOTS_PER_VARIABLE = 8;

/**
 * Real weights for `places`, of least total cost, whose sum is at least 1 higher in every marking `above` than in any
 * `below`. Undefined when there are none. Rounding errors may spoil the answer, so check it.
 *
 * This is the dual simplex method with a row made only for the marking that is worst off, which takes a few dozen
 * pivots however many markings there are. A general solver would build and carry a row for each.
 */
export function separatingPlane(
  above: readonly Marking[],
  below: readonly Marking[],
  places: readonly number[],
  costs: readonly number[],
  effort: Effort,
): number[] | undefined {
  // Variables 2i and 2i + 1 are the positive and negative part of weight i; the offset is the last weight.
  const size = 2 * places.length + 2;
  const width = size + 1;
  // Row v gives variable v, and row `size` the cost, in the non-basic variables; the last column is the constant.
  const tableau = new Float64Array(width * width);
  for (let variable = 0; variable < size; variable++) {
    tableau[variable * width + variable] = 1;
    tableau[size * width + variable] = costs[variable >> 1] ?? OFFSET_COST;
  }
  const valueOf = (variable: number): number => tableau[variable * width + size];
  const weightOf = (index: number): number => valueOf(2 * index) - valueOf(2 * index + 1);
  const row = new Float64Array(width);

  for (let pivots = 0; pivots < PIVOTS_PER_VARIABLE * size; pivots++) {
    effort.spend(width * size);
    let negative = 0;
    for (let variable = 1; variable < size; variable++) if (valueOf(variable) < valueOf(negative)) negative = variable;
    if (valueOf(negative) < -EPSILON) {
      for (let column = 0; column < width; column++) row[column] = tableau[negative * width + column];
    } else {
      const weights = places.map((_, index) => weightOf(index));
      const usedPlaces = places.filter((_, index) => Math.abs(weights[index]) > EPSILON);
      const usedWeights = weights.filter((weight) => Math.abs(weight) > EPSILON);
      effort.spend((above.length + below.length) * (usedPlaces.length + 1));
      const low = lowest(above, usedPlaces, usedWeights, 1);
      const high = lowest(below, usedPlaces, usedWeights, -1);
      const offset = weightOf(places.length);
      const [sign, worst] = low.value + offset <= high.value - offset ? [1, low] : [-1, high];
      if (worst.value + sign * offset >= 0.5 - EPSILON) return weights;
      row.fill(0);
      row[size] = -0.5;
      for (let index = 0; index <= places.length; index++) {
        const factor = index < places.length ? sign * worst.marking[places[index]] : sign;
        if (factor === 0) continue;
        const start = 2 * index * width;
        for (let column = 0; column < width; column++) {
          row[column] += factor * (tableau[start + column] - tableau[start + width + column]);
        }
      }
    }
    if (!pivot(tableau, row)) return undefined;
  }
  return undefined;
}

function lowest(
  markings: readonly Marking[],
  places: readonly number[],
  weights: readonly number[],
  sign: number,
): { marking: Marking; value: number } {
  let best = 0;
  let value = Infinity;
  for (let row = 0; row < markings.length; row++) {
    const marking = markings[row];
    let sum = 0;
    for (let index = 0; index < places.length; index++) sum += weights[index] * marking[places[index]];
    if (sign * sum < value) {
      value = sign * sum;
      best = row;
    }
  }
  return { marking: markings[best], value };
}

/** Raises the negative quantity `row` to zero at the least cost. False when nothing can raise it. */
function pivot(tableau: Float64Array, row: Float64Array): boolean {
  const width = row.length;
  const costs = (width - 1) * width;
  let entering = -1;
  let leastRatio = Infinity;
  for (let column = 0; column < width - 1; column++) {
    if (row[column] <= EPSILON || tableau[costs + column] / row[column] >= leastRatio) continue;
    leastRatio = tableau[costs + column] / row[column];
    entering = column;
  }
  if (entering < 0) return false;
  for (let start = 0; start < tableau.length; start += width) {
    const factor = tableau[start + entering] / row[entering];
    if (factor === 0) continue;
    for (let column = 0; column < width; column++) tableau[start + column] -= factor * row[column];
    tableau[start + entering] = factor;
  }
  return true;
}
