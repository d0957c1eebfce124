import type { Net } from '../../../language/model/net.js';
import { limitIn, type LimitReached, type Meter, type Resource } from '../meter.js';
import type { Engine } from '../options.js';
import { candidateOrders } from '../order/candidates.js';
import type { Invariants } from '../structure/invariants.js';
import { SymbolicSpace } from '../symbolic/symbolic-space.js';

/** One way to the result. `run` may be stopped, and then goes on from about where it was. */
export interface Contender<T> {
  run(): T;
  /** After `run` was stopped: at least how many markings it has found. Infinity once it has found all. */
  markingsFound(): number;
  abandon(): void;
}

export interface Entries<T> {
  explicit(): Contender<T>;
  symbolic(space: SymbolicSpace): Contender<T>;
}

/** Listing goes first on a net with at most this many places and transitions, and is the quicker within these steps. */
const SMALL_NET = 100;
const FIRST_LISTING_STEPS = 15_000;
/** Enough for nearly every plant in its first order, so that most nets never see a second. */
const FIRST_TURN_STEPS = 1_000_000;
const FIRST_TURN_STEPS_PER_NODE = 1_000;
const TURN_GROWTH = 1.4;
const ORDERS_IN_FIRST_ROUND = 3;
/** The share of a turn by rank. Who has found most markings is likeliest to finish, but nobody is given up. */
const SHARES = [1, 0.6, 0.35, 0.2];
const OWN_RESOURCES: readonly Resource[] = ['memory', 'system-memory', 'stack'];

/**
 * Runs a task on the chosen engine. Nothing tells beforehand whether diagrams will be small, or in which order of the
 * places, so the candidates take turns with growing budgets of counted steps, and the first to finish wins.
 */
export function race<T extends object>(
  net: Net,
  invariants: Invariants,
  engine: Engine,
  meter: Meter,
  entries: Entries<T>,
): T {
  if (engine === 'explicit') return meter.attempt(Infinity, () => entries.explicit().run())!;
  const size = net.places.length + net.transitions.length;
  const field = new Field<T>(meter);
  const orders = candidateOrders(net, invariants);
  const enterOrder = (steps: number): T | undefined => {
    const { done, value } = orders.next();
    return done
      ? undefined
      : field.enter(() => entries.symbolic(new SymbolicSpace(net, invariants.bounds, value, meter)), steps);
  };
  const listsFirst = engine === 'auto' && size <= SMALL_NET;
  let steps = FIRST_TURN_STEPS + size * FIRST_TURN_STEPS_PER_NODE;
  try {
    let result = listsFirst ? field.enter(entries.explicit, FIRST_LISTING_STEPS) : undefined;
    for (let order = 0; order < ORDERS_IN_FIRST_ROUND; order++) result ??= enterOrder(steps);
    if (engine === 'auto' && !listsFirst) result ??= field.enter(entries.explicit, steps / 2);
    while (!result) {
      steps *= TURN_GROWTH;
      result = field.round(steps) ?? enterOrder(steps * SHARES[1]);
    }
    return result;
  } finally {
    field.abandon();
  }
}

/** The limit that the error stands for, if another contender may not meet it. */
export function ownLimitIn(error: unknown, meter: Meter): LimitReached | undefined {
  const limit = limitIn(error, meter.usedMb);
  return limit && OWN_RESOURCES.includes(limit.resource) ? limit : undefined;
}

class Field<T> {
  /** Those still running, and the markings that each has found. */
  private readonly running = new Map<Contender<T>, number>();
  private failure: LimitReached | undefined;

  constructor(private readonly meter: Meter) {}

  enter(make: () => Contender<T>, steps: number): T | undefined {
    // Made within its turn, since that may meet a limit too.
    let made: Contender<T> | undefined;
    const contender: Contender<T> = {
      run: () => (made ??= this.meter.unhurried(make)).run(),
      markingsFound: () => made?.markingsFound() ?? 0,
      abandon: () => made?.abandon(),
    };
    return this.turn(contender, steps);
  }

  /** Throws the limit that the contenders met, once none is left. */
  round(steps: number): T | undefined {
    if (this.running.size === 0) throw this.failure;
    const ranked = [...this.running].sort(([, a], [, b]) => (a === b ? 0 : b - a));
    for (const [rank, [contender]] of ranked.entries()) {
      const result = this.turn(contender, steps * SHARES[Math.min(rank, SHARES.length - 1)]);
      if (result) return result;
    }
    return undefined;
  }

  abandon(): void {
    for (const loser of this.running.keys()) loser.abandon();
  }

  private turn(contender: Contender<T>, steps: number): T | undefined {
    const { meter, running } = this;
    running.set(contender, running.get(contender) ?? 0);
    try {
      const result = meter.attempt(steps, () => contender.run());
      if (result) running.delete(contender);
      else this.note(contender, contender.markingsFound());
      return result;
    } catch (error) {
      const limit = ownLimitIn(error, meter);
      if (!limit) throw error;
      // The user can raise the limit on memory, so that is the one to report.
      if (this.failure?.resource !== 'memory') this.failure = limit;
      running.delete(contender);
      contender.abandon();
      return undefined;
    }
  }

  private note(contender: Contender<T>, found: number): void {
    const { meter, running } = this;
    running.set(contender, Math.max(found, running.get(contender)!));
    // Counted in floating point, so shaded to stay a lower bound.
    const sure = found < Number.MAX_SAFE_INTEGER ? found : found * (1 - 1e-9);
    if (sure < Infinity && meter.progress.phase === 'exploring' && sure > (meter.progress.markings ?? 0)) {
      meter.progress = { phase: 'exploring', markings: BigInt(sure) };
    }
  }
}
