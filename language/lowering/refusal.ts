import { problem, type Problem, type ProblemCode, type ProblemList, type Span } from '../problem.js';

/** Throwing is slow, and a loop may run into the same fault a million times. */
const MAX_REFUSALS = 20_000;

/** Thrown to give up on one clause. It carries no problem when the cause has been reported elsewhere. */
export class Refusal {
  constructor(readonly problem?: Problem) {}
}

/** Thrown to give up on the whole file. */
export class Runaway {
  constructor(readonly problem?: Problem) {}
}

export function refuse(code: ProblemCode, message: string, span: Span, data?: Problem['data']): never {
  throw new Refusal(problem(code, message, span, data));
}

/** Gives the result of `work`, or nothing once its refusal has been noted. */
export type Attempt = <T>(work: () => T) => T | undefined;

export function attemptsInto(problems: ProblemList): Attempt {
  let refusals = 0;
  return (work) => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error.problem) problems.add(error.problem);
      if (++refusals > MAX_REFUSALS) throw new Runaway();
      return undefined;
    }
  };
}
