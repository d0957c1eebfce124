import { not, type Condition } from '../../../language/model/condition.js';
import { markingSetOf } from '../sets/diagram-set.js';
import type { MarkingSet } from '../sets/marking-set.js';
import type { States } from '../spaces/state-space.js';
import type { Solution } from '../supervisor/solution.js';
import type { Expansion, Family, Member, Setting } from './family.js';
import { PlacePatterns } from './place-patterns.js';

export interface Sides {
  readonly sound: MarkingSet;
  readonly critical: MarkingSet;
}

/** The places and families of the net at some values of its constants. */
export class Layout {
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
export class Variant extends Layout {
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
    if (guard.kind === 'constant' && guard.value) return !this.guarded.has(transition);
    const key = JSON.stringify([transition, guard]);
    if (!this.verdicts.has(key)) {
      const { space, admissible, lost } = this.solution;
      const fires = (target: States, condition: Condition): boolean =>
        space.firable(admissible, target, [transition], new Map([[transition, condition]])).length > 0;
      this.verdicts.set(key, !fires(lost, guard) && !fires(admissible, not(guard)));
    }
    return this.verdicts.get(key)!;
  }
}
