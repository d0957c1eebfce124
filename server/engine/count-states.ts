import { FALSE } from '../../language/model/condition.js';
import type { Net } from '../../language/model/net.js';
import { ExplicitCount } from './explicit/count.js';
import { Meter, type Monitor } from './meter.js';
import type { Options } from './options.js';
import type { StateCount, StateCounts } from './results.js';
import { race } from './spaces/race.js';
import { orStopped } from './stopped.js';
import { findInvariants } from './structure/invariants.js';
import type { SymbolicSpace } from './symbolic/symbolic-space.js';

/** Counts the bare net: guards and requirements are ignored, and spec places are ordinary ones. */
export function countStates(net: Net, options: Options, monitor?: Monitor): StateCount {
  const meter = new Meter(options.limits, monitor);
  return orStopped(meter, () => {
    const invariants = findInvariants(net, meter);
    const counts = race(net, invariants, options.engine, meter, {
      explicit: () => new ExplicitCount(net, invariants.bounds, meter),
      symbolic: (space) => ({
        run: () => countSets(space),
        markingsFound: () => space.markingsFound(),
        abandon: () => space.abandon(),
      }),
    });
    return { status: 'ok', ...counts, findings: [] };
  });
}

function countSets(space: SymbolicSpace): StateCounts {
  const all = space.explore(FALSE);
  // The exploration decides the race; what follows costs about as much as its result is large.
  return space.meter.unhurried(() => ({
    states: space.count(all),
    edges: space.countEdges(all),
    deadlocks: space.count(space.deadlocks(all)),
  }));
}
