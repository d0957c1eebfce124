import type { Condition } from '../../../language/model/condition.js';
import { effectOf, enabledCondition, openConditions } from '../../../language/model/firing.js';
import { alternativesOf, partsOf, type Net, type Transition } from '../../../language/model/net.js';
import { placesRead } from '../spaces/incidence.js';

/** A part with several alternatives. */
export interface Choice {
  readonly open: readonly Condition[];
  readonly effects: readonly ReadonlyMap<number, number>[];
  /** The places that decide which is taken. */
  readonly reads: readonly number[];
}

/** The places through which a transition can interfere with another. */
export interface Footprint {
  readonly enabled: Condition;
  /** Those that decide whether it is enabled. */
  readonly reads: readonly number[];
  readonly changes: ReadonlySet<number>;
  readonly choices: readonly Choice[];
}

export function footprintOf(net: Net, transition: Transition): Footprint {
  const enabled = enabledCondition(net, transition);
  const choices = partsOf(transition)
    .filter(({ alternatives }) => alternatives.length > 1)
    .map((part): Choice => {
      const open = openConditions(net, part);
      return { open, effects: part.alternatives.map(effectOf), reads: open.flatMap((each) => placesRead(each, net)) };
    });
  const changes = new Set(alternativesOf(transition).flatMap((alternative) => [...effectOf(alternative).keys()]));
  return { enabled, reads: placesRead(enabled, net), changes, choices };
}

function changesAny({ changes }: Footprint, places: readonly number[]): boolean {
  return places.some((place) => changes.has(place));
}

/** The choices of `own` that a firing of `other` may turn. */
export function choicesSwayed(own: Footprint, other: Footprint): Choice[] {
  return own.choices.filter(({ reads }) => changesAny(other, reads));
}

/** False only if nothing changes when `second` goes before `first` wherever it can. */
export function mayInterfere(first: Footprint, second: Footprint): boolean {
  const swayed = choicesSwayed(first, second).length + choicesSwayed(second, first).length;
  return swayed > 0 || changesAny(second, first.reads);
}
