import type { Meter } from '../meter.js';
import { both, firstRow, hasBit, isEmpty, meets, without, type Bits } from './bits.js';
import type { Literal, MarkingTable } from './marking-table.js';

/** The paper's over-state: a conjunction of lower bounds, by rising place. */
export interface OverState {
  readonly literals: readonly Literal[];
  readonly covers: Bits;
}

interface Bound {
  readonly literal: Literal;
  /** The rows of `avoided` that have exactly one token too few. */
  readonly justShort: Bits;
}

/**
 * The minimal over-states of the rows of `covered` that are over-states of no row of `avoided`: the paper's C3, found
 * without listing C1. Undefined when that takes more than `budget` steps.
 *
 * The search takes an avoided row that is still let through and branches on the bounds that shut it out. A branch
 * ends once one of its bounds is no longer needed, as in Murakami and Uno's enumeration of minimal hitting sets.
 */
export function minimalOverStates(
  table: MarkingTable,
  covered: Bits,
  avoided: Bits,
  budget: number,
  meter: Meter,
): OverState[] | undefined {
  const bounds = table.markings[0].flatMap((_, place) => {
    const { lower } = table.column(place);
    return lower
      .map((literal, index): Bound => {
        const reachesPrevious = index > 0 ? both(avoided, lower[index - 1].rows) : avoided;
        return { literal, justShort: without(reachesPrevious, literal.rows) };
      })
      .filter(({ literal, justShort }) => meets(literal.rows, covered) && meets(justShort, avoided));
  });
  const found: OverState[] = [];
  let work = 0;

  /** `needing[i]` are the avoided rows that would get through if `literals[i]` were any weaker. */
  const extend = (literals: Literal[], needing: Bits[], covers: Bits, through: Bits, allowed: Bound[]): void => {
    if (isEmpty(through)) {
      found.push({ literals: literals.toSorted((a, b) => a.place - b.place), covers });
      return;
    }
    const useful = allowed.filter(
      ({ literal, justShort }) =>
        meets(justShort, through) && meets(literal.rows, covers) && needing.every((rows) => meets(rows, literal.rows)),
    );
    const step = (allowed.length + 4 * literals.length) * through.length;
    work += step;
    meter.tick(step);
    // A row that few bounds shut out gives few branches.
    const row = firstRow(
      useful.reduce((rows, { literal }) => (meets(rows, literal.rows) ? both(rows, literal.rows) : rows), through),
    );
    const later = useful.filter(({ literal }) => hasBit(literal.rows, row));
    for (const bound of useful) {
      const { literal, justShort } = bound;
      if (hasBit(literal.rows, row) || work > budget) continue;
      extend(
        [...literals, literal],
        [...needing.map((rows) => both(rows, literal.rows)), both(through, justShort)],
        both(covers, literal.rows),
        both(through, literal.rows),
        later.filter((other) => other.literal.place !== literal.place),
      );
      later.push(bound);
    }
  };
  extend([], [], covered, avoided, bounds);
  return work > budget ? undefined : found;
}
