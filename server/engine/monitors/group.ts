import { weightedSum, type Term } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { termsOf, type Constraint } from './constraint.js';
import { LinearProgram } from './linear-program.js';
import { listedTargets, narrowGap, weightCosts, weightsIn, wholeConstraint, type Gap } from './separation.js';
import type { WeighedSet } from './weighed-set.js';

/** Border markings that no one constraint cuts off. */
export interface Clash {
  readonly markings: readonly Marking[];
  /** The solver's evidence; empty when it gave up. */
  readonly gaps: readonly Gap[];
}

/** A marking that passes the bound by less than this would need large whole weights. */
const CLEAR_MARGIN = 0.05;
/** No marking joins others at the price of weights that sum to more than this. */
const MOST_SHARED_WEIGHT = 20_000;
/** Far past that, since the weights soar before a clash shows, and a clash is worth knowing. */
const HOPELESS_WEIGHT = 1e9;

/** Border markings that one constraint cuts off, with the least real weights that do it. */
export class Group {
  private readonly terms: readonly Term[];
  private readonly bound: number;
  private whole: Constraint | undefined;

  private constructor(
    private readonly admissible: WeighedSet,
    readonly members: ReadonlySet<Marking>,
    readonly program: LinearProgram<Gap>,
  ) {
    const weights = this.weights();
    this.terms = termsOf(weights);
    this.bound = weightedSum(this.terms, admissible.heaviest(weights));
  }

  static empty(admissible: WeighedSet, meter: Meter): Group {
    const costs = weightCosts(admissible.members.values.length);
    return new Group(admissible, new Set(), LinearProgram.minimising(costs, meter));
  }

  /** It may well cut off more than its members. */
  cuts(marking: Marking): boolean {
    return weightedSum(this.terms, marking) > this.bound + CLEAR_MARGIN || this.members.has(marking);
  }

  with(marking: Marking): Group | Clash {
    const members = [...this.members, marking];
    const targets = listedTargets(members);
    const program = this.program.copy();
    const gaps = program.solve((values) => narrowGap(values, this.admissible, targets), HOPELESS_WEIGHT);
    if (gaps?.length) return { markings: [...new Set(gaps.map(({ cut }) => cut))], gaps };
    if (gaps || (members.length > 1 && program.cost > MOST_SHARED_WEIGHT)) return { markings: members, gaps: [] };
    return new Group(this.admissible, new Set(members), program);
  }

  /** In whole numbers. It cuts off every one of `markings` that the group does. */
  constraint(markings: readonly Marking[]): Constraint | undefined {
    const cut = markings.filter((marking) => this.cuts(marking));
    const { whole } = this;
    if (whole && cut.every((marking) => weightedSum(whole.terms, marking) > whole.bound)) return whole;
    return (this.whole = wholeConstraint(this.weights(), this.admissible, listedTargets(cut)));
  }

  private weights(): Float64Array {
    return weightsIn(this.program.values(), this.admissible.members.values.length);
  }
}
