import type { Meter } from '../meter.js';
import { SIDES, type Sides } from '../sets/marking-set.js';
import { Cover, shortestCover } from './cover.js';
import { valuesOf } from './problem.js';
import { Sample } from './sample.js';
import { ENUMERATION_WORK, MAX_LISTED_CELLS } from './tuning.js';

/** Steps 5 to 7 of the paper's Algorithm 1, and its dual. Neither set may be empty. */
export class PaperMethod {
  readonly forbidding: Cover;
  readonly enabling: Cover;
  private readonly withUpperBounds: Cover[];

  constructor(sets: Sides, meter: Meter) {
    const { critical, sound } = sets;
    const values = sound.values.flatMap((_, place) => valuesOf(sets, place));
    const cells = (critical.count + sound.count) * BigInt(values.length);
    const sample = new Sample(sets, cells <= MAX_LISTED_CELLS, meter);
    const bothForms = (usesUpperBounds: boolean): Cover[] =>
      SIDES.map((side) => new Cover(sample, side, usesUpperBounds, meter));
    [this.forbidding, this.enabling] = bothForms(false);
    this.withUpperBounds = bothForms(true);
    if (sample.isComplete) for (const form of [this.forbidding, this.enabling]) form.enumerate(ENUMERATION_WORK);
  }

  /** The shorter form or, when neither exists (Remark 3), one with upper bounds too. Undefined past `limit` mentions. */
  shortestForm(limit: number): Cover | undefined {
    const forms = [this.forbidding, this.enabling];
    const shortest = shortestCover(forms, limit);
    return forms.every(({ state }) => state === 'impossible') ? shortestCover(this.withUpperBounds, limit) : shortest;
  }
}
