import type { Condition } from '../../language/model/condition.js';
import { decidingInputs } from '../../language/model/firing.js';
import { partsOf, type Arc, type Net, type Part } from '../../language/model/net.js';

/**
 * Equal for nets that fire alike, whatever their names, requirements, controllability and written guards. What is of the
 * specification matters only to a part with a choice.
 */
export function firingKey(net: Net): string {
  const partKey = (part: Part): unknown =>
    part.alternatives.map((alternative) => [
      arcsKey(alternative.inputs),
      arcsKey(alternative.outputs),
      alternative.when,
      part.alternatives.length > 1 && arcsKey(decidingInputs(net, part, alternative)),
    ]);
  return JSON.stringify([
    net.places.map((place) => place.initial),
    net.transitions.map((transition) => partsOf(transition).map(partKey)),
  ]);
}

/** Equal for nets that differ only in names, labels and written guards. */
export function behaviourKey(net: Net): string {
  const conditions = (list: Net['goals']): Condition[] => list.map((entry) => entry.condition);
  return JSON.stringify([
    firingKey(net),
    net.places.map((place) => place.spec),
    net.transitions.map(({ controllable, parts }) => [controllable, parts?.map((part) => part.spec)]),
    conditions(net.forbids),
    conditions(net.goals),
    net.live,
    net.allowDeadlock,
  ]);
}

function arcsKey(arcs: readonly Arc[]): number[] {
  return arcs.toSorted((a, b) => a.place - b.place).flatMap(({ place, weight }) => [place, weight]);
}
