import { not } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import { Analyser } from '../analyser.js';
import type { Behaviour } from '../behaviour.js';
import type { Meter } from '../meter.js';
import type { Options } from '../options.js';
import type { Synthesis } from '../results.js';
import { orStopped } from '../stopped.js';
import { findConstraints, type Inseparable, type TooHeavy } from './find-constraints.js';
import { monitorPlaces, type MonitorPlace } from './monitor-place.js';
import { TooManyChanges } from './sum-changes.js';

export interface Design {
  readonly status: 'ok';
  readonly monitors: readonly MonitorPlace[];
  /** It is proved that fewer cannot do it. */
  readonly least: boolean;
  /** The transitions whose written guards hold back more than the monitors do. */
  readonly restrictive: readonly number[];
}

/** Why a net that has a controller gets no monitors. */
export type MonitorObstacle =
  | (Inseparable & { readonly trace: readonly number[] })
  | TooHeavy
  | { readonly status: 'too-many-changes'; readonly transition: number };

export interface MonitorSearch {
  /** A `Synthesis` when there is no controller, or the run had to stop. */
  readonly outcome: Design | MonitorObstacle | Exclude<Synthesis, { status: 'ok' }>;
  /** Absent until it is known. */
  readonly admissible?: bigint;
}

/** Monitors that allow just the admissible markings. `namesFor` gives that many names which are free. */
export function designMonitors(
  net: Net,
  namesFor: (count: number) => string[],
  options: Options,
  meter: Meter,
): MonitorSearch {
  const analyser = new Analyser();
  let admissible: bigint | undefined;
  // The analyser has a meter of its own, whose clock would end with the fixpoint.
  const behaviour = analyser.behaviour(net, options, {
    cancelled: () => (meter.heedClock(), false),
    progress: (progress) => admissible ?? (meter.progress = progress),
  });
  if ('status' in behaviour) return { outcome: behaviour };
  const outcome = orStopped(meter, () => {
    admissible = behaviour.count('admissible');
    return admissible > 0n ? design(behaviour, namesFor, options.effort, meter) : undefined;
  });
  if (outcome) return { outcome, admissible };
  return { outcome: analyser.synthesize(net, options) as MonitorSearch['outcome'] };
}

function design(
  behaviour: Behaviour,
  namesFor: (count: number) => string[],
  effort: number,
  meter: Meter,
): Design | MonitorObstacle {
  const { transitions } = behaviour.net;
  meter.progress = { phase: 'monitors' };
  const found = findConstraints(behaviour, effort, meter);
  if (found.status === 'too-heavy') return found;
  if (found.status === 'inseparable') return { ...found, trace: behaviour.traceTo(found.marking) };
  const restrictive = transitions.flatMap(({ guard }, index) =>
    guard && behaviour.count({ sound: index }, not(guard)) > 0n ? index : [],
  );
  try {
    const monitors = monitorPlaces(behaviour, found.constraints, namesFor(found.constraints.length), meter);
    return { status: 'ok', monitors, least: found.least, restrictive };
  } catch (error) {
    if (!(error instanceof TooManyChanges)) throw error;
    return { status: 'too-many-changes', transition: transitions.indexOf(error.transition) };
  }
}
