/** A constraint as a place that holds what the sum lacks of its bound, so that it blocks just what would break it. */
import { weightedSum } from '../../../language/model/condition.js';
import { initialMarking, type Alternative, type Net, type Part, type Place } from '../../../language/model/net.js';
import type { Behaviour } from '../behaviour.js';
import type { Meter } from '../meter.js';
import { weightsOf, type Constraint } from './constraint.js';
import { SumChanges } from './sum-changes.js';

export interface MonitorPlace extends Constraint {
  readonly place: Place;
  /** The spec part that it adds to each transition that changes the sum. */
  readonly parts: ReadonlyMap<number, Part>;
}

/** They are numbered on from the net's own places, and take these names. */
export function monitorPlaces(
  behaviour: Behaviour,
  constraints: readonly Constraint[],
  names: readonly string[],
  meter: Meter,
): MonitorPlace[] {
  const { net } = behaviour;
  const transitions = net.transitions.map((transition) => new SumChanges(behaviour, transition, meter));
  return constraints.map(({ terms, bound }, index) => {
    const weights = weightsOf(terms, net.places.length);
    const parts = new Map<number, Part>();
    transitions.forEach((transition, at) => {
      const changes = transition.of(weights);
      if (changes.every(({ rise }) => rise === 0)) return;
      const alternatives = changes.map(({ rise, when }) => ({ ...monitorArcs(net.places.length + index, rise), when }));
      parts.set(at, { spec: true, alternatives });
    });
    const place = { name: names[index], initial: bound - weightedSum(terms, initialMarking(net)), spec: true };
    return { terms, bound, place, parts };
  });
}

/** Only the difference moves. Taking more and giving some back could block a firing that keeps the constraint. */
export function monitorArcs(place: number, rise: number): Alternative {
  const arcs = (weight: number): Alternative['inputs'] => (weight > 0 ? [{ place, weight }] : []);
  return { inputs: arcs(rise), outputs: arcs(-rise) };
}

/** The net under its monitors alone: without guards, and with ordinary arcs wherever those will do. */
export function withMonitors(net: Net, monitors: readonly MonitorPlace[]): Net {
  const transitions = net.transitions.map((transition, index) => {
    const added = monitors.flatMap(({ parts }) => parts.get(index) ?? []);
    const plain = added.flatMap(({ alternatives }) => (alternatives.length === 1 ? alternatives : []));
    const parts = [...(transition.parts ?? []), ...added.filter(({ alternatives }) => alternatives.length > 1)];
    return {
      ...transition,
      inputs: [...transition.inputs, ...plain.flatMap(({ inputs }) => inputs)],
      outputs: [...transition.outputs, ...plain.flatMap(({ outputs }) => outputs)],
      parts: parts.length > 0 ? parts : undefined,
      guard: undefined,
    };
  });
  return { ...net, places: [...net.places, ...monitors.map(({ place }) => place)], transitions };
}
