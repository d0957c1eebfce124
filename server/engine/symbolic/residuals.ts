import type { Comparison, Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import { initialCondition } from '../spaces/incidence.js';

export const NEVER = 0;
export const ALWAYS = 1;

/** The terms of a sum that are still to come, by depth. */
interface Tail {
  readonly depth: number;
  readonly weight: number;
  readonly rest: Tail | undefined;
  readonly mayRise: boolean;
  readonly mayFall: boolean;
  /** The residual `this sum <= bound`, by bound. */
  readonly atoms: Map<number, number>;
}

type Formula = { readonly tail: Tail; readonly bound: number } | { readonly all: boolean; readonly parts: number[] };

const BYTES_PER_RESIDUAL = 300;

/**
 * Conditions as they are read down a diagram. A residual is what remains to be decided once the places above are known.
 * Only those that some marking leads to are ever built, so a condition needs no bound on its places.
 */
export class Residuals {
  /** The first depth that each residual reads. */
  readonly depths: number[];
  bytes = 0;
  readonly depthOf: number[] = [];
  private readonly formulas: Formula[] = [];
  private readonly steps: (number[] | undefined)[] = [];
  private readonly tails = new Map<string, Tail>();
  private readonly junctions = new Map<string, number>();

  constructor(
    private readonly net: Net,
    order: readonly number[],
    private readonly beforeGrowth: (bytes: number) => void,
  ) {
    this.depths = [order.length, order.length];
    order.forEach((place, depth) => (this.depthOf[place] = depth));
  }

  of(condition: Condition, positive = true): number {
    switch (condition.kind) {
      case 'constant':
        return condition.value === positive ? ALWAYS : NEVER;
      case 'initial':
        return this.of(initialCondition(this.net), positive);
      case 'not':
        return this.of(condition.operand, !positive);
      case 'compare':
        return this.ofComparison(condition, positive);
      default: {
        const parts = condition.operands.map((operand) => this.of(operand, positive));
        return this.junction((condition.kind === 'and') === positive, parts);
      }
    }
  }

  /** What remains of `residual` when the place at `depth` holds `tokens`. */
  step(residual: number, depth: number, tokens: number): number {
    if (this.depths[residual] !== depth) return residual;
    return ((this.steps[residual] ??= [])[tokens] ??= this.derive(this.formulas[residual], depth, tokens));
  }

  private derive(formula: Formula, depth: number, tokens: number): number {
    if ('tail' in formula) return this.atom(formula.tail.rest, formula.bound - formula.tail.weight * tokens);
    return this.junction(
      formula.all,
      formula.parts.map((part) => this.step(part, depth, tokens)),
    );
  }

  private ofComparison({ terms, relation, bound }: Comparison, positive: boolean): number {
    const atMost = (most: number): number => this.atom(this.tailOf(terms, 1), most);
    const atLeast = (least: number): number => this.atom(this.tailOf(terms, -1), 0 - least);
    switch (relation) {
      case '<':
      case '>=':
        return (relation === '<') === positive ? atMost(bound - 1) : atLeast(bound);
      case '<=':
      case '>':
        return (relation === '<=') === positive ? atMost(bound) : atLeast(bound + 1);
      default:
        return (relation === '==') === positive
          ? this.junction(true, [atMost(bound), atLeast(bound)])
          : this.junction(false, [atMost(bound - 1), atLeast(bound + 1)]);
    }
  }

  private tailOf(terms: Comparison['terms'], sign: number): Tail | undefined {
    const deepestFirst = terms
      .map(({ place, weight }) => ({ depth: this.depthOf[place], weight: sign * weight }))
      .sort((a, b) => b.depth - a.depth);
    let rest: Tail | undefined;
    let key = '';
    for (const { depth, weight } of deepestFirst) {
      key += `${depth}:${weight} `;
      const mayRise = weight > 0 || rest?.mayRise === true;
      const mayFall = weight < 0 || rest?.mayFall === true;
      rest = this.tails.get(key) ?? { depth, weight, rest, mayRise, mayFall, atoms: new Map() };
      this.tails.set(key, rest);
    }
    return rest;
  }

  private atom(tail: Tail | undefined, bound: number): number {
    if (bound >= 0 && !tail?.mayRise) return ALWAYS;
    if (!tail || (bound < 0 && !tail.mayFall)) return NEVER;
    if (!tail.atoms.has(bound)) tail.atoms.set(bound, this.add({ tail, bound }, tail.depth));
    return tail.atoms.get(bound)!;
  }

  private junction(all: boolean, operands: readonly number[]): number {
    const [neutral, deciding] = all ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
    if (operands.includes(deciding)) return deciding;
    const distinct = new Set<number>();
    for (const operand of operands) {
      if (operand === neutral) continue;
      const formula = this.formulas[operand];
      if ('all' in formula && formula.all === all) for (const part of formula.parts) distinct.add(part);
      else distinct.add(operand);
    }
    const parts = [...distinct].sort((a, b) => a - b);
    if (parts.length < 2) return parts[0] ?? neutral;
    const key = `${all ? '&' : '|'}${parts.join()}`;
    if (!this.junctions.has(key)) {
      const depth = parts.reduce((least, part) => Math.min(least, this.depths[part]), Infinity);
      this.junctions.set(key, this.add({ all, parts }, depth));
      this.bytes += key.length * 3;
    }
    return this.junctions.get(key)!;
  }

  private add(formula: Formula, depth: number): number {
    this.beforeGrowth((this.bytes += BYTES_PER_RESIDUAL));
    const residual = this.depths.push(depth) - 1;
    this.formulas[residual] = formula;
    this.steps[residual] = undefined;
    return residual;
  }
}
