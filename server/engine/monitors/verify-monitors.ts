import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { Engine } from '../options.js';
import { checkClosedLoop } from '../supervisor/closed-loop.js';
import { comparison } from './constraint.js';
import type { MonitorPlace } from './monitor-place.js';

/**
 * Explores `written`, which is `net` with its monitors as read back from a file, in integers and owing nothing to the
 * search. It must keep every requirement, and each monitor must always hold just what its sum lacks, so that no border
 * marking is reached. If it reaches as many markings as are admissible, it then reaches exactly those.
 */
export function verifyMonitors(
  written: Net,
  net: Net,
  monitors: readonly MonitorPlace[],
  admissible: bigint,
  engine: Engine,
  meter: Meter,
): void {
  const indexOf = new Map(written.places.map(({ name }, index) => [name, index]));
  const slips = monitors.map(({ terms, bound, place: own }) => {
    const sum = terms.map(({ place, weight }) => ({ place: indexOf.get(net.places[place].name)!, weight }));
    return { condition: comparison({ terms: [...sum, { place: indexOf.get(own.name)!, weight: 1 }], bound }, '!=') };
  });
  const watched = { ...written, forbids: [...written.forbids, ...slips] };
  try {
    const { reachable, violations } = checkClosedLoop(watched, engine, meter);
    if (violations.length > 0 || reachable !== admissible) throw new Error('the monitors did not verify.');
  } finally {
    // A limit reports the stage, and the exploration has put its own there.
    meter.progress = { phase: 'monitors' };
  }
}
