import type { Numbers } from '../../../language/model/arithmetic.js';
import { templateSize, type Template } from '../../../language/model/template.js';
import type { Budget } from './budget.js';
import type { Wording } from './family.js';
import { spread, type Instance } from './instance.js';
import { Instantiation } from './instantiate.js';
import { Pool } from './pool.js';
import type { Reach } from './reach.js';
import { isPlain, totalCost, type Rule } from './rule.js';
import { boundCost, boundsIn, fitBounds, isPlainBound, type SharedNumbers } from './rule-bounds.js';
import { RuleLearner } from './rule-learner.js';
import { templateOf } from './rule-template.js';
import { Trial } from './rule-trial.js';
import type { Variant } from './variant.js';
import type { Vocabulary } from './vocabulary.js';

/** Exact, if a place that an instance lacks counts as empty. */
export interface Found {
  readonly template: Template;
  /** The same, but with tests of the loop variables where they keep it from naming such a place. */
  readonly behindEdges: Template;
  /** How hard it is to read. */
  readonly cost: number;
  /** It has nothing that the search might have bent to fit by chance. */
  readonly isPlain: boolean;
}

export function foundAsItIs(template: Template): Found {
  return { template, behindEdges: template, cost: templateSize(template), isPlain: true };
}

interface Proposal {
  /** Absent while no calculation fits the bounds. */
  readonly found?: Found;
  templateFor(variant: Variant): Template | undefined;
}

const MAX_PLAIN_RULES = 3;
const ODDITY_COST = 1.2;
const FEW_VARIANTS = 3;
const FIRST_INSTANCES = 3;
/** Of each kind, from all variants together. */
const FIRST_DRAWS = 18;
const DRAWS_PER_MISTAKE = 3;
const MISTAKES_PER_ROUND = 2;
const WORK_PER_DRAW = 10_000;

/** Learns one template from markings of many instances, checks it on the full sets, and learns from its mistakes. */
export class TemplateSearch {
  private readonly pool: Pool;
  private readonly learner: RuleLearner;
  private latest: readonly Rule[] | undefined;

  constructor(
    private readonly members: ReadonlyMap<Variant, readonly Instance[]>,
    private readonly vocabulary: Vocabulary,
    private readonly wording: Wording,
    private readonly budget: Budget,
  ) {
    this.pool = new Pool(budget.meter);
    this.learner = new RuleLearner(this.pool, vocabulary, budget);
  }

  /** The instances are checked in the order given. */
  find(instances: readonly Instance[], reach: Reach): Found | undefined {
    const byVariant = Map.groupBy(instances, ({ variant }) => variant);
    const small = [...byVariant].filter(([{ isPopulous }]) => !isPopulous);
    const sampled = small.length > 1 ? small : [...byVariant].slice(0, FEW_VARIANTS);
    for (const [, own] of sampled) this.sample(own, sampled.length);
    const shared = new Map(
      [...byVariant.keys()].map((variant) => [variant, sharedNumbers(this.members.get(variant)!)]),
    );
    const wanted = new Set(instances);
    this.latest = undefined;
    for (let size = -1; size < this.pool.rows.length;) {
      size = this.pool.rows.length;
      const rows = this.pool.rows.flatMap(({ instance }, row) => (wanted.has(instance) ? row : []));
      const proposal = this.propose(rows, reach, shared);
      if (!proposal || this.confirm(proposal, byVariant)) return proposal?.found;
    }
    return undefined;
  }

  private sample(instances: readonly Instance[], variants: number): void {
    const guarded = spread(
      instances.filter(({ needsGuard }) => needsGuard),
      FIRST_INSTANCES,
    );
    const draws = Math.ceil(FIRST_DRAWS / variants / (guarded.length || 1));
    for (const instance of [...guarded, ...instances.filter(({ needsGuard }) => !needsGuard).slice(0, 1)]) {
      if (this.pool.has(instance)) continue;
      this.pool.addSome(instance, draws);
      this.budget.spend(2 * draws * WORK_PER_DRAW);
    }
  }

  private propose(rows: readonly number[], reach: Reach, shared: SharedNumbers): Proposal | undefined {
    const { pool, learner } = this;
    const soundRows = rows.filter((row) => pool.rows[row].isSound).length;
    if (soundRows === 0 || soundRows === rows.length) {
      const template: Template = { kind: 'constant', value: soundRows === rows.length };
      return { found: foundAsItIs(template), templateFor: () => template };
    }
    const trial = new Trial(pool, rows, this.budget);
    const rules = this.latest && trial.fits(this.latest) ? this.latest : learner.learn(trial, reach);
    this.latest = rules;
    if (!rules) return undefined;

    const [found] = [rules, ...learner.alternativesTo(rules, trial)]
      .flatMap((each) => this.withBounds(each, trial, shared) ?? [])
      .sort((a, b) => a.cost - b.cost);
    if (found) return { found, templateFor: () => found.template };

    const sampled = new Set(rows.map((row) => pool.rows[row].instance.variant));
    const templates = new Map(
      [...sampled].map((variant) => [variant, templateOf(rules, boundsIn(variant, rules, trial))]),
    );
    return { templateFor: (variant) => templates.get(variant) };
  }

  private withBounds(rules: readonly Rule[], trial: Trial, shared: SharedNumbers): Found | undefined {
    const written = this.wording.calculations;
    const bounds = fitBounds(rules, trial, shared, { written, variables: this.vocabulary.variables });
    if (!bounds) return undefined;
    // A loop variable in one of several rules tends to stand for a test of it.
    const counts =
      rules.length > 1 &&
      !this.vocabulary.isInModule &&
      rules.some(({ terms }) => terms.some(({ feature }) => feature.kind === 'number'));
    const arePlain =
      rules.length <= MAX_PLAIN_RULES &&
      !counts &&
      rules.every((rule, at) => isPlain(rule) && isPlainBound(rule, bounds[at], written));
    return {
      template: templateOf(rules, bounds),
      behindEdges: templateOf(rules, bounds, true),
      cost: bounds.reduce(
        (cost: number, bound) => cost + boundCost(bound),
        totalCost(rules) + (arePlain ? 0 : ODDITY_COST),
      ),
      isPlain: arePlain,
    };
  }

  /** Where the proposal is not exact, some of its mistakes join the pool. */
  private confirm(proposal: Proposal, byVariant: ReadonlyMap<Variant, readonly Instance[]>): boolean {
    for (const [variant, instances] of byVariant) {
      const template = proposal.templateFor(variant);
      if (!template) continue;
      for (const some of variant.isLarge ? [spread(instances, FIRST_INSTANCES), instances] : [instances]) {
        const guards = new Map(
          some.map(({ transition, names }) => [transition, new Instantiation(names).condition(template)]),
        );
        const inexact = new Set(variant.inexactAmong(guards));
        for (const instance of spread(
          some.filter(({ transition }) => inexact.has(transition)),
          MISTAKES_PER_ROUND,
        )) {
          this.pool.addMistakes(instance, guards.get(instance.transition)!, DRAWS_PER_MISTAKE);
          this.budget.spend(2 * DRAWS_PER_MISTAKE * WORK_PER_DRAW);
        }
        if (inexact.size > 0) return false;
      }
    }
    return true;
  }
}

function sharedNumbers([first, ...others]: readonly Instance[]): Numbers {
  const { numbers } = first.names;
  return new Map(
    [...numbers].filter(([name, value]) => others.every(({ names }) => names.numbers.get(name) === value)),
  );
}
