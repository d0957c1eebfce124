import {
  comparePlace,
  relationHolds,
  weightedSum,
  type Comparison,
  type Condition,
} from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import { addBit, bitsWhere, both, either, noBits, without, type Bits } from './bits.js';

/** A comparison of one place with a number, and the rows in which it holds. */
export interface Literal {
  readonly place: number;
  readonly comparison: Comparison;
  readonly rows: Bits;
}

/** The ways to split the rows by one place. Each list of bounds goes from the weakest to the strongest. */
export interface Column {
  readonly lower: readonly Literal[];
  readonly upper: readonly Literal[];
  /** `==` and `!=`, for the values that a bound cannot single out. */
  readonly inner: readonly Literal[];
}

/** A list of markings, indexed so that a condition is tested on thirty of them at a time. */
export class MarkingTable {
  readonly all: Bits;
  private readonly columns = new Map<number, Column>();
  private readonly tested = new WeakMap<Condition, Bits>();

  constructor(readonly markings: readonly Marking[]) {
    this.all = bitsWhere(markings.length, () => true);
  }

  column(place: number): Column {
    let column = this.columns.get(place);
    if (column === undefined) this.columns.set(place, (column = this.index(place)));
    return column;
  }

  /** The rows in which `condition` holds. */
  where(condition: Condition): Bits {
    let rows = this.tested.get(condition);
    if (rows === undefined) this.tested.set(condition, (rows = this.test(condition)));
    return rows;
  }

  private test(condition: Condition): Bits {
    const { markings, all } = this;
    switch (condition.kind) {
      case 'initial':
        throw new Error('a marking table does not know the initial marking');
      case 'constant':
        return condition.value ? all : noBits(markings.length);
      case 'not':
        return without(all, this.where(condition.operand));
      case 'compare': {
        const { terms, relation, bound } = condition;
        return bitsWhere(markings.length, (row) => relationHolds(weightedSum(terms, markings[row]), relation, bound));
      }
      default:
        return condition.operands
          .map((operand) => this.where(operand))
          .reduce(condition.kind === 'and' ? both : either);
    }
  }

  private index(place: number): Column {
    const { markings, all } = this;
    const rowsWith = new Map<number, Bits>();
    for (let row = 0; row < markings.length; row++) {
      let rows = rowsWith.get(markings[row][place]);
      if (rows === undefined) rowsWith.set(markings[row][place], (rows = noBits(markings.length)));
      addBit(rows, row);
    }
    const values = [...rowsWith.keys()].sort((a, b) => a - b);
    const literal = (relation: Comparison['relation'], bound: number, rows: Bits): Literal => ({
      place,
      comparison: comparePlace(place, relation, bound),
      rows,
    });
    const column = { lower: [] as Literal[], upper: [] as Literal[], inner: [] as Literal[] };
    let above = all;
    values.slice(0, -1).forEach((value, index) => {
      const equal = rowsWith.get(value)!;
      above = without(above, equal);
      column.lower.push(literal('>=', value + 1, above));
      column.upper.push(literal('<=', values[index + 1] - 1, without(all, above)));
      if (index > 0) column.inner.push(literal('==', value, equal), literal('!=', value, without(all, equal)));
    });
    column.upper.reverse();
    return column;
  }
}
