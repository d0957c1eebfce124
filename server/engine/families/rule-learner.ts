import type { Summand } from '../../../language/model/template.js';
import type { Budget } from './budget.js';
import { FeatureTable } from './feature-table.js';
import { gatesOf, type Gate } from './gates.js';
import { outlineKey } from './place-patterns.js';
import type { Pool } from './pool.js';
import { costOf, isPlain, RULE_COST, sumsOf, totalCost, worth, type Lens, type Rule } from './rule.js';
import { SumSearch, type Sums } from './sum-search.js';
import type { Variant } from './variant.js';
import type { Binder, Feature, PlaceFeature, Vocabulary } from './vocabulary.js';

/** What a guard may be made of. */
export interface Reach {
  readonly rules: number;
  /** `all` and `any`. */
  readonly quantifiers?: boolean;
  readonly gates?: boolean;
  readonly maxCost?: number;
  allows?(feature: PlaceFeature): boolean;
}

/** A rule's sums, its least bound in each variant that has rows to leave, and the rows that it then leaves. */
export interface Step {
  readonly sums: readonly number[];
  readonly bounds: ReadonlyMap<Variant, number>;
  readonly left: readonly number[];
}

const MAX_COST = 16;
const LEAST_RULE_COST = RULE_COST + 0.6;
const FEW_TERMS = 4;
const MAX_TERMS = 8;
const MAX_QUANTIFIED_TERMS = 4;
const MAX_BINDERS = 6;
const MAX_OUTER_FEATURES = 8;
const MAX_INNER_FEATURES = 32;
const MAX_REPLACEMENTS = 40;

/** Finds short lists of rules that fit rows of a pool. */
export class RuleLearner {
  private readonly tables = new Map<Binder | undefined, FeatureTable>();
  private gates: Gate[] | undefined;
  private readonly features = new Map<FeatureTable, { pairs: number; features: Feature[] }>();

  constructor(
    private readonly pool: Pool,
    private readonly vocabulary: Vocabulary,
    private readonly budget: Budget,
  ) {}

  /** The rows must be of both kinds. */
  learn(rows: readonly number[], reach: Reach): Rule[] | undefined {
    const rules = this.cheapest(rows, reach, Math.min(MAX_COST, reach.maxCost ?? MAX_COST));
    return rules && this.simplified(rules, rows, reach);
  }

  /** The lists that fit too, and differ only in the weight of one term. */
  reweighted(rules: readonly Rule[], rows: readonly number[]): Rule[][] {
    const others = rules.flatMap((rule, at) =>
      rule.terms.flatMap(({ feature, sign }, position) =>
        this.featuresIn(rule.lens.table, { rules: 1 })
          .filter((other) => other !== feature && isSameSum(other, feature))
          .map((other) => rules.with(at, { ...rule, terms: rule.terms.with(position, { feature: other, sign }) })),
      ),
    );
    return others.filter((other) => this.fits(other, rows));
  }

  fits(rules: readonly Rule[], rows: readonly number[]): boolean {
    const left = this.steps(rules, rows)?.at(-1)?.left;
    return left !== undefined && left.every((row) => this.pool.rows[row].isSound !== rules.at(-1)!.verdict);
  }

  /** Applies the rules in turn, each with the bounds that decide the most. */
  steps(rules: readonly Rule[], rows: readonly number[]): Step[] | undefined {
    const steps: Step[] = [];
    let open = rows;
    for (const rule of rules) {
      const sums = sumsOf(rule, rows);
      if (!sums) return undefined;
      const bounds = new Map<Variant, number>();
      for (const row of open) {
        const { instance, isSound } = this.pool.rows[row];
        if (isSound === rule.verdict) continue;
        bounds.set(instance.variant, Math.max(bounds.get(instance.variant) ?? -Infinity, sums[row]));
      }
      open = open.filter((row) => sums[row] <= (bounds.get(this.pool.rows[row].instance.variant) ?? -Infinity));
      steps.push({ sums, bounds, left: open });
      this.budget.spend(rows.length * (rule.terms.length + 10));
    }
    return steps;
  }

