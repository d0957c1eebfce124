import type { Budget } from './budget.js';
import { isBound, type Binder, type Feature } from './feature.js';
import { FeatureTable } from './feature-table.js';
import { gatesOf, type Gate } from './gates.js';
import type { Pool } from './pool.js';
import type { Reach } from './reach.js';
import { costOf, isPlain, RULE_COST, totalCost, worth, type Lens, type Rule } from './rule.js';
import { pruned, reweighted, simplified } from './rule-simplifier.js';
import type { Trial } from './rule-trial.js';
import { SumSearch, type Sums } from './sum-search.js';
import type { Vocabulary } from './vocabulary.js';

const MAX_COST = 16;
const LEAST_RULE_COST = RULE_COST + 0.6;
const FEW_TERMS = 4;
const MAX_TERMS = 8;
const MAX_QUANTIFIED_TERMS = 3;
const MAX_SCREENED_FEATURES = 24;
const MAX_BINDERS = 6;
const MAX_OUTER_FEATURES = 8;
const MAX_INNER_FEATURES = 24;

/** Finds short lists of rules that fit rows of a pool. */
export class RuleLearner {
  private readonly tables = new Map<Binder | undefined, FeatureTable>();
  private readonly features = new Map<FeatureTable, { pairs: number; features: Feature[] }>();
  private readonly unbound: Lens;
  private gates: Gate[] | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly vocabulary: Vocabulary,
    private readonly budget: Budget,
  ) {
    this.unbound = { table: this.tableOf(undefined), extreme: 1 };
  }

  /** The rows must be of both kinds. */
  learn(trial: Trial, reach: Reach): readonly Rule[] | undefined {
    const rules = this.cheapest(trial, reach, Math.min(MAX_COST, reach.maxCost ?? MAX_COST));
    return rules && simplified(rules, trial, ({ lens }) => this.featuresIn(lens, { allows: reach.allows }));
  }

  /** The lists that fit too, and differ only in the weight of one term. */
  alternativesTo(rules: readonly Rule[], trial: Trial): (readonly Rule[])[] {
    return reweighted(rules, trial, ({ lens }) => this.featuresIn(lens));
  }

  private cheapest(trial: Trial, reach: Reach, maxCost: number): readonly Rule[] | undefined {
    let best: readonly Rule[] | undefined;
    const limit = (): number => (best ? totalCost(best) - 0.01 : maxCost);
    const parts: Rule[] = [];
    const note = ({ whole, part }: Sums): void => {
      if (whole) best = [whole];
      if (part) parts.push(part);
    };
    for (const lens of this.lenses(reach)) {
      note(this.search(trial, lens, false, reach, limit()));
      if (best && isObvious(best[0])) return best;
    }
    if (!best && reach.weights) note({ whole: this.weighed(trial, reach, maxCost) });
    if (reach.gates) note(this.searchBehindGate(trial, reach, limit()));
    if (reach.rules === 1) return best;

    const rest = { ...reach, rules: reach.rules - 1 };
    const tryFirst = (first: Rule | undefined): void => {
      if (!first || costOf(first) + LEAST_RULE_COST > limit()) return;
      const others = this.cheapest(trial.after(first), rest, limit() - costOf(first));
      if (others) best = pruned([first, ...others], trial);
    };
    const first = mostWorthwhile(parts, trial);
    tryFirst(first);
    if (best && best.length > 1 && best.every(isPlain)) return best;
    // The sum that decides the most may be a blend of two that belong apart. What it leaves shows one of them alone.
    if (first && !reach.gates) tryFirst(this.search(trial.after(first), this.unbound, false, reach, limit()).part);
    if (!best?.every(isPlain)) tryFirst(this.search(trial, this.unbound, true, reach, limit()).part);
    return best;
  }

  private weighed(trial: Trial, reach: Reach, maxCost: number): Rule | undefined {
    const features = this.featuresIn(this.unbound, reach).filter(
      (feature) => feature.kind !== 'places' || !feature.parts,
    );
    const fitting = new SumSearch(trial, this.unbound, false).guesses(features).find((rule) => trial.fits([rule]));
    const rule = fitting && pruned([fitting], trial)[0];
    return rule && costOf(rule) <= maxCost && rule.terms.length <= MAX_TERMS ? rule : undefined;
  }

  /** Each gate is tried with one term, and only the best with more. */
  private searchBehindGate(trial: Trial, reach: Reach, maxCost: number): Sums {
    const { unbound } = this;
    const behind = (gate: Gate, maxTerms: number): Rule[] => {
      const held = trial.on(trial.rows.filter((row) => !unbound.table.passes(gate, row)));
      if (held.rows.length === trial.rows.length || held.criticalRows === 0) return [];
      const { whole, part } = this.search(held, unbound, false, reach, maxCost - gate.cost, maxTerms);
      return [whole, part].flatMap((rule) => (rule ? { ...rule, gate } : []));
    };
    this.gates ??= gatesOf(this.vocabulary, this.featuresIn(unbound));
    const gates = reach.limitsOnly ? this.gates.filter(({ template }) => template.kind === 'test') : this.gates;
    const promising = mostWorthwhile(
      gates.flatMap((gate) => behind(gate, 1)),
      trial,
    );
    const rules = promising ? behind(promising.gate!, MAX_TERMS) : [];
    const whole = rules.find((rule) => trial.fits([rule]));
    return whole ? { whole } : { part: mostWorthwhile(rules, trial) };
  }

  private search(
    trial: Trial,
    lens: Lens,
    verdict: boolean,
    reach: Reach,
    maxCost: number,
    maxTerms = lens.table.binder ? MAX_QUANTIFIED_TERMS : MAX_TERMS,
  ): Sums {
    const features = this.featuresIn(lens, reach).slice(0, maxTerms === 1 ? MAX_SCREENED_FEATURES : undefined);
    return new SumSearch(trial, lens, verdict).run(features, {
      maxCost,
      maxTerms,
      limitsOnly: reach.limitsOnly,
    });
  }

  private lenses({ quantifiers }: Reach): Lens[] {
    const binders = quantifiers ? this.vocabulary.bindersOf(this.pool.relevantPatterns).slice(0, MAX_BINDERS) : [];
    const tables = binders.map((binder) => this.tableOf(binder));
    return [this.unbound, ...tables.flatMap((table) => ([1, -1] as const).map((extreme) => ({ table, extreme })))];
  }

  private tableOf(binder: Binder | undefined): FeatureTable {
    if (!this.tables.has(binder)) this.tables.set(binder, new FeatureTable(this.pool, binder, this.budget));
    return this.tables.get(binder)!;
  }

  private featuresIn({ table }: Lens, { allows, limitsOnly }: Partial<Reach> = {}): Feature[] {
    const pairs = this.pool.pairs.length;
    if (this.features.get(table)?.pairs !== pairs) {
      const all = this.vocabulary.featuresOf(this.pool.relevantPatterns, table.binder);
      const inner = all.filter(isBound).slice(0, MAX_INNER_FEATURES);
      const outer = all
        .filter((feature) => !isBound(feature) && feature.kind !== 'parameter')
        .slice(0, MAX_OUTER_FEATURES);
      const features = table.binder ? [...inner, ...outer].sort((a, b) => a.cost - b.cost) : all;
      this.features.set(table, { pairs, features });
    }
    const isWanted = (feature: Feature): boolean => {
      if (feature.kind !== 'places') return !limitsOnly || this.vocabulary.isInModule;
      return !(limitsOnly && feature.isIdle) && (feature.parts ?? [feature]).every(allows ?? Boolean);
    };
    return this.features.get(table)!.features.filter(isWanted);
  }
}

function mostWorthwhile(rules: readonly Rule[], trial: Trial): Rule | undefined {
  if (rules.length < 2) return rules[0];
  const { rows, criticalRows } = trial;
  const worths = rules.map((rule) => worth((rows.length - trial.after(rule).rows.length) / criticalRows, costOf(rule)));
  return rules[worths.indexOf(Math.max(...worths))];
}

/** A short, plain sum with at most one `sum` over each pattern. Nothing is gained by splitting it up. */
function isObvious(rule: Rule): boolean {
  const sums = rule.terms.flatMap(({ feature }) =>
    feature.kind === 'places' && feature.summand.ranges.length > 0 ? feature.rank : [],
  );
  return isPlain(rule) && rule.terms.length <= FEW_TERMS && new Set(sums).size === sums.length;
}
