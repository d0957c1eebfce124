import { allOf, anyOf, conditionSize, FALSE, TRUE, type Condition } from '../../../language/model/condition.js';
import { both, either, isEmpty, isWithin, meets, rowsOf, without, type Bits } from './bits.js';
import { growCube } from './cube.js';
import type { Effort } from './effort.js';
import { demandBeside, isJunction, negation, reversed, rewriteOperands, type Demand } from './formula.js';
import type { Literal } from './marking-table.js';
import { isPlain } from './style.js';
import { findEquation, findInequality } from './sums.js';
import { CHANCE_OF_SUM, MAX_REFUSED_CUBES, MAX_SHRINKAGE } from './tuning.js';

interface Cube {
  readonly literals: readonly Literal[];
  /** The accepted rows that it holds in. */
  readonly rows: Bits;
}

/** Makes short formulas on some places that meet a demand. It is randomised: asking again may give a shorter one. */
export class Learner {
  constructor(
    private readonly places: readonly number[],
    private readonly effort: Effort,
    private readonly usesSums = true,
  ) {}

  /**
   * Covers one side by cubes, splits off what several of them share, a literal or a sum, and learns the parts anew.
   * Undefined when the places cannot tell the rows apart, or the formula would have more than `limit` mentions.
   */
  learn(demand: Demand, limit: number): Condition | undefined {
    const simple = this.simplest(demand);
    if (simple) return conditionSize(simple) <= limit ? simple : undefined;
    if (limit < 2) return undefined;
    const cover = this.shortestCover([demand, reversed(demand)], limit);
    if (cover === undefined) return undefined;
    if (cover.demand === demand) return this.factor(cover.cubes, demand, limit);
    const opposite = this.factor(cover.cubes, cover.demand, limit);
    return opposite && negation(opposite);
  }

  /** A plain formula, unless it would have far more than `limit` mentions. */
  rule(demand: Demand, limit: number): Condition | undefined {
    const opposite = reversed(demand);
    const cover = this.shortestCover([opposite], limit);
    if (cover === undefined) return undefined;
    let { cubes } = cover;
    const sums: Condition[] = [];
    while (cubes.length > 1) {
      const sum = this.sumOfSome(cubes, opposite, isPlain);
      if (sum === undefined) break;
      sums.push(sum);
      cubes = cubes.filter(({ rows }) => !isWithin(rows, demand.table.where(sum)));
    }
    return negation(anyOf([...sums, unionOf(cubes)]));
  }

  /** Drops the parts of a formula that the demand does not need, and puts a single literal for any that one can do. */
  prune(formula: Condition, demand: Demand): Condition {
    if (isEmpty(demand.accept)) return FALSE;
    if (isEmpty(demand.reject)) return TRUE;
    if (formula.kind === 'compare' && formula.terms.length === 1) return formula;
    const simple = this.simplest(demand);
    if (simple || !isJunction(formula)) return simple ?? formula;
    this.effort.spend(formula.operands.length ** 2 * (demand.accept.length + 8));
    return rewriteOperands(formula, demand, (operand, asked) => this.prune(operand, asked));
  }

  /** A constant or a comparison of one place, whenever there is one. */
  private simplest({ table, accept, reject }: Demand): Condition | undefined {
    if (isEmpty(accept)) return FALSE;
    if (isEmpty(reject)) return TRUE;
    const literals = table.literals(this.places);
    this.effort.spend(4 * literals.length);
    return literals.find(({ rows }) => isWithin(accept, rows) && !meets(reject, rows))?.comparison;
  }

  /** Grows a cover for each demand, the shortest one first, and gives the one that is finished first. */
  private shortestCover(demands: readonly Demand[], limit: number): { cubes: Cube[]; demand: Demand } | undefined {
    const { table } = demands[0];
    const { effort } = this;
    const literals = table.literals(this.places);
    const sides = demands.map((demand) => ({
      demand,
      left: demand.accept,
      cubes: [] as Cube[],
      size: effort.random(),
    }));
    for (;;) {
      const side = sides.reduce((shortest, other) => (other.size < shortest.size ? other : shortest));
      const { demand } = side;
      if (side.size > MAX_SHRINKAGE * limit) return undefined;
      if (isEmpty(side.left)) return { cubes: withoutRedundant(side.cubes), demand };
      const cube = growCube(table, literals, effort.oneOf(rowsOf(side.left)), side.left, demand.reject);
      if (cube === undefined) return undefined;
      effort.spend(2 * (cube.length + 1) * literals.length * (side.left.length + 6));
      const rows = cube.reduce((held, literal) => both(held, literal.rows), demand.accept);
      side.cubes.push({ literals: cube, rows });
      side.left = without(side.left, rows);
      side.size += cube.length;
    }
  }

