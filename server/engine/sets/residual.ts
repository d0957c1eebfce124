import { relationHolds, type Comparison, type Condition } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';
import { scramble } from './hash.js';

/** What is left of a condition once the places of the first layers of a diagram are known. Equal ones are shared. */
export class Residual {
  private readonly successors: (Residual | undefined)[] = [];

  constructor(
    readonly id: number,
    /** The next layer that it depends on. */
    readonly depth: number,
    private readonly advance: (tokens: number) => Residual,
  ) {}

  /** What is left when the place at `depth` holds `tokens`. */
  after(tokens: number): Residual {
    return (this.successors[tokens] ??= this.advance(tokens));
  }
}

const BYTES_PER_JUNCTION = 400;
const DECIDED = 2 ** 30 - 1;
export const HOLDS: Residual = new Residual(0, DECIDED, () => HOLDS);
export const FAILS: Residual = new Residual(1, DECIDED, () => FAILS);

/** When a place is read, and what it may hold. */
export interface Reading {
  readonly depth: number;
  /** Rising. Only the ends matter. */
  readonly values: readonly number[];
}

/**
 * Makes the residuals of conditions over one diagram. The symbolic engine has its own, which need no bounds; so a guard
 * found with these is verified by code that shares nothing with them.
 */
export class ResidualMaker {
  private count = 2;
  private bytes = 0;
  /** By a hash of their operands; on a clash, under the next free key. */
  private readonly junctions = new Map<number, { decisive: Residual; open: Residual[]; residual: Residual }>();

  constructor(
    private readonly readingOf: (place: number) => Reading,
    private readonly meter: Meter,
    /** What `initial` stands for. */
    private readonly initial?: () => Condition,
  ) {}

  of(condition: Condition, wanted = true): Residual {
    switch (condition.kind) {
      case 'initial':
        if (!this.initial) throw new Error('a marking set does not know the initial marking');
        return this.of(this.initial(), wanted);
      case 'constant':
        return condition.value === wanted ? HOLDS : FAILS;
      case 'not':
        return this.of(condition.operand, !wanted);
      case 'compare':
        return this.comparison(condition, wanted);
      default:
        return this.junction(
          (condition.kind === 'and') === wanted ? FAILS : HOLDS,
          condition.operands.map((operand) => this.of(operand, wanted)),
        );
    }
  }

  private comparison({ terms, relation, bound }: Comparison, wanted: boolean): Residual {
    if (terms.length === 1) {
      const [{ place, weight }] = terms;
      return new Residual(this.count++, this.readingOf(place).depth, (tokens) =>
        relationHolds(weight * tokens, relation, bound) === wanted ? HOLDS : FAILS,
      );
    }
    const sorted = terms.map(({ place, weight }) => ({ weight, ...this.readingOf(place) }));
    sorted.sort((a, b) => a.depth - b.depth);
    // The range of the terms from each index on, which often decides the comparison early.
    const least = new Array<number>(sorted.length + 1).fill(0);
    const most = [...least];
    for (let index = sorted.length - 1; index >= 0; index--) {
      const { values, weight } = sorted[index];
      const ends = [weight * values[0], weight * values.at(-1)!];
      least[index] = least[index + 1] + Math.min(...ends);
      most[index] = most[index + 1] + Math.max(...ends);
    }
    const isEquation = relation === '==' || relation === '!=';
    const known = sorted.map(() => new Map<number, Residual>());
    const from = (index: number, left: number): Residual => {
      const atLeast = relationHolds(least[index], relation, left);
      const open =
        atLeast !== relationHolds(most[index], relation, left) ||
        (isEquation && least[index] < left && left < most[index]);
      if (!open) return atLeast === wanted ? HOLDS : FAILS;
      let residual = known[index].get(left);
      if (residual === undefined) {
        const { depth, weight } = sorted[index];
        residual = new Residual(this.count++, depth, (tokens) => from(index + 1, left - weight * tokens));
        known[index].set(left, residual);
      }
      return residual;
    };
    return from(0, bound);
  }

  /** A conjunction when `decisive` is `FAILS`, else a disjunction. */
  private junction(decisive: Residual, operands: readonly Residual[]): Residual {
    const open: Residual[] = [];
    let depth = DECIDED;
    let key = decisive.id;
    for (const operand of operands) {
      if (operand === decisive) return decisive;
      if (operand.depth === DECIDED) continue;
      open.push(operand);
      depth = Math.min(depth, operand.depth);
      key = scramble(key + operand.id) >> 2;
    }
    if (open.length <= 1) return open[0] ?? (decisive === HOLDS ? FAILS : HOLDS);
    for (let known; (known = this.junctions.get(key)); key++) {
      const isSame = known.open.length === open.length && known.open.every((operand, index) => operand === open[index]);
      if (isSame && known.decisive === decisive) return known.residual;
    }
    const residual = new Residual(this.count++, depth, (tokens) =>
      this.junction(
        decisive,
        open.map((operand) => (operand.depth === depth ? operand.after(tokens) : operand)),
      ),
    );
    this.junctions.set(key, { decisive, open, residual });
    this.meter.tick(open.length);
    this.meter.checkMemory((this.bytes += BYTES_PER_JUNCTION + 16 * open.length));
    return residual;
  }
}
