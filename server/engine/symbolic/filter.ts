import { UNKNOWN, type Cache } from './cache.js';
import { EMPTY, HEADER, type Forest } from './forest.js';
import { depthsOf } from './readings.js';
import { ALWAYS, NEVER, type Residuals } from './residuals.js';
import type { Workshop } from './workshop.js';

/** So few that their combinations cost less than a pass for each. */
const FEW_OPERANDS = 4;

/** Finds the members of a set that meet a condition. */
export class Filter {
  private readonly cache: Cache;
  private readonly forest: Forest;
  private readonly residuals: Residuals;

  constructor(private readonly workshop: Workshop) {
    this.cache = workshop.newCache();
    this.forest = workshop.forest;
    this.residuals = workshop.residuals;
  }

  satisfying(set: number, residual: number, depth = 0): number {
    const { residuals } = this;
    if (residuals.operandsOf(residual, 'any').length > FEW_OPERANDS) {
      return this.forest.subtract(set, this.satisfying(set, residuals.not(residual), depth));
    }
    const clauses = residuals.operandsOf(residual, 'all');
    return clauses.length > FEW_OPERANDS
      ? this.clauseByClause(depth, set, clauses)
      : this.inOnePass(depth, set, residual);
  }

  /** For each residual, whether some member satisfies it. Only the nodes from its first level down are looked at. */
  meets(set: number, residuals: readonly number[]): boolean[] {
    const nodes = this.forest.nodesBelow(set);
    const depths = depthsOf(this.forest, nodes);
    const nodesAt = Map.groupBy(nodes, (_, index) => depths[index]);
    return residuals.map((residual) => {
      const depth = this.residuals.depths[residual];
      return (nodesAt.get(depth) ?? []).some((node) => this.satisfying(node, residual, depth) !== EMPTY);
    });
  }

  /** Each clause is applied at its first level, after the deeper ones. One pass would meet their combinations. */
  private clauseByClause(top: number, set: number, clauses: readonly number[]): number {
    const { forest, residuals } = this;
    const clausesAt = Map.groupBy(clauses, (clause) => residuals.depths[clause]);
    const deepest = residuals.depths[clauses.at(-1)!];
    const [cache, pass] = [this.workshop.passResults, this.workshop.newPass()];
    const visit = (depth: number, node: number): number => {
      if (depth > deepest || node === EMPTY) return node;
      const known = cache.get(node, 0, pass);
      if (known !== UNKNOWN) return known;
      const start = forest.top;
      const here = clausesAt.get(depth) ?? [];
      for (let at = node + HEADER, end = forest.cells[node]; at < end; at += 2) {
        const value = forest.cells[at];
        if (here.some((clause) => residuals.step(clause, depth, value) === NEVER)) continue;
        let child = visit(depth + 1, forest.cells[at + 1]);
        for (const clause of here) child = this.inOnePass(depth + 1, child, residuals.step(clause, depth, value));
        forest.push(value, child);
      }
      this.workshop.meter.tick(here.length >> 2);
      return cache.set(node, 0, pass, forest.finish(start));
    };
    return visit(top, set);
  }

  private inOnePass(depth: number, node: number, residual: number): number {
    if (residual === NEVER || node === EMPTY) return EMPTY;
    if (residual === ALWAYS) return node;
    const known = this.cache.get(node, residual, 0);
    if (known !== UNKNOWN) return known;
    const { forest } = this;
    const start = forest.top;
    for (let at = node + HEADER, end = forest.cells[node]; at < end; at += 2) {
      const value = forest.cells[at];
      forest.push(value, this.inOnePass(depth + 1, forest.cells[at + 1], this.residuals.step(residual, depth, value)));
    }
    return this.cache.set(node, residual, 0, forest.finish(start));
  }
}
