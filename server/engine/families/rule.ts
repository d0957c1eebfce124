/**
 * The search sees a guard as a list of rules. The first whose sum is over its bound gives its verdict, and if none is,
 * the verdict is the opposite of the last one's. A bound may differ from one variant to the next.
 */
import { isBound, type Feature } from './feature.js';
import type { FeatureTable } from './feature-table.js';
import type { Gate } from './gates.js';

export interface RuleTerm {
  readonly feature: Feature;
  readonly sign: number;
}

/** A table, and which of the sums in a row's cells counts: the greatest (1) or the least (-1). */
export interface Lens {
  readonly table: FeatureTable;
  readonly extreme: 1 | -1;
}

export interface Rule {
  readonly lens: Lens;
  readonly terms: readonly RuleTerm[];
  readonly verdict: boolean;
  /** Only with the verdict false. */
  readonly gate?: Gate;
}

export const RULE_COST = 0.7;
/** The share of the rows that a unit of cost must decide. */
const PRICE = 0.05;
const ODD_FEATURE_COST = 3;
const MIXING_COST = 0.45;
const EDGE_COST = 0.25;
const LOWER_BOUND_COST = 0.08;

/** Roughly how hard it is to read, but for its bound. */
export function costOf({ lens, terms, verdict, gate }: Rule): number {
  let cost = RULE_COST + (lens.table.binder?.cost ?? 0) + (gate?.cost ?? 0);
  let [added, subtracted, idle, edges] = [0, 0, 0, 0];
  for (const { feature, sign } of terms) {
    cost += feature.cost;
    if (feature.kind !== 'places') continue;
    if (sign === (verdict ? -1 : 1)) added++;
    else subtracted++;
    if (feature.isIdle) idle++;
    edges = Math.max(edges, feature.edges.length);
  }
  const mixed = Math.min(added, subtracted) + Math.min(idle, added + subtracted - idle);
  return cost + MIXING_COST * mixed + (subtracted > added ? LOWER_BOUND_COST : 0) + EDGE_COST * edges;
}

/** It adds up places of one kind, and at most compares them with one of the instance's numbers or spares some instances. */
export function isPlain({ terms, gate }: Rule): boolean {
  const places = terms.flatMap(({ feature, sign }) => (feature.kind === 'places' ? { ...feature, sign } : []));
  const isLikeFirst = ({ sign, isIdle, cost }: (typeof places)[number]): boolean =>
    sign === places[0].sign && isIdle === places[0].isIdle && cost < ODD_FEATURE_COST;
  return (!gate || gate.template.kind === 'test') && places.every(isLikeFirst) && terms.length - places.length <= 1;
}

/** It has a place or a parameter to compare, and makes use of its binder. */
export function isWellFormed({ lens, terms }: Rule): boolean {
  return terms.some(({ feature }) => (lens.table.binder ? isBound(feature) : feature.kind !== 'number'));
}

/** Of a rule that decides this share of the rows. */
export function worth(decided: number, cost: number): number {
  return decided - PRICE * cost;
}

export function totalCost(rules: readonly Rule[]): number {
  return rules.reduce((cost, rule) => cost + costOf(rule), 0);
}

/** Its sum in each of `rows`, by row. Undefined if one of its features cannot be used any more. */
export function sumsOf({ lens: { table, extreme }, terms, gate }: Rule, rows: readonly number[]): number[] | undefined {
  const columns = terms.map(({ feature }) => table.cellsOf(feature));
  if (columns.includes(undefined)) return undefined;
  const { firstCells } = table;
  const sums = new Array<number>(firstCells.length - 1).fill(0);
  for (const row of rows) {
    let best = -Infinity;
    for (let cell = firstCells[row]; cell < firstCells[row + 1]; cell++) {
      let sum = 0;
      for (let term = 0; term < terms.length; term++) sum += terms[term].sign * columns[term]![cell];
      best = Math.max(best, extreme * sum);
    }
    sums[row] = gate && table.passes(gate, row) ? -Infinity : extreme * best;
  }
  return sums;
}
