import type { Meter } from '../meter.js';
import type { StateSpace } from '../spaces/state-space.js';
import { orStopped } from '../stopped.js';

const SIDE_QUESTION_STEPS = 1_500_000;

/**
 * Runs an inquiry that only adds detail to an answer. It gives undefined where it would be slow, unbounded or past a
 * limit, and is not counted as work of the synthesis.
 */
export function sideQuestion<T>(meter: Meter, task: (meter: Meter) => T, steps = SIDE_QUESTION_STEPS): T | undefined {
  const side = meter.aside();
  const outcome = orStopped(side, () => ({ answer: side.attempt(steps, () => task(side)) }));
  // A run that is out of time must stop here, or its findings would depend on the clock.
  meter.poll();
  return 'answer' in outcome ? outcome.answer : undefined;
}

/** A side question that works in the space of the run. */
export function sideQuestionIn<T>(space: StateSpace, task: () => T, steps?: number): T | undefined {
  const { meter } = space;
  const ask = (side: Meter): T => {
    space.meter = side;
    return task();
  };
  try {
    return sideQuestion(meter, ask, steps);
  } finally {
    space.meter = meter;
  }
}
