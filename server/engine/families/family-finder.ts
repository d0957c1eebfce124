import { conditionSize, TRUE, type Condition } from '../../../language/model/condition.js';
import type { GuardStatement } from '../../../language/model/template.js';
import { tidy } from '../guards/style.js';
import type { FamilyGuard } from '../results.js';
import type { Solution } from '../supervisor/solution.js';
import { Budget } from './budget.js';
import type { Solved } from './completion.js';
import type { Family, FamilyInput, Member } from './family.js';
import { FamilySearch, type Surroundings } from './family-search.js';
import { statementFor } from './guard-statement.js';
import { alignSiblings } from './siblings.js';
import { SmallVariants } from './small-variants.js';
import { Variant } from './variant.js';

/** At effort 1: the work for all families of a net, which grows with its guards. */
const WORK = 24_000_000;
const WORK_PER_GUARD = 100_000;
/** For a first look at each; and for a transition on its own, which has a guard anyway, only without the constants. */
const WORK_PER_GLANCE = 2_500_000;
/** At effort 1: a net in which more statements show no simple guard is taken to be irregular, and searched no further. */
const MAX_STUBBORN = 2;
const LEAST_REGULAR_MEMBERS = 3;

/** Finds the guards of one solved net's families, before and after each transition gets a guard of its own. */
export class FamilyFinder {
  /** Exact guards for the members of the families that have one. */
  readonly known = new Map<number, Condition>();
  private readonly found: FamilyGuard[] = [];
  private readonly served = new Set<number>();
  /** Those with a member that needs a guard, and with the statement that they need, if any. */
  private readonly wanted = new Map<Family, GuardStatement | undefined>();
  private readonly searches = new Map<Family, FamilySearch>();
  private readonly surroundings: Surroundings;

  constructor(
    solution: Solution,
    { constants, families, neighbourhoods, wording }: FamilyInput,
    private readonly effort: number,
  ) {
    const { meter } = solution.space;
    const present = new Variant({}, { net: solution.net, constants, families }, solution);
    const needy = families.filter(({ members }) => members.some(({ transition }) => present.guarded.has(transition)));
    const writable = new Set(needy.filter(({ site }) => site !== 'none').map(({ id }) => id));
    const { solved, rosters } = new SmallVariants(
      present,
      writable.size > 0 ? neighbourhoods : [],
      writable,
      effort,
      meter,
    );
    const budget = new Budget(effort * (WORK + WORK_PER_GUARD * present.guarded.size), meter);
    this.surroundings = { present, variants: [...solved, present], rosters, wording, budget };
    for (const family of needy) {
      const statement = family.site === 'statement' ? statementFor(family, [present, ...rosters]) : undefined;
      if (statement || family.site !== 'statement') this.wanted.set(family, statement);
    }

    const stubborn: Family[] = [];
    for (const family of this.openGroups) {
      if (!this.isIrregular(stubborn) && !this.glanceAt(family)) stubborn.push(family);
    }
    for (const family of this.openSingles) if (!this.isIrregular(stubborn)) this.glanceAt(family);
    // There a family's guard saves the search for each member's own.
    if (present.isLarge) this.searchInEarnest([]);
  }

  /** Every family that could have one guard has it. */
  get isComplete(): boolean {
    return this.openGroups.length === 0;
  }

  get guards(): FamilyGuard[] {
    return this.found.toSorted((a, b) => a.transitions[0] - b.transitions[0]);
  }

