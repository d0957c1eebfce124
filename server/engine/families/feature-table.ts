import { evaluate, type Numbers } from '../../../language/model/arithmetic.js';
import { holds, weightedSum, type Term } from '../../../language/model/condition.js';
import type { Budget } from './budget.js';
import type { Binder, Feature, PlaceFeature } from './feature.js';
import type { Gate } from './gates.js';
import type { Instance } from './instance.js';
import { Instantiation } from './instantiate.js';
import type { Pool, Row } from './pool.js';

interface Column {
  readonly cells: number[];
  rows: number;
  /** For each instance and each value of the binder. */
  readonly terms: Map<Instance, Term[][]>;
  /** Some instance has only a part of its sum, which no text can say. */
  isRagged: boolean;
}

const WORK_PER_LOOKUP = 60;

/** The values of features in the rows of a pool. A row has a cell for each value of the binder, or else one. */
export class FeatureTable {
  private readonly columns = new Map<Feature, Column>();
  private readonly bindings = new Map<Instance, Numbers[]>();
  private readonly passing = new Map<Gate, boolean[]>();
  private readonly starts = [0];

  constructor(
    private readonly pool: Pool,
    readonly binder: Binder | undefined,
    private readonly budget: Budget,
  ) {}

  /** The cells of row `r` are `firstCells[r]` up to `firstCells[r + 1]`. */
  get firstCells(): readonly number[] {
    const { starts, pool } = this;
    for (let row = starts.length - 1; row < pool.rows.length; row++) {
      starts.push(starts[row] + this.bindingsOf(pool.rows[row].instance).length);
    }
    return starts;
  }

  /** Undefined if the feature cannot be written for one of the rows' instances. */
  cellsOf(feature: Feature): readonly number[] | undefined {
    const column = this.columns.get(feature) ?? { cells: [], rows: 0, terms: new Map(), isRagged: false };
    this.columns.set(feature, column);
    const { rows } = this.pool;
    while (column.rows < rows.length && !column.isRagged) this.extend(column, feature, rows[column.rows++]);
    return column.isRagged ? undefined : column.cells;
  }

  passes(gate: Gate, row: number): boolean {
    const known = this.passing.get(gate) ?? [];
    this.passing.set(gate, known);
    if (known[row] === undefined) {
      const { instance, marking } = this.pool.rows[row];
      const condition = new Instantiation(instance.names).condition(gate.template);
      known[row] = holds(condition, marking, instance.variant.expansion.net);
      this.budget.spend(WORK_PER_LOOKUP);
    }
    return known[row];
  }

  private extend(column: Column, feature: Feature, { instance, marking }: Row): void {
    if (feature.kind === 'places') {
      for (const terms of column.terms.get(instance) ?? this.lookUp(column, feature, instance)) {
        column.cells.push(weightedSum(terms, marking));
        this.budget.spend(terms.length + 2);
      }
      return;
    }
    for (const numbers of this.bindingsOf(instance)) {
      const value =
        feature.kind === 'number'
          ? evaluate(feature.value, numbers)
          : holds(instance.names.scope.conditions.get(feature.name)!, marking, instance.variant.expansion.net);
      column.cells.push(Number(value));
    }
  }

  private lookUp(column: Column, feature: PlaceFeature, instance: Instance): Term[][] {
    const sums = this.bindingsOf(instance).map((numbers) => {
      const instantiation = new Instantiation(instance.names);
      const terms = (feature.parts ?? [feature]).flatMap(({ summand }) => instantiation.terms(summand, numbers));
      if (instantiation.isInvalid && (terms.length > 0 || this.binder)) column.isRagged = true;
      this.budget.spend(WORK_PER_LOOKUP * (terms.length + 1));
      return terms;
    });
    column.terms.set(instance, sums);
    return sums;
  }

  private bindingsOf(instance: Instance): Numbers[] {
    const { numbers } = instance.names;
    if (!this.binder) return [numbers];
    if (!this.bindings.has(instance)) {
      const { range, except } = this.binder;
      const bindings: Numbers[] = [];
      for (let value = evaluate(range.first, numbers); value <= evaluate(range.last, numbers); value++) {
        if (except === undefined || value !== numbers.get(except))
          bindings.push(new Map(numbers).set(range.variable, value));
      }
      this.bindings.set(instance, bindings);
    }
    return this.bindings.get(instance)!;
  }
}
