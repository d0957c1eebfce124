import { FALSE } from '../../language/model/condition.js';
import { enabledCondition } from '../../language/model/firing.js';
import type { Net } from '../../language/model/net.js';
import { ExplicitCount } from './explicit/count.js';
import { Meter, type Monitor } from './meter.js';
import type { Options } from './options.js';
import type { StateCount, StateCounts } from './results.js';
import { findInvariants } from './spaces/invariants.js';
import { race } from './spaces/race.js';
import type { StateSpace } from './spaces/state-space.js';
import { orStopped } from './stopped.js';

/** Counts the bare net: guards and requirements are ignored, and spec places are ordinary ones. */
export function countStates(net: Net, options: Options, monitor?: Monitor): StateCount {
  const meter = new Meter(options.limits, monitor);
  return orStopped(meter, () => {
    const invariants = findInvariants(net);
    let listing: ExplicitCount | undefined;
    const counts = race(net, invariants, options.engine, meter, {
      explicit: () => (listing ??= new ExplicitCount(net, invariants.bounds, meter)).run(),
      symbolic: (space) => countSets(net, space),
    });
    return { status: 'ok', ...counts, findings: [] };
  });
}

function countSets(net: Net, space: StateSpace): StateCounts {
  const all = space.explore(FALSE);
  const firings = net.transitions.map((transition) => space.count(space.where(all, enabledCondition(net, transition))));
  return {
    states: space.count(all),
    edges: firings.reduce((sum, count) => sum + count, 0n),
    deadlocks: space.count(space.deadlocks(all)),
  };
}
