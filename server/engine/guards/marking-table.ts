import {
  comparePlace,
  relationHolds,
  weightedSum,
  type Comparison,
  type Condition,
} from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import { addBit, allBits, bitsWhere, both, either, noBits, padded, rowsOf, without, type Bits } from './bits.js';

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

/** The first `rows` rows, by the tokens of one place. */
interface Grouping {
  rows: number;
  readonly byTokens: Map<number, Bits>;
}

/** A list of markings, indexed so that a condition is tested on thirty of them at a time. */
export class MarkingTable {
  readonly all: Bits;
  private groupings = new Map<number, Grouping>();
  private readonly columns = new Map<number, Column>();
  private readonly literalLists = new WeakMap<readonly number[], Literal[]>();
  private readonly tested = new WeakMap<Condition, Bits>();

  /** The markings of `previous` must be the first of `markings`. Its work is taken over. */
  constructor(
    readonly markings: readonly Marking[],
    previous?: MarkingTable,
  ) {
    this.all = allBits(markings.length);
    if (previous) [this.groupings, previous.groupings] = [previous.groupings, this.groupings];
  }

  column(place: number): Column {
    let column = this.columns.get(place);
    if (column === undefined) this.columns.set(place, (column = this.index(place)));
    return column;
  }

  /** Every way to split the rows by one of `places`: the bounds in their order, then `==` and `!=`. */
  literals(places: readonly number[]): readonly Literal[] {
    let literals = this.literalLists.get(places);
    if (literals === undefined) {
      const columns = places.map((place) => this.column(place));
      literals = [
        ...columns.flatMap(({ lower, upper }) => [...lower, ...upper]),
        ...columns.flatMap(({ inner }) => inner),
      ];
      this.literalLists.set(places, literals);
    }
    return literals;
  }

  markingsIn(rows: Bits): Marking[] {
    return rowsOf(rows).map((row) => this.markings[row]);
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
        if (terms.length === 1) {
          let rows = noBits(markings.length);
          for (const [tokens, equal] of this.byTokens(terms[0].place)) {
            if (relationHolds(terms[0].weight * tokens, relation, bound)) rows = either(rows, equal);
          }
          return rows;
        }
        return bitsWhere(markings.length, (row) => relationHolds(weightedSum(terms, markings[row]), relation, bound));
      }
      default:
        return condition.operands
          .map((operand) => this.where(operand))
          .reduce(condition.kind === 'and' ? both : either);
    }
  }

  private byTokens(place: number): Map<number, Bits> {
    const { markings } = this;
    let grouping = this.groupings.get(place);
    if (grouping === undefined) this.groupings.set(place, (grouping = { rows: 0, byTokens: new Map() }));
    const { byTokens } = grouping;
    if (grouping.rows < markings.length) for (const rows of byTokens.values()) padded(rows, markings.length);
    for (let row = grouping.rows; row < markings.length;) {
      const tokens = markings[row][place];
      let rows = byTokens.get(tokens);
      if (rows === undefined) byTokens.set(tokens, (rows = noBits(markings.length)));
      for (; row < markings.length && markings[row][place] === tokens; row++) addBit(rows, row);
    }
    grouping.rows = markings.length;
    return byTokens;
  }

  private index(place: number): Column {
    const { all } = this;
    const rowsWith = this.byTokens(place);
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
      if (index > 0) column.inner.push(literal('==', value, equal.slice()), literal('!=', value, without(all, equal)));
    });
    column.upper.reverse();
    return column;
  }
}