  private cheapest(rows: readonly number[], reach: Reach, maxCost: number): Rule[] | undefined {
    let best: Rule[] | undefined;
    const limit = (): number => (best ? totalCost(best) - 0.01 : maxCost);
    const parts: Rule[] = [];
    const note = ({ whole, part }: Sums): void => {
      if (whole) best = [whole];
      if (part) parts.push(part);
    };
    const lenses = this.lenses(reach);
    for (const lens of lenses) {
      note(this.search(rows, lens, false, reach, limit()));
      if (best && isObvious(best[0])) return best;
    }
    if (!best) note({ whole: this.weighed(rows, reach, maxCost) });
    if (reach.gates) note(this.searchBehindGate(rows, reach, limit()));
    if (reach.rules === 1) return best;

    const rest = { ...reach, rules: reach.rules - 1 };
    const tryFirst = (first: Rule | undefined): void => {
      if (!first || costOf(first) + LEAST_RULE_COST > limit()) return;
      const others = this.cheapest(this.leftBy(first, rows), rest, limit() - costOf(first));
      if (others) best = this.pruned([first, ...others], rows);
    };
    const first = this.mostWorthwhile(parts, rows);
    tryFirst(first);
    if (best?.every(isPlain) && best.length > 1) return best;
    // The sum that decides the most may be a blend of two that belong apart. What it leaves shows one of them alone.
    if (first && !reach.gates) tryFirst(this.search(this.leftBy(first, rows), lenses[0], false, reach, limit()).part);
    if (!best?.every(isPlain)) tryFirst(this.search(rows, lenses[0], true, reach, limit()).part);
    return best;
  }

  private weighed(rows: readonly number[], reach: Reach, maxCost: number): Rule | undefined {
    const [lens] = this.lenses({ rules: 1 });
    const guesses = new SumSearch(this.pool, rows, lens, false, this.budget).guesses(
      this.featuresIn(lens.table, reach),
    );
    const fitting = guesses.find((rule) => this.fits([rule], rows));
    const rule = fitting && this.pruned([fitting], rows)[0];
    return rule && costOf(rule) <= maxCost && rule.terms.length <= MAX_TERMS ? rule : undefined;
  }

  /** Each gate is tried with one term, and only the best with more. */
  private searchBehindGate(rows: readonly number[], reach: Reach, maxCost: number): Sums {
    const [lens] = this.lenses({ rules: 1 });
    const behind = (gate: Gate, maxTerms: number): Rule[] => {
      const held = rows.filter((row) => !lens.table.passes(gate, row));
      if (held.length === rows.length || held.every((row) => this.pool.rows[row].isSound)) return [];
      const { whole, part } = this.search(held, lens, false, reach, maxCost - gate.cost, maxTerms);
      return [whole, part].flatMap((rule) => (rule ? { ...rule, gate } : []));
    };
    this.gates ??= gatesOf(this.vocabulary, this.featuresIn(lens.table, { rules: 1 }));
    const promising = this.mostWorthwhile(
      this.gates.flatMap((gate) => behind(gate, 1)),
      rows,
    );
    const rules = promising ? behind(promising.gate!, MAX_TERMS) : [];
    const whole = rules.find((rule) => this.fits([rule], rows));
    return whole ? { whole } : { part: this.mostWorthwhile(rules, rows) };
  }

  private mostWorthwhile(rules: readonly Rule[], rows: readonly number[]): Rule | undefined {
    if (rules.length < 2) return rules[0];
    const critical = rows.filter((row) => !this.pool.rows[row].isSound).length;
    const worths = rules.map((rule) => worth((rows.length - this.leftBy(rule, rows).length) / critical, costOf(rule)));
    return rules[worths.indexOf(Math.max(...worths))];
  }

  private leftBy(rule: Rule, rows: readonly number[]): readonly number[] {
    return this.steps([rule], rows)![0].left;
  }

  private search(
    rows: readonly number[],
    lens: Lens,
    verdict: boolean,
    reach: Reach,
    maxCost: number,
    maxTerms = lens.table.binder ? MAX_QUANTIFIED_TERMS : MAX_TERMS,
  ): Sums {
    const search = new SumSearch(this.pool, rows, lens, verdict, this.budget);
    return search.run(this.featuresIn(lens.table, reach), maxCost, maxTerms);
  }

