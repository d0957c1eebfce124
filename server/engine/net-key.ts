import type { Condition } from '../../language/model/condition.js';
import type { Arc, Net } from '../../language/model/net.js';

/** Equal for nets that fire alike, whatever their names, requirements, controllability and written guards. */
export function firingKey(net: Net): string {
  return JSON.stringify([
    net.places.map((place) => place.initial),
    net.transitions.map(({ inputs, outputs, when }) => [arcsKey(inputs), arcsKey(outputs), when]),
  ]);
}

/** Equal for nets that differ only in names, labels and written guards. */
export function behaviourKey(net: Net): string {
  const conditions = (list: Net['goals']): Condition[] => list.map((entry) => entry.condition);
  return JSON.stringify([
    firingKey(net),
    net.places.map((place) => place.spec),
    net.transitions.map((transition) => transition.controllable),
    conditions(net.forbids),
    conditions(net.goals),
    net.live,
    net.allowDeadlock,
  ]);
}

function arcsKey(arcs: readonly Arc[]): number[] {
  return arcs.toSorted((a, b) => a.place - b.place).flatMap(({ place, weight }) => [place, weight]);
}
