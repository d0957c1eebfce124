/** A net with only some of its requirements. */
import { placeMentions } from '../../../language/model/condition.js';
import { partsOf, type Arc, type Net, type Part } from '../../../language/model/net.js';
import type { Requirement } from '../results.js';
import { placesRead } from '../spaces/incidence.js';
import { isSpecChoice, requirementKey, takenCondition } from './restrictions.js';

const IDLE = { inputs: [], outputs: [] };

/**
 * What is dropped of the specification refuses nothing any more: a part that has no open alternative stays still, and
 * a place that is short of tokens gives none. Places and transitions keep their numbers.
 */
export function keeping(net: Net, requirements: readonly Requirement[]): Net {
  const keys = new Set(requirements.map(requirementKey));
  const isKept = (requirement: Requirement): boolean => keys.has(requirementKey(requirement));
  const isDropped = (place: number): boolean =>
    net.places[place].spec && !isKept({ kind: 'spec', place, transition: -1 });
  const isPartKept = (transition: number, part: number): boolean => isKept({ kind: 'spec-part', transition, part });

  const goals = net.goals.filter((_, index) => isKept({ kind: 'goal', index }));
  const forbids = net.forbids.filter((_, index) => isKept({ kind: 'forbid', index }));
  const parts = net.transitions.map((each, transition) =>
    partsOf(each).map((part, index) => (part.spec && !isPartKept(transition, index - 1) ? lifted(part) : part)),
  );
  const tracked = trackedPlaces(net, parts.flat(), [
    ...[...net.places.keys()].filter((place) => !isDropped(place)),
    ...forbids.flatMap(({ condition }) => placesRead(condition, net)),
    // `goal initial` asks nothing of a place that is dropped.
    ...goals.flatMap(({ condition }) => placeMentions(condition)),
  ]);
  return {
    ...net,
    transitions: net.transitions.map(({ name, controllable }, transition) => ({
      name,
      controllable,
      ...IDLE,
      parts: parts[transition].flatMap((part) => loosened(net, part, isDropped, tracked)),
    })),
    forbids,
    goals,
    live: net.live.filter((transition) => isKept({ kind: 'live', transition })),
    allowDeadlock: !isKept({ kind: 'deadlock' }),
  };
}

function lifted(part: Part): Part {
  if (isSpecChoice(part)) return { spec: true, alternatives: [...part.alternatives, IDLE] };
  const [{ inputs, outputs }] = part.alternatives;
  return { spec: true, alternatives: [{ inputs, outputs }] };
}

/** A part that refuses nothing and moves no tracked place can go, and then what it reads need not be tracked either. */
function matters(part: Part, tracked: ReadonlySet<number>): boolean {
  const last = part.alternatives.at(-1)!;
  const mayRefuse = !part.spec || last.when !== undefined || (isSpecChoice(part) && last.inputs.length > 0);
  return (
    mayRefuse ||
    part.alternatives.some(({ inputs, outputs }) => [...inputs, ...outputs].some(({ place }) => tracked.has(place)))
  );
}

/** The places whose tokens still bear on those that are `needed`. */
function trackedPlaces(net: Net, parts: readonly Part[], needed: readonly number[]): Set<number> {
  const tracked = new Set(needed);
  for (let size = -1; size < tracked.size;) {
    size = tracked.size;
    for (const part of parts.filter((each) => matters(each, tracked))) {
      for (const { inputs, when } of part.alternatives) {
        for (const place of when ? placesRead(when, net) : []) tracked.add(place);
        for (const { place } of isSpecChoice(part) ? inputs : []) tracked.add(place);
      }
    }
  }
  return tracked;
}

/** The part without its arcs from dropped places, then a part for each of those that takes its tokens if they are there. */
function loosened(net: Net, part: Part, isDropped: (place: number) => boolean, tracked: ReadonlySet<number>): Part[] {
  if (!matters(part, tracked)) return [];
  const isTracked = ({ place }: Arc): boolean => tracked.has(place);
  const isOptional = ({ place }: Arc): boolean => !isSpecChoice(part) && isDropped(place);
  const alternatives = part.alternatives.map(({ inputs, outputs, when }) => ({
    inputs: inputs.filter((arc) => !isOptional(arc)),
    outputs: outputs.filter(isTracked),
    when,
  }));
  const takings = part.alternatives.flatMap(({ inputs }, alternative) =>
    inputs
      .filter((arc) => isOptional(arc) && isTracked(arc))
      .map((arc) => ({ inputs: [arc], outputs: [], when: takenCondition(net, part, alternative) })),
  );
  const byPlace = Map.groupBy(takings, ({ inputs }) => inputs[0].place);
  return [
    { spec: part.spec, alternatives },
    ...Array.from(byPlace.values(), (own) => ({ spec: true, alternatives: [...own, IDLE] })),
  ];
}
