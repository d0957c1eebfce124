import { limitIn, type Meter } from './meter.js';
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
    const reached = limitIn(error, meter.usedMb);
    if (!reached) throw error;
    const { resource, limit, place } = reached;
    return { status: 'limit', findings: [{ code: 'limit', resource, limit, place, learned: meter.progress }] };
  }
}
