import type { Comparison, Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import type { Levels } from './levels.js';
import { PairTable } from './pair-table.js';

export const NEVER = 0;
export const ALWAYS = 1;

/** The terms of a sum that lie on one level, and those still to come. */
interface Tail {
  readonly id: number;
  readonly depth: number;
  readonly weights: ReadonlyMap<number, number>;
  readonly rest: Tail | undefined;
  readonly least: number;
  readonly most: number;
  /** The residuals `this sum <= bound` and their negations, by the bound. */
  readonly atoms: Map<number, number>;
  readonly negatedAtoms: Map<number, number>;
}

type Formula =
  | { readonly kind: 'sum'; readonly tail: Tail; readonly bound: number; readonly holds: boolean }
  /** This level and all below are as in the initial marking. */
  | { readonly kind: 'initial'; readonly holds: boolean }
  /** A list by depth, so that a step down leaves the deep part of a long one shared. `head` is not of its kind. */
  | { readonly kind: 'all' | 'any'; readonly head: number; readonly rest: number };

interface Bound {
  readonly bound: number;
  readonly residual: number;
}

const BYTES_PER_RESIDUAL = 200;

/**
 * Conditions as they are read down a diagram. A residual is what remains to be decided once the levels above are known.
 * Only those that some marking leads to are ever built, so a condition needs no bound on its places.
 */
export class Residuals {
  /** The first depth that each residual reads. */
  readonly depths: number[];
  private readonly formulas: (Formula | undefined)[] = [undefined, undefined];
  private readonly steps: (number[] | undefined)[] = [undefined, undefined];
  private readonly negations = new Map([
    [NEVER, ALWAYS],
    [ALWAYS, NEVER],
  ]);
  private readonly tails = new Map<string, Tail>();
  private readonly initials = new Map<number, number>();
  private readonly lists = new PairTable();
  private readonly known = new WeakMap<Condition, number>();

  constructor(
    private readonly net: Net,
    private readonly bounds: readonly number[],
    private readonly levels: Levels,
    private readonly onGrowth: (bytes: number) => void,
  ) {
    this.depths = [levels.count, levels.count];
  }

  of(condition: Condition): number {
    switch (condition.kind) {
      case 'constant':
        return condition.value ? ALWAYS : NEVER;
      case 'initial':
        return this.initialFrom(0, true);
      case 'not':
        return this.not(this.of(condition.operand));
      case 'compare':
        return this.ofComparison(condition);
    }
    let residual = this.known.get(condition);
    if (residual === undefined) {
      const operands = condition.operands.map((operand) => this.of(operand));
      residual = condition.kind === 'and' ? this.all(operands) : this.any(operands);
      this.known.set(condition, residual);
    }
    return residual;
  }

  all(operands: readonly number[]): number {
    return this.junction('all', operands, ALWAYS);
  }

  any(operands: readonly number[]): number {
    return this.junction('any', operands, NEVER);
  }

  not(residual: number): number {
    let negation = this.negations.get(residual);
    if (negation !== undefined) return negation;
    const formula = this.formulas[residual]!;
    if (formula.kind === 'sum') negation = this.atom(formula.tail, formula.bound, !formula.holds);
    else if (formula.kind === 'initial') negation = this.initialFrom(this.depths[residual], !formula.holds);
    else {
      const operands = this.operandsOf(residual, formula.kind).map((operand) => this.not(operand));
      negation = formula.kind === 'all' ? this.any(operands) : this.all(operands);
    }
    this.negations.set(residual, negation).set(negation, residual);
    return negation;
  }

  /** The members of a list of that kind, by depth; anything else is a list of itself alone. */
  operandsOf(residual: number, kind: 'all' | 'any', into: number[] = []): number[] {
    for (let formula = this.formulas[residual]; formula?.kind === kind; formula = this.formulas[residual]) {
      into.push(formula.head);
      residual = formula.rest;
    }
    into.push(residual);
    return into;
  }

  /** Whether it is a conjunction of conditions on single levels, so that what remains never depends on the path. */
  isLevelByLevel(residual: number): boolean {
    return this.operandsOf(residual, 'all').every((operand) => {
      const formula = this.formulas[operand];
      return !formula || (formula.kind === 'sum' && !formula.tail.rest);
    });
  }

  /** What remains of `residual` when the level at `depth` has `value`. */
  step(residual: number, depth: number, value: number): number {
    if (this.depths[residual] !== depth) return residual;
    const steps = (this.steps[residual] ??= []);
    return (steps[value] ??= this.derive(residual, depth, value));
  }

  private derive(residual: number, depth: number, value: number): number {
    const formula = this.formulas[residual]!;
    this.onGrowth(Float64Array.BYTES_PER_ELEMENT);
    if (formula.kind === 'initial') {
      return value === 0 ? this.initialFrom(depth + 1, formula.holds) : formula.holds ? NEVER : ALWAYS;
    }
    if (formula.kind === 'sum') {
      const tokens = this.levels.at[depth].tokens[value];
      let { bound } = formula;
      for (let at = 0; at < tokens.length; at += 2)
        bound -= (formula.tail.weights.get(tokens[at]) ?? 0) * tokens[at + 1];
      return this.atom(formula.tail.rest, bound, formula.holds);
    }
    const { kind } = formula;
    const neutral = kind === 'all' ? ALWAYS : NEVER;
    const stepped: number[] = [];
    let rest = residual;
    while (this.depths[rest] === depth) {
      const list = this.formulas[rest]!;
      const head = list.kind === kind ? list.head : rest;
      rest = list.kind === kind ? list.rest : neutral;
      const remains = this.step(head, depth, value);
      if (remains === 1 - neutral) return remains;
      stepped.push(remains);
    }
    return this.junction(kind, stepped, rest);
  }

  private ofComparison({ terms, relation, bound }: Comparison): number {
    const byDepth = new Map<number, Map<number, number>>();
    for (const { place, weight } of terms) {
      const depth = this.levels.depthOf[place];
      if (depth === this.levels.constantDepth) bound -= weight * this.net.places[place].initial;
      else byDepth.set(depth, (byDepth.get(depth) ?? new Map<number, number>()).set(place, weight));
    }
    let tail: Tail | undefined;
    for (const [depth, weights] of [...byDepth].sort(([a], [b]) => b - a)) tail = this.tailOf(depth, weights, tail);
    switch (relation) {
      case '<':
      case '>=':
        return this.atom(tail, bound - 1, relation === '<');
      case '<=':
      case '>':
        return this.atom(tail, bound, relation === '<=');
      case '==':
        return this.all([this.atom(tail, bound, true), this.atom(tail, bound - 1, false)]);
      case '!=':
        return this.any([this.atom(tail, bound, false), this.atom(tail, bound - 1, true)]);
    }
  }

  private tailOf(depth: number, weights: ReadonlyMap<number, number>, rest: Tail | undefined): Tail {
    let key = `${rest?.id}`;
    let [least, most] = [rest?.least ?? 0, rest?.most ?? 0];
    weights.forEach((weight, place) => {
      key += ` ${place}:${weight}`;
      if (weight < 0) least += weight * this.bounds[place];
      else most += weight * this.bounds[place];
    });
    let tail = this.tails.get(key);
    if (!tail) {
      tail = { id: this.tails.size, depth, weights, rest, least, most, atoms: new Map(), negatedAtoms: new Map() };
      this.tails.set(key, tail);
    }
    return tail;
  }

  /** Whether `sum <= bound` is `holds`. */
  private atom(tail: Tail | undefined, bound: number, holds: boolean): number {
    if (bound >= (tail?.most ?? 0)) return holds ? ALWAYS : NEVER;
    if (!tail || bound < tail.least) return holds ? NEVER : ALWAYS;
    const atoms = holds ? tail.atoms : tail.negatedAtoms;
    if (!atoms.has(bound)) atoms.set(bound, this.add({ kind: 'sum', tail, bound, holds }, tail.depth));
    return atoms.get(bound)!;
  }

  private initialFrom(depth: number, holds: boolean): number {
    if (depth === this.levels.constantDepth) return holds ? ALWAYS : NEVER;
    const key = holds ? depth : -1 - depth;
    if (!this.initials.has(key)) this.initials.set(key, this.add({ kind: 'initial', holds }, depth));
    return this.initials.get(key)!;
  }

  /** The operands put into the list `rest`, of which only the front is rebuilt. */
  private junction(kind: 'all' | 'any', operands: readonly number[], rest: number): number {
    const neutral = kind === 'all' ? ALWAYS : NEVER;
    const members: number[] = [];
    for (const operand of operands) {
      if (operand === 1 - neutral) return operand;
      if (operand === neutral) continue;
      if (rest === neutral) rest = operand;
      else this.operandsOf(operand, kind, members);
    }
    if (members.length === 0) return rest;
    const { depths } = this;
    const deepest = members.reduce((depth, member) => Math.max(depth, depths[member]), 0);
    while (depths[rest] <= deepest) {
      const list = this.formulas[rest]!;
      members.push(list.kind === kind ? list.head : rest);
      rest = list.kind === kind ? list.rest : neutral;
    }
    const needed = this.withoutImplied(kind, members);
    if (!needed) return 1 - neutral;
    needed.sort((a, b) => depths[b] - depths[a] || a - b);
    needed.forEach((member, at) => {
      if (member !== needed[at - 1]) rest = rest === neutral ? member : this.prepend(kind, member, rest);
    });
    return rest;
  }

  /** Of the bounds on one sum, keeps the one on each side that decides. Undefined if those two settle the list. */
  private withoutImplied(kind: 'all' | 'any', members: number[]): number[] | undefined {
    if (members.filter((member) => this.formulas[member]!.kind === 'sum').length < 2) return members;
    const others: number[] = [];
    // A list of `any` is read as the negation of an `all`, so each sum has an upper and a lower bound to meet.
    const ranges = new Map<Tail, { upper?: Bound; lower?: Bound }>();
    for (const residual of members) {
      const formula = this.formulas[residual]!;
      if (formula.kind !== 'sum') {
        others.push(residual);
        continue;
      }
      const { tail, bound, holds } = formula;
      const range = ranges.get(tail) ?? {};
      ranges.set(tail, range);
      if (holds === (kind === 'all')) {
        if (bound < (range.upper?.bound ?? Infinity)) range.upper = { bound, residual };
      } else if (bound > (range.lower?.bound ?? -Infinity)) range.lower = { bound, residual };
    }
    for (const { upper, lower } of ranges.values()) {
      if (upper && lower && upper.bound <= lower.bound) return undefined;
      if (upper) others.push(upper.residual);
      if (lower) others.push(lower.residual);
    }
    return others;
  }

  private prepend(kind: 'all' | 'any', head: number, rest: number): number {
    const key = head * 2 + (kind === 'all' ? 1 : 0);
    let list = this.lists.get(key, rest);
    if (list === 0) {
      list = this.add({ kind, head, rest }, this.depths[head]);
      this.lists.add(key, rest, list);
    }
    return list;
  }

  private add(formula: Formula, depth: number): number {
    this.onGrowth(BYTES_PER_RESIDUAL);
    this.formulas.push(formula);
    this.steps.push(undefined);
    return this.depths.push(depth) - 1;
  }
}
