import type { Meter } from '../meter.js';
import { both, countBoth, either, isEmpty, meets, without, type Bits } from './bits.js';

export interface CoverRow {
  /** The columns that the row covers. */
  readonly covers: Bits;
  readonly size: number;
}

export interface Choice {
  /** Indices of rows, rising. */
  readonly chosen: readonly number[];
  /** Those that are alone in covering some column. */
  readonly essential: readonly number[];
  readonly uncovered: Bits;
}

/** The paper's choice: the essential rows, then again and again the row that covers most of what is left. */
export function chooseRows(rows: readonly CoverRow[], columns: Bits, meter: Meter): Choice {
  let once = without(columns, columns);
  let twice = once;
  for (const { covers } of rows) {
    twice = either(twice, both(once, covers));
    once = either(once, both(columns, covers));
  }
  const alone = without(once, twice);
  const essential = [...rows.keys()].filter((row) => meets(rows[row].covers, alone));
  const chosen = [...essential];
  let left = essential.reduce((rest, row) => without(rest, rows[row].covers), once);
  // A row's gain only falls, so its last one tells when it need not be counted again.
  const gains = rows.map(() => Infinity);
  while (!isEmpty(left)) {
    let best = 0;
    for (let row = 0; row < rows.length; row++) {
      if (row > 0 && gains[row] < gains[best]) continue;
      gains[row] = countBoth(rows[row].covers, left);
      if (gains[row] > gains[best] || (gains[row] === gains[best] && rows[row].size < rows[best].size)) best = row;
      meter.tick(left.length);
    }
    chosen.push(best);
    left = without(left, rows[best].covers);
  }
  return { chosen: chosen.sort((a, b) => a - b), essential, uncovered: without(columns, once) };
}
