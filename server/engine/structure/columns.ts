import { effectOf } from '../../../language/model/firing.js';
import type { Net } from '../../../language/model/net.js';
import { outlineOf } from './outline.js';

/** Non-zero integers by index. */
export type Vector = ReadonlyMap<number, number>;

export function combine(a: Vector, aFactor: number, b: Vector, bFactor: number): Map<number, number> {
  const sum = new Map<number, number>();
  a.forEach((value, key) => sum.set(key, value * aFactor));
  addTo(sum, b, bFactor);
  return sum;
}

function addTo(sum: Map<number, number>, vector: Vector, factor: number): void {
  vector.forEach((value, key) => {
    const total = (sum.get(key) ?? 0) + value * factor;
    if (total === 0) sum.delete(key);
    else sum.set(key, total);
  });
}

/**
 * The columns of the incidence matrix: every firing changes the marking by a sum of some of them. A transition with
 * alternatives has one for its first alternatives together, and one for the difference that each other one makes.
 */
export function columnsOf(net: Net): Vector[] {
  const columns: Vector[] = [];
  for (const { fixed, choices } of net.transitions.map(outlineOf)) {
    const together = effectOf(fixed);
    for (const { alternatives } of choices) {
      const [first, ...others] = alternatives.map(effectOf);
      addTo(together, first, 1);
      for (const other of others) columns.push(combine(other, 1, first, -1));
    }
    columns.push(together);
  }
  return columns.filter((column) => column.size > 0);
}
