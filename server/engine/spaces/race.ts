import type { Net } from '../../../language/model/net.js';
import { limitIn, type LimitReached, type Meter } from '../meter.js';
import type { Engine } from '../options.js';
import { candidateOrders } from '../order/candidates.js';
import type { Invariants } from '../structure/invariants.js';
import { SymbolicSpace } from '../symbolic/symbolic-space.js';

/** One way to the result. `run` may be stopped, and then goes on from about where it was. */
export interface Contender<T> {
  run(): T;
  abandon(): void;
}

export interface Entries<T> {
  explicit(): Contender<T>;
  symbolic(space: SymbolicSpace): Contender<T>;
}

/** Listing goes first on a net with at most this many places and transitions, and is the quicker within these steps. */
const SMALL_NET = 100;
const FIRST_LISTING_STEPS = 15_000;
const FIRST_TURN_STEPS = 1_000_000;
const FIRST_TURN_STEPS_PER_NODE = 1_000;
const TURN_GROWTH = 1.5;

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
  const listing = engine === 'auto' ? lazily(entries.explicit) : undefined;
  try {
    if (listing && size <= SMALL_NET) {
      field.running.add(listing);
      const result = field.turn(listing, FIRST_LISTING_STEPS);
      if (result) return result;
      field.running.delete(listing);
    }
    const orders = candidateOrders(net, invariants);
    const enter = (): boolean => {
      const { done, value } = orders.next();
      if (!done)
        field.running.add(lazily(() => entries.symbolic(new SymbolicSpace(net, invariants.bounds, value, meter))));
      return !done;
    };
    enter();
    for (let round = 0, steps = FIRST_TURN_STEPS + size * FIRST_TURN_STEPS_PER_NODE; ; round++, steps *= TURN_GROWTH) {
      for (const contender of [...field.running]) {
        const result = field.turn(contender, steps);
        if (result) return result;
      }
      const hasMore = enter();
      if (round === 0 && listing) field.running.add(listing);
      if (!hasMore && field.running.size === 0) throw field.failure;
    }
  } finally {
    for (const loser of field.running) loser.abandon();
  }
}

class Field<T> {
  readonly running = new Set<Contender<T>>();
  failure: LimitReached | undefined;

  constructor(private readonly meter: Meter) {}

  /** A contender leaves when it wins, or meets a limit that another may not meet. */
  turn(contender: Contender<T>, steps: number): T | undefined {
    try {
      const result = this.meter.attempt(steps, () => contender.run());
      if (result) this.running.delete(contender);
      return result;
    } catch (error) {
      const limit = limitIn(error, this.meter.usedMb);
      if (limit?.resource !== 'memory' && limit?.resource !== 'system-memory' && limit?.resource !== 'stack')
        throw error;
      if (this.failure?.resource !== 'memory') this.failure = limit;
      this.running.delete(contender);
      contender.abandon();
      return undefined;
    }
  }
}

function lazily<T>(make: () => Contender<T>): Contender<T> {
  let made: Contender<T> | undefined;
  return {
    run: () => (made ??= make()).run(),
    abandon: () => {
      made?.abandon();
      made = undefined;
    },
  };
}