  /** Without the terms that are not needed, and with plainer ones where those will do. */
  private simplified(rules: Rule[], rows: readonly number[], reach: Reach): Rule[] {
    let best = this.pruned(rules, rows);
    best.forEach(({ lens, terms }, at) => {
      const features = this.featuresIn(lens.table, reach)
        .filter(({ kind }) => kind === 'places')
        .slice(0, MAX_REPLACEMENTS);
      for (const position of terms.keys()) {
        for (const term of features.flatMap((feature) => [1, -1].map((sign) => ({ feature, sign })))) {
          if (best[at].terms.some(({ feature }) => feature === term.feature)) continue;
          const rule = { ...best[at], terms: best[at].terms.with(position, term) };
          if (costOf(rule) < costOf(best[at]) - 1e-9 && this.fits(best.with(at, rule), rows))
            best = best.with(at, rule);
        }
      }
    });
    return best;
  }

  private pruned(rules: Rule[], rows: readonly number[]): Rule[] {
    const shorter = rules.flatMap((rule, at) => [
      rules.toSpliced(at, 1),
      ...(rule.gate ? [rules.with(at, { ...rule, gate: undefined })] : []),
      ...rule.terms.flatMap((_, position) => {
        const terms = rule.terms.toSpliced(position, 1);
        return terms.some(({ feature }) => feature.kind === 'places') ? [rules.with(at, { ...rule, terms })] : [];
      }),
    ]);
    const fitting = shorter.find((candidate) => this.fits(candidate, rows));
    return fitting ? this.pruned(fitting, rows) : rules;
  }

  private lenses({ quantifiers }: Reach): Lens[] {
    const binders = quantifiers ? this.vocabulary.bindersOf(this.pool.relevantPatterns).slice(0, MAX_BINDERS) : [];
    return [
      { table: this.tableOf(undefined), extreme: 1 },
      ...binders.flatMap((binder): Lens[] => [
        { table: this.tableOf(binder), extreme: 1 },
        { table: this.tableOf(binder), extreme: -1 },
      ]),
    ];
  }

  private tableOf(binder: Binder | undefined): FeatureTable {
    if (!this.tables.has(binder)) this.tables.set(binder, new FeatureTable(this.pool, binder, this.budget));
    return this.tables.get(binder)!;
  }

  private featuresIn(table: FeatureTable, { allows }: Reach): Feature[] {
    const pairs = this.pool.pairs.length;
    if (this.features.get(table)?.pairs !== pairs) {
      const patterns = this.pool.relevantPatterns;
      const own = this.vocabulary.featuresOf(patterns, table.binder).slice(0, table.binder && MAX_INNER_FEATURES);
      const outer = table.binder ? this.vocabulary.featuresOf(patterns).slice(0, MAX_OUTER_FEATURES) : [];
      const features = [...own, ...outer.filter(({ kind }) => kind !== 'parameter')].sort((a, b) => a.cost - b.cost);
      this.features.set(table, { pairs, features });
    }
    const { features } = this.features.get(table)!;
    return allows ? features.filter((feature) => feature.kind !== 'places' || allows(feature)) : features;
  }
}

function isSameSum(a: Feature, b: Feature): boolean {
  return a.kind === 'places' && b.kind === 'places' && a.summand.place === b.summand.place;
}

/** A short, plain sum in which no place can count twice. Nothing is gained by splitting it up. */
function isObvious(rule: Rule): boolean {
  const summands = rule.terms.flatMap(({ feature }) => (feature.kind === 'places' ? feature.summand : []));
  const mayOverlap = (a: Summand, b: Summand): boolean =>
    a !== b && a.ranges.length > 0 && outlineKey(a.place) === outlineKey(b.place);
  return (
    isPlain(rule) && rule.terms.length <= FEW_TERMS && !summands.some((a) => summands.some((b) => mayOverlap(a, b)))
  );
}
