import type { Budget } from './budget.js';
import type { Pool } from './pool.js';
import { sumsOf, type Rule } from './rule.js';
import type { Variant } from './variant.js';

/** A rule's sums, its least bound in each variant that has rows to leave, and the rows that it then leaves. */
export interface Step {
  readonly sums: readonly number[];
  readonly bounds: ReadonlyMap<Variant, number>;
  readonly left: readonly number[];
}

/** Tries lists of rules on some rows of a pool. */
export class Trial {
  constructor(
    readonly pool: Pool,
    readonly rows: readonly number[],
    readonly budget: Budget,
  ) {}

  get criticalRows(): number {
    return this.rows.filter((row) => !this.pool.rows[row].isSound).length;
  }

  on(rows: readonly number[]): Trial {
    return new Trial(this.pool, rows, this.budget);
  }

  /** The rows that a usable rule leaves. */
  after(rule: Rule): Trial {
    return this.on(this.steps([rule])![0].left);
  }

  fits(rules: readonly Rule[]): boolean {
    const left = this.steps(rules)?.at(-1)?.left;
    return left !== undefined && left.every((row) => this.pool.rows[row].isSound !== rules.at(-1)!.verdict);
  }

  /** Applies the rules in turn, each with the bounds that decide the most. Undefined if one cannot be used. */
  steps(rules: readonly Rule[]): Step[] | undefined {
    const { pool, rows } = this;
    const steps: Step[] = [];
    let open = rows;
    for (const rule of rules) {
      const sums = sumsOf(rule, rows);
      if (!sums) return undefined;
      const bounds = new Map<Variant, number>();
      for (const row of open) {
        const { instance, isSound } = pool.rows[row];
        if (isSound === rule.verdict) continue;
        bounds.set(instance.variant, Math.max(bounds.get(instance.variant) ?? -Infinity, sums[row]));
      }
      open = open.filter((row) => sums[row] <= (bounds.get(pool.rows[row].instance.variant) ?? -Infinity));
      steps.push({ sums, bounds, left: open });
      this.budget.spend(rows.length * (rule.terms.length + 10));
    }
    return steps;
  }
}
