import { evaluate } from '../../../language/model/arithmetic.js';
import type { Condition } from '../../../language/model/condition.js';
import { stepsOf, type NameStep } from '../../../language/model/net.js';
import { summandsIn, type Exception, type NameTemplate, type Template } from '../../../language/model/template.js';
import { formulaOf } from '../guards/formula.js';
import type { FamilyGuard } from '../results.js';
import type { Budget } from './budget.js';
import type { Member, Wording } from './family.js';
import { exactly, fit } from './fit.js';
import { FILE_SCOPE, Instance, Names, spread } from './instance.js';
import { instantiate } from './instantiate.js';
import { lift } from './lift.js';
import { indicesOf, outlineKey, withIndices } from './place-patterns.js';
import type { Reach } from './reach.js';
import { foundAsItIs, TemplateSearch, type Found } from './template-search.js';
import type { Layout, Variant } from './variant.js';
import { Vocabulary } from './vocabulary.js';

/** A family's guard, and what it comes to for each transition of the present net. */
export interface Solved {
  readonly guard: FamilyGuard;
  readonly conditions: ReadonlyMap<number, Condition>;
  readonly cost: number;
  readonly isPlain: boolean;
}

export interface Surroundings {
  readonly present: Variant;
  /** The solved ones, the present net last. */
  readonly variants: readonly Variant[];
  /** Also those that were too large to solve. Their places still tell how far an index runs. */
  readonly layouts: readonly Layout[];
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
  { choose: every, reach: { rules: 3, limitsOnly: true }, share: 0.2 },
  { choose: inner, reach: { rules: 2, limitsOnly: true }, share: 0.1 },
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
const EXCEPTION_COST = 1;
const MAX_EXCEPTIONS = 4;
/** More than these read worse than a test of the loop variables. */
const FEW_EXCEPTIONS = 2;
const PROBES_PER_VARIANT = 9;

/** Looks for the one guard of a family that is exact in the present net and in as many variants as can be. */
export class FamilySearch {
  private readonly instances = new Map<Variant, Instance[]>();
  private readonly vocabulary: Vocabulary;
  private readonly templates: TemplateSearch;
  private stagesDone = 0;
  private best: Solved | undefined;

  /** The family has members in the present net. */
  constructor(
    membersIn: (layout: Layout) => readonly Member[],
    private readonly surroundings: Surroundings,
    private readonly allows?: Reach['allows'],
  ) {
    const { present, variants, layouts, wording, budget } = surroundings;
    for (const variant of variants) {
      const instances = membersIn(variant).map((member) => new Instance(variant, member));
      if (instances.length > 0) this.instances.set(variant, instances);
    }
    const probes = [present, ...layouts].flatMap((layout) =>
      spread(membersIn(layout), PROBES_PER_VARIANT).map(({ scope }) => new Names(scope, layout)),
    );
    this.vocabulary = new Vocabulary(probes, wording);
    this.templates = new TemplateSearch(this.instances, this.vocabulary, wording, budget);
  }

  /** The guard, if one of the cheap stages leaves nothing to be desired. */
  glance(): Solved | undefined {
    this.advance(CHEAP_STAGES);
    return isSatisfying(this.best) ? this.best : undefined;
  }

  run(): Solved | undefined {
    const { present } = this.surroundings;
    const all = [...this.instances.keys()];
    const members = this.instances.get(present)!;
    this.advance(STAGES.length);
    let { best } = this;
    if (isUniversal(best) || all.length === 1) return best;
    if (members.length === 1) return undefined;

    // Some variant is of another nature, as very small ones can be. Start from the present net, and take in the rest.
    for (const stage of STAGES.slice(0, CHEAP_STAGES + 1)) {
      let kept = [present];
      let solved = this.attempt(stage, kept);
      if (!solved) continue;
      for (const variant of all.slice(0, -1)) {
        const wider = isUniversal(solved) ? undefined : this.attempt(stage, [variant, ...kept]);
        if (wider) kept = [variant, ...kept];
        solved = better(solved, wider);
      }
      best = better(best, solved);
      break;
    }
    const isCredible = best && (best.isPlain || best.guard.alsoExactFor.length > 2 * best.guard.notExactFor.length);
    return isCredible ? best : undefined;
  }

