import type { Meter } from '../meter.js';
import { both, meets, without, type Bits } from './bits.js';
import type { Literal, MarkingTable } from './marking-table.js';

/** The paper's over-state: a conjunction of lower bounds, by rising place. */
export type OverState = readonly Literal[];

interface Bound {
  readonly literal: Literal;
  /** The rows of `avoided` that have exactly one token too few. */
  readonly justShort: Bits;
}

/** The non-zero words of some `Bits`, each after its index. Deep in the search, few rows are left. */
type Sparse = readonly number[];

/**
 * The minimal over-states of the rows of `covered` that are over-states of no row of `avoided`: the paper's C3, found
 * without listing C1. Undefined when that takes more than `budget` steps.
 *
 * The search takes an avoided row that is still let through and branches on the bounds that shut it out. A branch
 * ends once one of its bounds is no longer needed, as in the enumeration of minimal hitting sets.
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

  /** `witnesses` must all stay non-empty: the covered rows, and for each literal the avoided rows that need it. */
  const extend = (literals: Literal[], witnesses: Sparse[], through: Sparse, allowed: Bound[]): void => {
    const useful = allowed.filter(
      ({ literal, justShort }) => touches(through, justShort) && witnesses.every((rows) => touches(rows, literal.rows)),
    );
    const step = allowed.length * (through.length + 8 * witnesses.length);
    work += step;
    meter.tick(step);
    // A row that few bounds shut out gives few branches.
    let kept = through;
    for (const { literal } of useful) if (touches(kept, literal.rows)) kept = within(kept, literal.rows);
    const later = useful.filter(({ literal }) => touches(kept, literal.rows));
    for (const bound of useful) {
      const { literal, justShort } = bound;
      if (touches(kept, literal.rows) || work > budget) continue;
      const stillThrough = within(through, literal.rows);
      if (stillThrough.length === 0) found.push([...literals, literal].sort((a, b) => a.place - b.place));
      else {
        extend(
          [...literals, literal],
          [...witnesses.map((rows) => within(rows, literal.rows)), within(through, justShort)],
          stillThrough,
          later.filter((other) => other.literal.place !== literal.place),
        );
      }
      later.push(bound);
    }
  };
  extend([], [sparse(covered)], sparse(avoided), bounds);
  return work > budget ? undefined : found;
}

function sparse(bits: Bits): Sparse {
  return bits.flatMap((word, index) => (word === 0 ? [] : [index, word]));
}

function touches(rows: Sparse, bits: Bits): boolean {
  for (let at = 0; at < rows.length; at += 2) if ((bits[rows[at]] & rows[at + 1]) !== 0) return true;
  return false;
}

function within(rows: Sparse, bits: Bits): Sparse {
  const result: number[] = [];
  for (let at = 0; at < rows.length; at += 2) {
    const word = bits[rows[at]] & rows[at + 1];
    if (word !== 0) result.push(rows[at], word);
  }
  return result;
}
