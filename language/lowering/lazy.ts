/** Constants, definitions and arguments may use each other in any order, so each is worked out on first use. */
import { routeThrough, type ProblemCode, type Span } from '../problem.js';
import type { Environment } from './environment.js';
import { ClauseFault, type Attempt } from './faults.js';

/** How many may be at work on the call stack. A longer chain waits in a list. */
const MAX_NESTED = 4;

export interface Lazy<T> {
  readonly name: string;
  readonly span: Span;
  readonly environment: Environment;
  readonly cycleCode: ProblemCode;
  readonly work: () => T;
  state?: 'waiting' | 'done';
  /** Absent after a fault. */
  result?: T;
}

/** Thrown to drop the work at hand, which starts again once what it needs is done. */
class Postponed {}

export class LazyRunner {
  /** Each needs the one after it. */
  private readonly waiting: Lazy<unknown>[] = [];
  private nested = 0;

  constructor(private readonly attempt: Attempt) {}

  /** A fault is reported once, where it is; every use is then given up in silence. */
  resultOf<T>(lazy: Lazy<T>): T {
    if (lazy.state === 'waiting') this.refuseCycle(lazy);
    if (lazy.state === undefined) this.run(lazy);
    if (lazy.result === undefined) throw new ClauseFault();
    return lazy.result;
  }

  private run(lazy: Lazy<unknown>): void {
    const outside = this.waiting.length;
    lazy.state = 'waiting';
    this.waiting.push(lazy);
    if (this.nested === MAX_NESTED) throw new Postponed();
    this.nested++;
    while (this.waiting.length > outside) {
      const next = this.waiting.at(-1)!;
      try {
        next.result = this.attempt(next.work);
        next.state = 'done';
        this.waiting.pop();
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
      }
    }
    this.nested--;
  }

  private refuseCycle(lazy: Lazy<unknown>): never {
    const route = routeThrough(this.waiting.slice(this.waiting.lastIndexOf(lazy) + 1));
    return lazy.environment.refuse(lazy.cycleCode, `'${lazy.name}' is defined in terms of itself${route}.`, lazy.span);
  }
}