  /** The template that the guards are instances of, if they all have one shape. */
  generalise(guards: ReadonlyMap<number, Condition>): Solved | undefined {
    const guarded = this.instances.get(this.surroundings.present)!.filter(({ transition }) => guards.has(transition));
    const cases = guarded.map(({ names, transition }) => ({ names, guard: formulaOf(guards.get(transition)!) }));
    const template = lift(cases, this.vocabulary);
    return template && this.complete(foundAsItIs(template));
  }

  /** Goes on through the stages, up to `end`. */
  private advance(end: number): void {
    const members = this.instances.get(this.surroundings.present)!;
    if (this.stagesDone === 0 && 2 * members.filter(({ needsGuard }) => needsGuard).length < members.length) {
      const solved = this.complete(foundAsItIs({ kind: 'constant', value: true }));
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
      : [Math.max(LEAST_WORK, share * budget.left), undefined];
    const found = budget.within(work, () => this.templates.find(instances, { ...reach, maxCost, allows: this.allows }));
    return found && this.complete(found);
  }

  private complete(found: Found): Solved | undefined {
    const { template, behindEdges } = found;
    const bare = this.withExceptions(template, found);
    const hasFewExceptions = isUniversal(bare) && bare.guard.exceptions.length <= FEW_EXCEPTIONS;
    if (hasFewExceptions || JSON.stringify(behindEdges) === JSON.stringify(template)) return bare;
    return better(this.withExceptions(behindEdges, found), bare);
  }

  /** Gives the few instances that `guard` does not suit guards of their own. */
  private withExceptions(guard: Template, { cost, isPlain }: Found): Solved | undefined {
    const { present } = this.surroundings;
    const ownMisfits = this.misfits(guard, present);
    if (ownMisfits.length > MAX_EXCEPTIONS) return undefined;
    const misfits = [...this.instances.keys()]
      .map((variant) => (variant === present ? ownMisfits : this.misfits(guard, variant)))
      .filter(({ length }) => length === ownMisfits.length);
    const exceptions: Exception[] = [];
    if (ownMisfits.length > 0) {
      const most = Math.max(...misfits.map(([{ variant }]) => this.instances.get(variant)!.length));
      if (most - ownMisfits.length < Math.max(2, ownMisfits.length)) return undefined;
      for (const position of ownMisfits.keys()) {
        const exception = this.exceptionFor(
          misfits.map((instances) => instances[position]),
          guard,
        );
        if (!exception) return undefined;
        exceptions.push(exception);
      }
    }

    const conditions = this.conditionsIn(present, guard, exceptions);
    const others = [...this.instances.keys()].filter((variant) => variant !== present);
    const exact = others.filter((variant) => this.conditionsIn(variant, guard, exceptions));
    if (!conditions) return undefined;
    return {
      guard: {
        transitions: [...conditions.keys()],
        template: guard,
        exceptions,
        alsoExactFor: exact.map(({ changed }) => changed),
        notExactFor: others.filter((variant) => !exact.includes(variant)).map(({ changed }) => changed),
      },
      conditions,
      cost: cost + EXCEPTION_COST * exceptions.length,
      isPlain,
    };
  }

  /** It stops counting once they are too many. */
  private misfits(guard: Template, variant: Variant): Instance[] {
    const misfits: Instance[] = [];
    for (const instance of this.instances.get(variant)!) {
      if (!exactCondition(guard, instance)) misfits.push(instance);
      if (misfits.length > MAX_EXCEPTIONS) break;
    }
    return misfits;
  }

  /** `counterparts` has one instance of each of some variants, that of the present net last. */
  private exceptionFor(counterparts: readonly Instance[], rule: Template): Exception | undefined {
    const { surroundings } = this;
    const own = counterparts.at(-1)!;
    const alike = counterparts.filter((other) => outlineKey(nameOf(other)) === outlineKey(nameOf(own)));
    const ownIndices = indicesOf(nameOf(own));
    const indices = ownIndices.map((index, position) => {
      const cases = alike.map((other) =>
        exactly(other.variant.expansion.constants, indicesOf(nameOf(other))[position]),
      );
      return fit(cases) ?? index;
    });
    const name = withIndices(nameOf(own), indices);
    const named = [...this.instances.values()].flatMap(
      (instances) => instances.find((other) => isNamed(other, name)) ?? [],
    );
    const membersIn = (layout: Layout): Member[] =>
      named.filter(({ variant }) => variant === layout).map(({ transition }) => ({ transition, scope: FILE_SCOPE }));
    const freeNames = surroundings.wording.freeNames.filter((name) => !own.names.hides(name));
    if (!named.some(({ needsGuard }) => needsGuard)) {
      return { transition: own.transition, name, template: { kind: 'constant', value: true } };
    }
    const search = (allows?: Reach['allows']): FamilySearch =>
      new FamilySearch(membersIn, { ...surroundings, wording: { ...surroundings.wording, freeNames } }, allows);
    const usual = new Set(summandsIn(rule).map(({ place }) => place.at(-1)!.name));
    const inSameShape =
      usual.size > 0 ? search(({ summand }) => usual.has(summand.place.at(-1)!.name)).run() : undefined;
    const template = (inSameShape ?? search().run())?.guard.template;
    return template && { transition: own.transition, name, template };
  }

  /** What the written clauses would come to, if that is valid and exact for every instance. */
  private conditionsIn(
    variant: Variant,
    guard: Template,
    exceptions: readonly Exception[],
  ): Map<number, Condition> | undefined {
    const conditions = new Map<number, Condition>();
    const unused = new Set(exceptions);
    for (const instance of this.instances.get(variant)!) {
      const { transition } = instance;
      const exception = exceptions.find(({ name }) => isNamed(instance, name));
      if (exception) unused.delete(exception);
      const condition = exception
        ? exactCondition(exception.template, new Instance(variant, { transition, scope: FILE_SCOPE }))
        : exactCondition(guard, instance);
      if (!condition) return undefined;
      conditions.set(transition, condition);
    }
    return unused.size === 0 ? conditions : undefined;
  }
}

function isUniversal(solved: Solved | undefined): solved is Solved & { readonly isUniversal: true } {
  return solved?.guard.notExactFor.length === 0;
}

function isSatisfying(solved: Solved | undefined): boolean {
  return isUniversal(solved) && solved.isPlain;
}

/** The one that is exact in more variants, or else the cheaper. */
function better(a: Solved | undefined, b: Solved | undefined): Solved | undefined {
  if (!a || !b) return a ?? b;
  const lead = a.guard.alsoExactFor.length - b.guard.alsoExactFor.length || b.cost - a.cost;
  return lead >= 0 ? a : b;
}

function exactCondition(template: Template, { variant, transition, names }: Instance): Condition | undefined {
  const condition = instantiate(template, names);
  return condition && variant.isExact(transition, condition) ? condition : undefined;
}

function nameOf({ variant, transition }: Instance): readonly NameStep[] {
  return stepsOf(variant.expansion.net.transitions[transition]);
}

function isNamed(instance: Instance, name: NameTemplate): boolean {
  const { constants } = instance.variant.expansion;
  const indices = indicesOf(nameOf(instance));
  return (
    outlineKey(nameOf(instance)) === outlineKey(name) &&
    indicesOf(name).every((index, position) => evaluate(index, constants) === indices[position])
  );
}

/** Those that need a guard, but for the first and the last. */
function inner(instances: readonly Instance[]): readonly Instance[] {
  return instances.slice(1, -1).filter(({ needsGuard }) => needsGuard);
}

function middle(instances: readonly Instance[]): readonly Instance[] {
  return instances.slice(instances.length >> 1, (instances.length >> 1) + 1);
}
