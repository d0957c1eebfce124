import { conditionSize, type Condition } from '../../../language/model/condition.js';
import { Learner } from './learner.js';
import { polish } from './polish.js';
import { finest, isPlain, tidy } from './style.js';
import type { Trials } from './trials.js';
import { STYLE_ROUNDS, STYLE_TRIES } from './tuning.js';

/** An exact guard that is plain and has at most `limit` mentions, if one is found on places like those of `guard`. */
export function ruleWithin(trials: Trials, guard: Condition, limit: number): Condition | undefined {
  for (let round = 0; round < STYLE_ROUNDS; round++) {
    const learner = new Learner(trials.placesFor(guard), trials.effort);
    const learned = Array.from({ length: STYLE_TRIES }, () => learner.rule(trials.demand, limit));
    const rule = finest(learned, trials.problem);
    if (rule === undefined || conditionSize(rule) > limit) break;
    if (!trials.confirm(rule)) continue;
    const polished = polish(trials, rule);
    return isPlain(polished) ? polished : tidy(rule);
  }
  return undefined;
}