  private factor(cubes: readonly Cube[], demand: Demand, limit: number): Condition | undefined {
    const flat = unionOf(cubes);
    const places = placesIn(cubes);
    const size = conditionSize(flat);
    if (places.length === size) return size <= limit ? flat : undefined;
    const sum = this.usesSums && (findInequality(demand, places, this.effort) ?? findEquation(demand, places));
    if (sum) return sum.terms.length <= limit ? sum : undefined;
    const part =
      (this.usesSums && this.effort.random() < CHANCE_OF_SUM ? this.sumOfSome(cubes, demand) : undefined) ??
      this.productOfSome(cubes, demand, limit);
    const rest = part && this.learn(demandBeside(demand, 'or', [part]), limit - conditionSize(part));
    const factored = part && rest && anyOf([part, rest]);
    if (factored && conditionSize(factored) <= size) return factored;
    return size <= limit ? flat : undefined;
  }

  /** A literal that many cubes have, joined with a formula for the rest of those cubes. */
  private productOfSome(cubes: readonly Cube[], demand: Demand, limit: number): Condition | undefined {
    const within = (literal: Literal): Cube[] => cubes.filter(({ rows }) => isWithin(rows, literal.rows));
    const mentions = cubes.flatMap((cube) => cube.literals);
    const [common] = this.effort.ranked(
      [...new Set(mentions)],
      (literal) => (mentions.filter((other) => other === literal).length + within(literal).length / 2) * 0.7,
    );
    const inside = within(common);
    const accept = cubes.reduce(
      (left, cube) => (inside.includes(cube) ? left : without(left, cube.rows)),
      demand.accept,
    );
    const rest = this.learn({ ...demand, accept, reject: both(demand.reject, common.rows) }, limit - 1);
    return rest && allOf([common.comparison, rest]);
  }

  /** One inequality for as many cubes as will go together, if that saves mentions. */
  private sumOfSome(
    cubes: readonly Cube[],
    demand: Demand,
    isWanted?: (sum: Condition) => boolean,
  ): Condition | undefined {
    const group = [this.effort.oneOf(cubes)];
    let others = cubes.filter((cube) => cube !== group[0]);
    let sum: Condition | undefined;
    for (let refused = 0; others.length > 0 && refused < MAX_REFUSED_CUBES;) {
      const used = new Set(placesIn(group));
      const [next, ...later] = this.effort.ranked(others, ({ literals }) =>
        literals.reduce((score, { place }) => score + (used.has(place) ? 0.5 : -1), 0),
      );
      others = later;
      const trial = [...group, next];
      const accept = trial.map((cube) => cube.rows).reduce(either);
      const wider = findInequality({ ...demand, accept }, placesIn(trial), this.effort);
      if (wider === undefined || isWanted?.(wider) === false) {
        refused++;
        continue;
      }
      group.push(next);
      if (wider.terms.length < group.reduce((size, cube) => size + cube.literals.length, 0)) sum = wider;
    }
    return sum;
  }
}

function unionOf(cubes: readonly Cube[]): Condition {
  return anyOf(cubes.map(({ literals }) => allOf(literals.map((literal) => literal.comparison))));
}

function placesIn(cubes: readonly Cube[]): number[] {
  return [...new Set(cubes.flatMap(({ literals }) => literals.map((literal) => literal.place)))];
}

function withoutRedundant(cubes: readonly Cube[]): Cube[] {
  const kept = cubes.toSorted((a, b) => a.literals.length - b.literals.length);
  for (let index = kept.length - 1; index >= 0; index--) {
    const own = kept.reduce(
      (left, { rows }, other) => (other === index ? left : without(left, rows)),
      kept[index].rows,
    );
    if (isEmpty(own)) kept.splice(index, 1);
  }
  return kept;
}
