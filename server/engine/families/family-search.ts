import type { Condition } from '../../../language/model/condition.js';
import { summandsIn, type Template } from '../../../language/model/template.js';
import { formulaOf } from '../guards/formula.js';
import type { Budget } from './budget.js';
import { better, Completion, isUniversal, type Solved } from './completion.js';
import type { Member, Wording } from './family.js';
import { FILE_SCOPE, Instance, Names, spread } from './instance.js';
import { lift } from './lift.js';
import type { Reach } from './reach.js';
import { foundAsItIs, TemplateSearch } from './template-search.js';
import type { Roster, Variant } from './variant.js';
import { Vocabulary } from './vocabulary.js';

export interface Surroundings {
  readonly present: Variant;
  /** The solved ones, the present net last. */
  readonly variants: readonly Variant[];
  /** Also those that were too large to solve. Their places still tell how far an index runs. */
  readonly rosters: readonly Roster[];
  readonly wording: Wording;
  readonly budget: Budget;
}

interface Stage {
  /** The instances to learn from. The others may turn out to be exceptions. */
  choose(instances: readonly Instance[]): readonly Instance[];
  readonly reach: Reach;
  /** Its part of the work that is left, for as long as no guard is exact in every variant. */
  readonly share: number;
}

const every = (instances: readonly Instance[]): readonly Instance[] => instances;

/** The likeliest and cheapest first. */
const STAGES: readonly Stage[] = [
  { choose: every, reach: { rules: 3, limitsOnly: true, maxCost: 10 }, share: 0.2 },
  { choose: inner, reach: { rules: 2, limitsOnly: true, maxCost: 8 }, share: 0.1 },
  { choose: every, reach: { rules: 2 }, share: 0.2 },
  { choose: every, reach: { rules: 4, limitsOnly: true, gates: true }, share: 0.25 },
  { choose: every, reach: { rules: 2, quantifiers: true }, share: 0.5 },
  { choose: inner, reach: { rules: 2, weights: true }, share: 0.4 },
  { choose: every, reach: { rules: 5, gates: true, weights: true }, share: 0.7 },
  { choose: (instances) => middle(inner(instances)), reach: { rules: 3 }, share: 0.5 },
];

const CHEAP_STAGES = 2;

const LEAST_WORK = 2_000_000;
/** What a stage may spend on bettering a guard that is exact in every variant. */
const POLISHING_WORK = 1_500_000;
/** A guard that is not plain and costs more is likely to fit by chance, so the search goes on in earnest. */
const DOUBTFUL_COST = 6;
const MAX_ODD_COST = 9;
const PROBES_PER_VARIANT = 9;

/** Looks for the one guard of a family that is exact in the present net and in as many variants as can be. */
export class FamilySearch {
  private readonly instances = new Map<Variant, Instance[]>();
  private readonly vocabulary: Vocabulary;
  private readonly templates: TemplateSearch;
  private readonly completion: Completion;
  private stagesDone = 0;
  private best: Solved | undefined;

  /** The family has members in the present net. */
  constructor(
    membersIn: (roster: Roster) => readonly Member[],
    private readonly surroundings: Surroundings,
    private readonly allows?: Reach['allows'],
  ) {
    const { present, variants, rosters, wording, budget } = surroundings;
    for (const variant of variants) {
      const instances = membersIn(variant).map((member) => new Instance(variant, member));
      if (instances.length > 0) this.instances.set(variant, instances);
    }
    const probes = [present, ...rosters].flatMap((roster) =>
      spread(membersIn(roster), PROBES_PER_VARIANT).map(({ scope }) => new Names(scope, roster)),
    );
    this.vocabulary = new Vocabulary(probes, wording);
    this.completion = new Completion(this.instances, present, (counterparts, rule) =>
      this.searchAlone(counterparts, rule),
    );
    this.templates = new TemplateSearch(this.instances, this.vocabulary, wording, budget);
  }

  /** The guard, if one of the cheap stages leaves nothing to be desired. */
  glance(): Solved | undefined {
    this.advance(CHEAP_STAGES);
    return isSatisfying(this.best) ? this.best : undefined;
  }

  run(): Solved | undefined {
    this.advance(CHEAP_STAGES + 1);
    const isSingle = this.instances.get(this.surroundings.present)!.length === 1;
    const isFirstRun = this.stagesDone === CHEAP_STAGES + 1;
    if (isFirstRun && !isUniversal(this.best) && !isSingle) this.best = better(this.best, this.outwardFromPresent());
    this.advance(STAGES.length);
    const { best } = this;
    return best && isCredible(best) && (!isSingle || isUniversal(best)) ? best : undefined;
  }

