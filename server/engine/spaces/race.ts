import { LimitReached, type Meter } from '../meter.js';
import type { Engine } from '../options.js';
import type { Net } from '../../../language/model/net.js';
import { SymbolicSpace } from '../symbolic/symbolic-space.js';
import type { Invariants } from './invariants.js';
import { variableOrders } from './variable-order.js';

/** Listing is the quicker way for a net that takes fewer steps than this. */
const FIRST_LISTING_STEPS = 300_000;
const FIRST_DIAGRAM_STEPS = 2_000_000;
const BUDGET_GROWTH = 1.6;

/**
 * Runs a task on the chosen engine. Nothing tells beforehand whether diagrams will be small, or in which order of the
 * places, so the candidates take turns with growing budgets of counted steps, and the first to finish wins.
 * `explicit` should go on from where it was last stopped.
 */
export function race<T extends object>(
  net: Net,
  invariants: Invariants,
  engine: Engine,
  meter: Meter,
  tasks: { explicit(): T; symbolic(space: SymbolicSpace): T },
): T {
  if (engine === 'explicit') return tasks.explicit();
  const exhausted = new Map<'explicit' | 'symbolic', LimitReached>();
  const turn = (name: 'explicit' | 'symbolic', steps: number, task: () => T): T | undefined => {
    if (exhausted.has(name)) return undefined;
    try {
      return meter.attempt(steps, task);
    } catch (error) {
      if (engine !== 'auto' || !isEngineLimit(error) || exhausted.size > 0)
        throw preferredLimit(error, exhausted.values());
      exhausted.set(name, error);
      return undefined;
    }
  };
  let result = engine === 'auto' ? turn('explicit', FIRST_LISTING_STEPS, tasks.explicit) : undefined;
  if (result) return result;
  const orders = variableOrders(net, invariants).flatMap((order) => [order, order.toReversed()]);
  for (let round = 0, steps = FIRST_DIAGRAM_STEPS; !result; round++, steps *= BUDGET_GROWTH) {
    const order = orders[round % orders.length];
    result = turn('symbolic', steps, () => tasks.symbolic(new SymbolicSpace(net, invariants, order, meter)));
    if (engine === 'auto') result ??= turn('explicit', steps, tasks.explicit);
  }
  return result;
}

/** A limit that the other engine may not meet. */
function isEngineLimit(error: unknown): error is LimitReached {
  return error instanceof LimitReached && (error.resource === 'memory' || error.resource === 'places');
}

/** The user can raise the limit on memory, but not the one on places. */
function preferredLimit(error: unknown, earlier: Iterable<LimitReached>): unknown {
  return error instanceof LimitReached && error.resource === 'places' ? ([...earlier][0] ?? error) : error;
}
