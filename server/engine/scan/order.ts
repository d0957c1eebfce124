/**
 * Pairs of events that the generated block misjudges when both fall in one scan. It cannot see their order, so it takes
 * the granted one first, and then the uncontrollable ones in the order of declaration, each once it is enabled.
 * `first` and `second` are always the order in the plant, which the block reverses.
 */
import { not } from '../../../language/model/condition.js';
import type { Finding } from '../results.js';
import type { States } from '../spaces/state-space.js';
import { uncontrollableTransitions } from '../supervisor/requirements.js';
import type { ControlledPlant } from './controlled-plant.js';
import { diverging } from './divergence.js';
import { mayInterfere } from './footprint.js';

/** One finding for each pair. */
export function* findMisorders(plant: ControlledPlant): Generator<Finding> {
  const { net, space, footprints } = plant;
  const uncontrollable = uncontrollableTransitions(net);
  for (const [second, { controllable }] of net.transitions.entries()) {
    const overtaken = uncontrollable.filter(
      (first) => (controllable || second < first) && mayInterfere(footprints[first], footprints[second]),
    );
    space.meter.tick(uncontrollable.length);
    yield* space.scope(() =>
      misjudged(plant, overtaken, second).map(({ first, starts }): Finding => {
        const reorderingHelps = !controllable && misjudged(plant, [second], first).length === 0;
        return { code: 'scan-order', first, second, witness: plant.witnessIn(starts), reorderingHelps };
      }),
    );
  }
}

/** Those of `firsts` that `second` must not overtake, each with some markings where that matters. */
function misjudged(
  plant: ControlledPlant,
  firsts: readonly number[],
  second: number,
): { first: number; starts: States }[] {
  if (firsts.length === 0) return [];
  const { space, footprints } = plant;
  const enabled = plant.where(footprints[second].enabled);
  const allowed = space.where(enabled, plant.allows(second));
  // A command that comes late counts too, unless it is harmful: that is a race.
  const following = plant.net.transitions[second].guard ? space.subtract(enabled, plant.harmfulIn(second)) : enabled;
  return space.firable(allowed, following, firsts).flatMap((first) => {
    const inBothOrders = space.predecessors(following, allowed, [first]);
    const disabling = space.predecessors(plant.where(not(footprints[first].enabled)), inBothOrders, [second]);
    const starts = space.isEmpty(disabling) ? diverging(plant, inBothOrders, first, second) : disabling;
    return space.isEmpty(starts) ? [] : { first, starts };
  });
}
