import { conditionSize, type Condition } from '../../../language/model/condition.js';
import type { Meter } from '../meter.js';
import { Effort } from './effort.js';
import { placesOf, type Demand } from './formula.js';
import { varies, type GuardProblem } from './problem.js';
import { Sample } from './sample.js';
import { DRAWS, MAX_CANDIDATE_PLACES, WORK_PER_CHECK } from './tuning.js';

/** Where the candidates for one guard are tried: on a sample first, then on the full sets, neither of them empty. */
export class Trials {
  readonly sample: Sample;
  readonly effort: Effort;
  /** The places that are not the same throughout, the nearest first. */
  readonly varying: readonly number[];

  constructor(
    readonly problem: GuardProblem,
    meter: Meter,
  ) {
    const { distances } = problem;
    this.sample = new Sample(problem, false, meter);
    this.effort = new Effort(meter);
    this.varying = [...distances.keys()]
      .filter((place) => varies(problem, place))
      .sort((a, b) => distances[a] - distances[b]);
  }

  /** What the sample asks of a guard at present. */
  get demand(): Demand {
    const { table, sound, critical } = this.sample.now;
    return { table, accept: sound, reject: critical };
  }

  /** Whether `guard`, which meets the demand, is exact. If not, the demand grows. */
  confirm(guard: Condition): boolean {
    this.effort.spend(WORK_PER_CHECK);
    return this.sample.confirm(guard, DRAWS + conditionSize(guard) / 4);
  }

  /** In a large net: the places of `formula`, and those that differ most often across the border. */
  placesFor(formula: Condition): readonly number[] {
    const { varying, sample } = this;
    if (varying.length <= MAX_CANDIDATE_PLACES) return varying;
    const wanted = new Set([...placesOf(formula), ...sample.borderPlaces.slice(0, MAX_CANDIDATE_PLACES)]);
    return varying.filter((place) => wanted.has(place));
  }
}
