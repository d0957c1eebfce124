import type { Meter } from '../meter.js';

/** The sum of `factors[i] * variables[i]` is at least `atLeast`. */
export interface Row {
  readonly variables: readonly number[];
  readonly factors: readonly number[];
  readonly atLeast: number;
}

/** A row counts as kept when it falls short by less than this. */
export const TOLERANCE = 1e-6;
/** What is this small beside the numbers that it came from is rounding noise. */
const NOISE = 1e-9;
/** Noise grows over many pivots, and dividing by it ruins the program. */
const LEAST_PIVOT = 1e-7;
const PIVOTS_PER_VARIABLE = 50;

export function shortfall({ variables, factors, atLeast }: Row, values: Float64Array): number {
  return variables.reduce((rest, variable, at) => rest - factors[at] * values[variable], atLeast);
}

/**
 * Minimises a positive cost over non-negative variables by the dual simplex method, asking for each row only once it
 * is broken. So the rows may be as many as a net's markings, and a copy that gets more rows goes on from where this
 * one stands: the search for monitors does that many thousand times. Rounding may spoil an answer, so check it.
 */
export class LinearProgram<R extends Row = Row> {
  /** Every expression gives a quantity in terms of the columns, and ends with its present value. */
  private constructor(
    private readonly meter: Meter,
    /** What stands at zero: a variable, or the slack of a row. */
    private readonly columns: (number | R)[],
    private readonly costExpression: Float64Array,
    /** For the variables that are no column. */
    private readonly expressions: Map<number, Float64Array>,
  ) {}

  static minimising<R extends Row>(costs: readonly number[], meter: Meter): LinearProgram<R> {
    // Unequal costs keep the method from cycling among ties.
    const uneven = costs.map((cost, variable) => cost * (1 + 1e-3 * ((variable * Math.SQRT2) % 1)));
    return new LinearProgram<R>(meter, [...costs.keys()], Float64Array.from([...uneven, 0]), new Map());
  }

  get cost(): number {
    return this.costExpression[this.columns.length];
  }

  get bytes(): number {
    return (this.expressions.size + 2) * this.costExpression.byteLength;
  }

  values(): Float64Array {
    const values = new Float64Array(this.columns.length);
    for (const [variable, expression] of this.expressions) values[variable] = expression[values.length];
    return values;
  }

  copy(): LinearProgram<R> {
    this.meter.tick(this.bytes / 32);
    const expressions = new Map([...this.expressions].map(([variable, each]) => [variable, each.slice()]));
    return new LinearProgram(this.meter, [...this.columns], this.costExpression.slice(), expressions);
  }

  /**
   * Gives undefined once `broken` finds no row. Otherwise it gives rows that conflict, or none if the cost has passed
   * `mostCost` or rounding has led it astray.
   */
  solve(broken: (values: Float64Array) => R | undefined, mostCost: number): R[] | undefined {
    for (let pivots = 0; pivots < PIVOTS_PER_VARIABLE * (this.columns.length + 1) && this.cost <= mostCost; pivots++) {
      const values = this.values();
      const leaving = this.negativeVariable(values) ?? broken(values);
      if (leaving === undefined) return undefined;
      const expression = typeof leaving === 'number' ? this.expressions.get(leaving)! : this.slackOf(leaving);
      const negligible = LEAST_PIVOT * largestFactor(expression);
      const entering = this.cheapestRise(expression, negligible);
      if (entering < 0) {
        const involved = [leaving, ...this.columns.filter((_, column) => expression[column] < -negligible)];
        return involved.filter((each) => typeof each !== 'number');
      }
      this.pivot(leaving, expression, entering);
    }
    return [];
  }

  private negativeVariable(values: Float64Array): number | undefined {
    let lowest: number | undefined;
    for (const variable of this.expressions.keys()) {
      if (values[variable] < (lowest === undefined ? -NOISE : values[lowest])) lowest = variable;
    }
    return lowest;
  }

  private slackOf({ variables, factors, atLeast }: Row): Float64Array {
    const width = this.columns.length;
    const slack = new Float64Array(width + 1);
    const ownFactors = new Float64Array(width);
    variables.forEach((variable, at) => {
      const expression = this.expressions.get(variable);
      if (!expression) ownFactors[variable] = factors[at];
      else for (let column = 0; column <= width; column++) add(slack, column, factors[at] * expression[column]);
    });
    this.columns.forEach((owner, column) => typeof owner === 'number' && add(slack, column, ownFactors[owner]));
    slack[width] -= atLeast;
    return slack;
  }

  /** The column that raises the expression at the least cost; -1 if none does. */
  private cheapestRise(expression: Float64Array, negligible: number): number {
    let cheapest = -1;
    let leastRatio = Infinity;
    for (let column = 0; column < this.columns.length; column++) {
      if (expression[column] <= negligible) continue;
      const ratio = this.costExpression[column] / expression[column];
      if (ratio >= leastRatio) continue;
      cheapest = column;
      leastRatio = ratio;
    }
    return cheapest;
  }

  /** Puts `leaving`, which `expression` gives, in the place of the column `entering`. */
  private pivot(leaving: number | R, expression: Float64Array, entering: number): void {
    if (typeof leaving === 'number') this.expressions.delete(leaving);
    const solved = new Float64Array(expression.length);
    const used: number[] = [];
    for (let column = 0; column < expression.length; column++) {
      if (expression[column] === 0) continue;
      solved[column] = (column === entering ? 1 : -expression[column]) / expression[entering];
      used.push(column);
    }
    for (const other of [this.costExpression, ...this.expressions.values()]) {
      const factor = other[entering];
      if (factor === 0) continue;
      other[entering] = 0;
      for (const column of used) add(other, column, factor * solved[column]);
    }
    const owner = this.columns[entering];
    if (typeof owner === 'number') this.expressions.set(owner, solved);
    this.columns[entering] = leaving;
    this.meter.tick(this.bytes / 16);
  }
}

function largestFactor(expression: Float64Array): number {
  let largest = 0;
  for (let column = 0; column < expression.length - 1; column++)
    largest = Math.max(largest, Math.abs(expression[column]));
  return largest;
}

function add(expression: Float64Array, column: number, amount: number): void {
  const sum = expression[column] + amount;
  expression[column] = Math.abs(sum) > NOISE * Math.abs(amount) ? sum : 0;
}
