import { LimitReached, type Meter } from './meter.js';
import type { Stopped } from './results.js';
import { Unbounded } from './spaces/unbounded.js';

/** Runs `task`, turning an unbounded net or a limit into an answer. */
export function orStopped<T>(meter: Meter, task: () => T): T | Stopped {
  try {
    return task();
  } catch (error) {
    if (error instanceof Unbounded) {
      const { place, witness, loop } = error;
      return { status: 'limit', findings: [{ code: 'unbounded', place, witness, loop }] };
    }
    const { resource, limit, place } = asLimit(error, meter);
    return { status: 'limit', findings: [{ code: 'limit', resource, limit, place, learned: meter.progress }] };
  }
}

function asLimit(error: unknown, meter: Meter): LimitReached {
  if (error instanceof LimitReached) return error;
  // The machine, or the longest typed array, may give out below the limit that the user set.
  if (error instanceof RangeError && /allocation|length|maximum size/i.test(error.message)) {
    return new LimitReached('memory', meter.limits.memoryMb);
  }
  throw error;
}
