import type { Condition } from '../../../language/model/condition.js';
import type { Loop } from '../../../language/model/template.js';
import { tidy } from '../guards/style.js';
import type { FamilyGuard } from '../results.js';
import type { Solution } from '../supervisor/solution.js';
import { Budget } from './budget.js';
import type { Family, FamilyInput } from './family.js';
import { FamilySearch, type Solved, type Surroundings } from './family-search.js';
import { loopOver } from './loop.js';
import { alignSiblings } from './siblings.js';
import { SmallVariants } from './small-variants.js';
import { Variant } from './variant.js';

/** At effort 1: the work for all families of a net, which grows with its guards, and the most for one family. */
const WORK = 20_000_000;
const WORK_PER_GUARD = 200_000;
const WORK_PER_FAMILY = 40_000_000;
/** For a first look at each; and for a transition on its own, which has a guard anyway, only without the constants. */
const WORK_PER_GLANCE = 3_000_000;

/** Finds the guards of one solved net's families, before and after each transition gets a guard of its own. */
export class FamilyFinder {
  /** Exact guards for the members of the families that have one. */
  readonly known = new Map<number, Condition>();
  private readonly found: FamilyGuard[] = [];
  private readonly served = new Set<number>();
  /** Those with a member that needs a guard, and with the loop that they need, if any. */
  private readonly wanted = new Map<Family, Loop | undefined>();
  private readonly searches = new Map<Family, FamilySearch>();
  private readonly surroundings: Surroundings;

  constructor(solution: Solution, { constants, families, neighbourhoods, wording }: FamilyInput, effort: number) {
    const { meter } = solution.space;
    const present = new Variant({}, { net: solution.net, constants, families }, solution);
    const needy = families.filter(({ members }) => members.some(({ transition }) => present.guarded.has(transition)));
    const writable = new Set(needy.filter(({ site }) => site !== 'none').map(({ id }) => id));
    const { solved, layouts } = new SmallVariants(
      present,
      writable.size > 0 ? neighbourhoods : [],
      writable,
      effort,
      meter,
    );
    const budget = new Budget(effort * (WORK + WORK_PER_GUARD * present.guarded.size), meter);
    this.surroundings = { present, variants: [...solved, present], layouts, wording, budget };
    for (const family of needy) {
      const loop = family.site === 'loop' ? loopOver(family, [present, ...layouts]) : undefined;
      if (loop || family.site !== 'loop') this.wanted.set(family, loop);
    }

    const open = [...this.wanted.keys()].filter(({ id }) => writable.has(id));
    const groups = open.filter((family) => !this.isSingle(family));
    const singles = solved.length > 0 ? open.filter((family) => this.isSingle(family)) : [];
    const inTurn = (
      families: readonly Family[],
      most: number,
      search: (search: FamilySearch) => Solved | undefined,
    ): void =>
      families.forEach((family, done) => {
        if (!this.isOpen(family)) return;
        const rivals = families.slice(done + 1).filter((other) => this.isOpen(other)).length;
        const work = Math.min(effort * most, (2 * budget.left) / (rivals + 2));
        this.accept(
          family,
          budget.within(work, () => search(this.searchFor(family))),
        );
      });
    inTurn([...groups, ...singles], WORK_PER_GLANCE, (search) => search.glance());
    inTurn(groups, WORK_PER_FAMILY, (search) => search.run());
    inTurn(singles, WORK_PER_GLANCE, (search) => search.run());
  }

  get guards(): FamilyGuard[] {
    return this.found.toSorted((a, b) => a.transitions[0] - b.transitions[0]);
  }

  /** The transitions' own `guards`, with siblings in one shape. That may show a family's guard that the search missed. */
  harmonise(guards: ReadonlyMap<number, Condition>): Map<number, Condition> {
    const { present, budget } = this.surroundings;
    const aligned = new Map<number, Condition>();
    for (const family of this.wanted.keys()) {
      if (family.site !== 'loop') {
        for (const entry of alignSiblings(present, family.members, guards, budget.meter)) aligned.set(...entry);
      }
      const isInModule = family.members[0].scope.unit.length > 0;
      if (this.isOpen(family) && family.site !== 'none' && (isInModule || family.members.length > 1)) {
        this.accept(family, this.searchFor(family).generalise(aligned));
      }
    }
    const asFound = (transition: number, guard: Condition): Condition =>
      guard === guards.get(transition) ? guard : tidy(guard);
    return new Map([...aligned].map(([transition, guard]) => [transition, asFound(transition, guard)]));
  }

  private searchFor(family: Family): FamilySearch {
    if (!this.searches.has(family)) {
      this.searches.set(family, new FamilySearch((layout) => layout.membersOf(family.id), this.surroundings));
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
    const loop = this.wanted.get(family);
    this.found.push({ ...solved.guard, ...(loop && { loop }) });
  }
}
