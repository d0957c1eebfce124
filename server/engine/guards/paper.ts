import type { Meter } from '../meter.js';
import { Cover, shortestCover } from './cover.js';
import type { GuardProblem } from './problem.js';
import { Sample } from './sample.js';

/** Sets are listed, as the paper does, up to this many token counts in all. */
const MAX_LISTED_CELLS = 400_000;
/** The steps allowed for finding all minimal over-states of one form. */
const ENUMERATION_BUDGET = 6_000_000;

export interface PaperForms {
  readonly forbidding: Cover;
  readonly enabling: Cover;
  /** The shorter form or, when neither exists (Remark 3), a cover with upper bounds too. Absent past the limit. */
  readonly chosen?: Cover;
}

/** Steps 5 to 7 of the paper's Algorithm 1, and its dual, for forms of up to `limit` mentions. Neither set may be empty. */
export function paperForms(problem: GuardProblem, limit: number, meter: Meter): PaperForms {
  const cells = (problem.critical.count + problem.sound.count) * BigInt(problem.net.places.length);
  const sample = new Sample(problem, cells <= MAX_LISTED_CELLS, meter);
  const bothForms = (usesUpperBounds: boolean): Cover[] =>
    (['critical', 'sound'] as const).map((side) => new Cover(sample, side, usesUpperBounds, meter));
  const forms = bothForms(false);
  if (sample.isComplete) for (const form of forms) form.enumerate(ENUMERATION_BUDGET);
  let chosen = shortestCover(forms, limit);
  if (forms.every(({ state }) => state === 'impossible')) chosen = shortestCover(bothForms(true), limit);
  return { forbidding: forms[0], enabling: forms[1], chosen };
}
