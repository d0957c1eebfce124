import type { Problem, ProblemList } from '../problem.js';

/** Throwing is slow, and a loop may run into the same fault a million times. */
const MAX_FAULTS = 20_000;

/** Thrown to give up on one clause. It carries no problem when the cause has been reported elsewhere. */
export class ClauseFault {
  constructor(readonly problem?: Problem) {}
}

/** Thrown to give up on the whole net. */
export class Runaway {
  constructor(readonly problem?: Problem) {}
}

/** Gives the result of `work`, or nothing once its fault has been noted. */
export type Attempt = <T>(work: () => T) => T | undefined;

export function attemptsInto(problems: ProblemList): Attempt {
  let faults = 0;
  return (work) => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ClauseFault)) throw error;
      if (error.problem) problems.add(error.problem);
      if (++faults > MAX_FAULTS) throw new Runaway();
      return undefined;
    }
  };
}