  /** What replaces some of `guards` so that siblings have one shape. That may show a family's guard that was missed. */
  harmonise(guards: ReadonlyMap<number, Condition>): Map<number, Condition> {
    const { present, budget } = this.surroundings;
    const regular = this.openGroups.filter((family) => haveOneSize(family, guards));
    for (const family of regular) this.glanceAt(family);
    this.searchInEarnest(regular);
    const aligned = new Map<number, Condition>();
    for (const family of this.wanted.keys()) {
      const isAsKnown = ({ transition }: Member): boolean =>
        JSON.stringify(guards.get(transition)) === JSON.stringify(this.known.get(transition));
      if (family.site !== 'statement' && !family.members.every(isAsKnown)) {
        for (const entry of alignSiblings(present, family.members, guards, budget.meter)) aligned.set(...entry);
      }
      const isInModule = family.members[0].scope.unit.length > 0;
      if (this.isOpen(family) && family.site !== 'none' && (isInModule || family.members.length > 1)) {
        this.accept(family, this.searchFor(family).generalise(aligned));
      }
    }
    const tidied = [...aligned].map(([transition, guard]) => [transition, tidy(guard)] as const);
    return new Map(
      tidied.filter(([transition, guard]) => JSON.stringify(guard) !== JSON.stringify(tidy(guards.get(transition)!))),
    );
  }

  private get open(): Family[] {
    return [...this.wanted.keys()].filter((family) => family.site !== 'none' && this.isOpen(family));
  }

  private get openGroups(): Family[] {
    return this.open.filter((family) => !this.isSingle(family));
  }

  /** Without variants, there is nothing to learn about a single transition. */
  private get openSingles(): Family[] {
    return this.surroundings.variants.length > 1 ? this.open.filter((family) => this.isSingle(family)) : [];
  }

  /** Families for the same transitions count once. */
  private isIrregular(stubborn: readonly Family[]): boolean {
    const open = stubborn.filter((family) => this.isOpen(family));
    return new Set(open.map(({ members }) => members[0].transition)).size > this.effort * MAX_STUBBORN;
  }

  private glanceAt(family: Family): boolean {
    this.spend(this.effort * WORK_PER_GLANCE, family, (search) => search.glance());
    return !this.isOpen(family);
  }

  /** Of many open families, only the `promising` ones. */
  private searchInEarnest(promising: readonly Family[]): void {
    const others = this.openGroups.filter((family) => !promising.includes(family));
    const isIrregular = this.isIrregular(others);
    const groups = this.openGroups.filter((family) => !isIrregular || promising.includes(family));
    groups.forEach((family, done) => {
      const rivals = groups.slice(done + 1).filter((other) => this.isOpen(other)).length;
      this.spend((2 * this.surroundings.budget.left) / (rivals + 2), family, (search) => search.run());
    });
    for (const family of isIrregular ? [] : this.openSingles.slice(0, this.effort * MAX_STUBBORN)) {
      this.spend(this.effort * WORK_PER_GLANCE, family, (search) => search.run());
    }
  }

  private spend(work: number, family: Family, task: (search: FamilySearch) => Solved | undefined): void {
    if (this.isOpen(family))
      this.accept(
        family,
        this.surroundings.budget.within(work, () => task(this.searchFor(family))),
      );
  }

  private searchFor(family: Family): FamilySearch {
    if (!this.searches.has(family)) {
      this.searches.set(family, new FamilySearch((roster) => roster.membersOf(family.id), this.surroundings));
    }
    return this.searches.get(family)!;
  }

  private isSingle({ id }: Family): boolean {
    return this.surroundings.variants.every((variant) => variant.membersOf(id).length <= 1);
  }

  private isOpen({ members }: Family): boolean {
    return members.every(({ transition }) => !this.served.has(transition));
  }

  private accept(family: Family, solved: Solved | undefined): void {
    if (!solved) return;
    for (const [transition, condition] of solved.conditions) {
      this.served.add(transition);
      if (this.surroundings.present.guarded.has(transition)) this.known.set(transition, tidy(condition));
    }
    const statement = this.wanted.get(family);
    this.found.push({ ...solved.guard, ...(statement && { statement }) });
  }
}

/** But for the first and the last, which may be exceptions. */
function haveOneSize({ members }: Family, guards: ReadonlyMap<number, Condition>): boolean {
  const sizes = members.slice(1, -1).map(({ transition }) => conditionSize(guards.get(transition) ?? TRUE));
  return members.length >= LEAST_REGULAR_MEMBERS && new Set(sizes).size === 1;
}
