import { conditionSize, FALSE, TRUE, type Condition } from '../../../language/model/condition.js';
import { LimitReached, type Meter } from '../meter.js';
import { byInequalities } from './inequality-cover.js';
import { CoverRace, SHORT_TERMS, WIDE_TERMS } from './prime-cover.js';
import type { GuardProblem } from './problem.js';
import { finest, tidy } from './style.js';
import { Trials } from './trials.js';
import { MANY_TERMS, MOST_MENTIONS_SHORTENED, TERMS_BEFORE_SUMS, WIDE_RANGE, WORK_PER_TERM } from './tuning.js';
import { valueTest } from './value-test.js';

/** A mention takes four of the 1,500,000 words that a file may have, and a bracket or two. */
const MAX_GUARD_SIZE = 250_000;

export interface FirstGuard {
  readonly condition: Condition;
  /** How many it takes to cover one of the sets; infinite if that was given up. */
  readonly terms: number;
}

/** An exact guard, however long. If it has more than one mention, so has every exact guard. */
export function firstGuard(problem: GuardProblem, meter: Meter): FirstGuard {
  const simple = simplestGuard(problem);
  if (simple) return { condition: tidy(simple), terms: 1 };
  const race = new CoverRace(problem, WIDE_TERMS, meter);
  let trials: Trials | undefined;
  // Terms can be exponentially many, as for "at most 10 of these 20", so sums get their turns.
  const hasWideRange = problem.sound.values.some((counts) => counts.length > WIDE_RANGE);
  for (let terms = hasWideRange ? WIDE_RANGE : TERMS_BEFORE_SUMS; race.mentions <= MAX_GUARD_SIZE; terms *= 2) {
    const guard =
      finest([race.runTo(terms), problem.suggestion], problem) ??
      byInequalities((trials ??= new Trials(problem, meter)), terms * WORK_PER_TERM);
    if (guard === undefined || conditionSize(guard) > MAX_GUARD_SIZE) continue;
    // Wide terms can be far too long on places that count, and such a guard would never be shortened.
    const isLong = conditionSize(guard) > MOST_MENTIONS_SHORTENED;
    const other = isLong ? new CoverRace(problem, SHORT_TERMS, meter).runTo(MANY_TERMS) : undefined;
    return { condition: tidy(finest([guard, other], problem)!), terms: race.winner?.terms ?? Infinity };
  }
  throw new LimitReached('mentions', MAX_GUARD_SIZE);
}

/** A constant or a comparison of one place, whenever one is exact. */
export function simplestGuard(problem: GuardProblem): Condition | undefined {
  const { critical, sound } = problem;
  if (critical.isEmpty) return TRUE;
  if (sound.isEmpty) return FALSE;
  const tests = sound.values.flatMap((wanted, place) => {
    const barred = critical.values[place];
    if (wanted[0] === barred[0]) return [];
    const isBarred = new Set(barred);
    return wanted.some((held) => isBarred.has(held)) ? [] : valueTest(place, wanted, barred);
  });
  return finest(
    tests.filter((test) => test.kind === 'compare'),
    problem,
  );
}
