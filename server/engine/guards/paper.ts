import type { Meter } from '../meter.js';
import { Cover, shortestCover } from './cover.js';
import { placesOf } from './formula.js';
import { valuesOf, type GuardProblem } from './problem.js';
import { Sample } from './sample.js';

/** Past this many mentions, a form is of no use to a reader. */
export const MAX_PAPER_SIZE = 200;
/** Sets are listed, as the paper does, while their markings times the distinct token counts of all places fit this. */
const MAX_LISTED_CELLS = 1_200_000;
/** The steps allowed for finding all minimal over-states of one form. */
const ENUMERATION_BUDGET = 25_000_000;

/** Steps 5 to 7 of the paper's Algorithm 1, and its dual. Neither set may be empty. */
export class PaperMethod {
  readonly forbidding: Cover;
  readonly enabling: Cover;
  private readonly withUpperBounds: Cover[];

  constructor(problem: GuardProblem, meter: Meter) {
    const { critical, sound } = problem;
    const values = problem.net.places.flatMap((_, place) => valuesOf(problem, place));
    const cells = (critical.count + sound.count) * BigInt(values.length);
    const sample = new Sample(problem, cells <= MAX_LISTED_CELLS, meter);
    const bothForms = (usesUpperBounds: boolean): Cover[] =>
      (['critical', 'sound'] as const).map((side) => new Cover(sample, side, usesUpperBounds, meter));
    [this.forbidding, this.enabling] = bothForms(false);
    this.withUpperBounds = bothForms(true);
    if (sample.isComplete) for (const form of [this.forbidding, this.enabling]) form.enumerate(ENUMERATION_BUDGET);
  }

  /** The places of the unfinished form that has the fewest. */
  get placesSoFar(): number[] {
    return [this.forbidding, this.enabling, ...this.withUpperBounds]
      .filter(({ state, cubes }) => state === 'growing' && cubes.length > 0)
      .map(({ guard }) => placesOf(guard))
      .reduce((fewest, places) => (places.length < fewest.length ? places : fewest));
  }

  /** The shorter form or, when neither exists (Remark 3), one with upper bounds too. Undefined past `limit` mentions. */
  shortestForm(limit: number): Cover | undefined {
    const forms = [this.forbidding, this.enabling];
    const shortest = shortestCover(forms, limit);
    return forms.every(({ state }) => state === 'impossible') ? shortestCover(this.withUpperBounds, limit) : shortest;
  }
}