  /** The template that the guards are instances of, if they all have one shape. */
  generalise(guards: ReadonlyMap<number, Condition>): Solved | undefined {
    const guarded = this.instances.get(this.surroundings.present)!.filter(({ transition }) => guards.has(transition));
    const cases = guarded.map(({ names, transition }) => ({ names, guard: formulaOf(guards.get(transition)!) }));
    const template = lift(cases, this.vocabulary);
    return template && this.completion.complete(foundAsItIs(template));
  }

  /** A variant can be of another nature, as very small ones often are. This takes in as many as will go together. */
  private outwardFromPresent(): Solved | undefined {
    const others = [...this.instances.keys()].slice(0, -1);
    for (const stage of others.length > 0 ? STAGES.slice(0, CHEAP_STAGES) : []) {
      let kept = [this.surroundings.present];
      let solved = this.attempt(stage, kept);
      if (!solved?.isPlain) continue;
      for (const variant of others) {
        const wider = isUniversal(solved) ? undefined : this.attempt(stage, [variant, ...kept]);
        if (wider) kept = [variant, ...kept];
        solved = better(solved, wider);
      }
      return solved;
    }
    return undefined;
  }

  /** Goes on through the stages, up to `end`. */
  private advance(end: number): void {
    const members = this.instances.get(this.surroundings.present)!;
    const areMostlyFree = (instances: readonly Instance[]): boolean =>
      2 * instances.filter(({ needsGuard }) => needsGuard).length < instances.length;
    if (
      this.stagesDone === 0 &&
      members.some(({ needsGuard }) => !needsGuard) &&
      [...this.instances.values()].some(areMostlyFree)
    ) {
      const solved = this.completion.complete(foundAsItIs({ kind: 'constant', value: true }));
      if (isUniversal(solved)) this.best = solved;
    }
    while (this.stagesDone < end && !isSatisfying(this.best)) {
      const stage = STAGES[this.stagesDone++];
      if (members.length === 1 && stage.choose !== every) continue;
      this.best = better(this.best, this.attempt(stage, [...this.instances.keys()], this.best));
    }
  }

  private attempt({ choose, reach, share }: Stage, variants: readonly Variant[], rival?: Solved): Solved | undefined {
    const { budget } = this.surroundings;
    const instances = variants.flatMap((variant) => choose(this.instances.get(variant)!));
    if (instances.length === 0) return undefined;
    const [work, maxCost] = isUniversal(rival)
      ? [rival.cost < DOUBTFUL_COST ? POLISHING_WORK : share * budget.left, rival.cost]
      : [Math.max(LEAST_WORK, share * budget.left), reach.maxCost];
    const found = budget.within(work, () => this.templates.find(instances, { ...reach, maxCost, allows: this.allows }));
    return found && this.completion.complete(found);
  }

  private searchAlone(counterparts: readonly Instance[], rule: Template): Solved | undefined {
    const membersIn = (roster: Roster): Member[] =>
      counterparts
        .filter(({ variant }) => variant === roster)
        .map(({ transition }) => ({ transition, scope: FILE_SCOPE }));
    const { wording } = this.surroundings;
    // Its text may stand inside the loop.
    const freeNames = wording.freeNames.filter((name) => !counterparts[0].names.hides(name));
    const search = (allows?: Reach['allows']): Solved | undefined =>
      new FamilySearch(membersIn, { ...this.surroundings, wording: { ...wording, freeNames } }, allows).run();
    const usual = new Set(summandsIn(rule).map(({ place }) => place.at(-1)!.name));
    const inSameShape = usual.size > 0 ? search(({ summand }) => usual.has(summand.place.at(-1)!.name)) : undefined;
    return inSameShape ?? search();
  }
}

/** An odd guard may fit by chance, and a long one is no better than the members' own. */
function isCredible({ isPlain, cost, guard: { alsoExactFor, notExactFor } }: Solved): boolean {
  return (
    isPlain || (cost <= MAX_ODD_COST && (notExactFor.length === 0 || alsoExactFor.length > 2 * notExactFor.length))
  );
}

function isSatisfying(solved: Solved | undefined): boolean {
  return isUniversal(solved) && solved.isPlain;
}

/** Those that need a guard, but for the first and the last. */
function inner(instances: readonly Instance[]): readonly Instance[] {
  return instances.slice(1, -1).filter(({ needsGuard }) => needsGuard);
}

function middle(instances: readonly Instance[]): readonly Instance[] {
  return instances.slice(instances.length >> 1, (instances.length >> 1) + 1);
}
