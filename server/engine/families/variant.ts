import type { Condition } from '../../../language/model/condition.js';
import { markingSetOf } from '../sets/diagram-set.js';
import type { MarkingSet } from '../sets/marking-set.js';
import type { Solution } from '../supervisor/solution.js';
import { faultsOf } from '../supervisor/verify.js';
import type { Expansion, Family, Member, Setting } from './family.js';
import { PlacePatterns } from './place-patterns.js';

export interface Sides {
  readonly sound: MarkingSet;
  readonly critical: MarkingSet;
}

const MAX_SMALL_PLACES = 100;
const MAX_FEW_MARKINGS = 3000;

/** The places and families of the net at some values of its constants. */
export class Roster {
  readonly patterns: PlacePatterns;
  private readonly families: ReadonlyMap<string, Family>;

  constructor(readonly expansion: Expansion) {
    this.patterns = new PlacePatterns(expansion.net);
    this.families = new Map(expansion.families.map((family) => [family.id, family]));
  }

  membersOf(family: string): readonly Member[] {
    return this.families.get(family)?.members ?? [];
  }
}

/** Such a net, solved. The present net is a variant in which nothing is changed. */
export class Variant extends Roster {
  readonly guarded: ReadonlySet<number>;
  private readonly sides = new Map<number, Sides>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    readonly changed: Setting['changed'],
    expansion: Expansion,
    readonly solution: Solution,
  ) {
    super(expansion);
    this.guarded = new Set(solution.criticalTransitions);
  }

  /** It is only asked to confirm what the small variants suggest. */
  get isLarge(): boolean {
    return this.expansion.net.places.length > MAX_SMALL_PLACES;
  }

  /** Its sets take a while to sample. */
  get isPopulous(): boolean {
    return this.isLarge || this.solution.exploredCount > MAX_FEW_MARKINGS;
  }

  sidesOf(transition: number): Sides {
    if (!this.sides.has(transition)) {
      this.sides.set(transition, {
        sound: markingSetOf(this.solution.diagram({ sound: transition })),
        critical: markingSetOf(this.solution.diagram({ critical: transition })),
      });
    }
    return this.sides.get(transition)!;
  }

  isExact(transition: number, guard: Condition): boolean {
    return this.inexactAmong(new Map([[transition, guard]])).length === 0;
  }

  /** The transitions for which their guard is not exact. Many are judged in far less time than each alone. */
  inexactAmong(guards: ReadonlyMap<number, Condition>): number[] {
    const keys = new Map([...guards].map((entry) => [entry[0], JSON.stringify(entry)]));
    const unjudged = new Map([...guards].filter(([transition]) => !this.verdicts.has(keys.get(transition)!)));
    const { unsafe, restrictive } = faultsOf(this.solution, unjudged);
    const faulty = new Set([...unsafe, ...restrictive]);
    for (const transition of unjudged.keys()) this.verdicts.set(keys.get(transition)!, !faulty.has(transition));
    return [...guards.keys()].filter((transition) => !this.verdicts.get(keys.get(transition)!));
  }
}
