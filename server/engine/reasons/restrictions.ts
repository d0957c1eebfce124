/** A net's requirements one by one. Those of the specification are what can each refuse a firing. */
import { allOf, anyOf, comparePlace, not, TRUE, type Condition } from '../../../language/model/condition.js';
import { openConditions } from '../../../language/model/firing.js';
import { partsOf, type Net, type Part } from '../../../language/model/net.js';
import type { Requirement } from '../results.js';
import { aimsOf } from '../supervisor/requirements.js';

export interface Restriction {
  readonly requirement: Extract<Requirement, { kind: 'spec' | 'spec-part' }>;
  /** Where it refuses its transition, given that the plant enables that. */
  readonly refuses: Condition;
}

/** A spec place is one requirement, whichever transition finds it short. */
export function requirementKey(requirement: Requirement): string {
  switch (requirement.kind) {
    case 'forbid':
    case 'goal':
      return `${requirement.kind} ${requirement.index}`;
    case 'spec':
      return `spec ${requirement.place}`;
    case 'spec-part':
      return `spec-part ${requirement.transition} ${requirement.part}`;
    case 'live':
      return `live ${requirement.transition}`;
    case 'deadlock':
      return 'deadlock';
  }
}

/** Whether a marking breaks it by itself, whatever could follow. */
export function isSafetyRule({ kind }: Requirement): boolean {
  return kind === 'forbid' || kind === 'spec' || kind === 'spec-part';
}

/** Of a spec part with several alternatives, no one place is to blame. */
export function isSpecChoice({ spec, alternatives }: Part): boolean {
  return spec && alternatives.length > 1;
}

/** Each once. A spec place that no arc takes from restricts nothing, and is none. */
export function requirementsOf(net: Net): Requirement[] {
  return [
    ...aimsOf(net),
    ...(net.allowDeadlock ? [] : [{ kind: 'deadlock' } as const]),
    ...net.forbids.map((_, index): Requirement => ({ kind: 'forbid', index })),
    ...Array.from(restrictionsOf(net).values(), ([{ requirement }]) => requirement),
  ];
}

/** By `requirementKey`. */
export function restrictionsOf(net: Net): Map<string, Restriction[]> {
  const all = net.transitions.flatMap((each, transition) =>
    partsOf(each).flatMap((part, index): Restriction[] => {
      const ofPart = { kind: 'spec-part', transition, part: index - 1 } as const;
      if (isSpecChoice(part)) return [{ requirement: ofPart, refuses: not(anyOf(openConditions(net, part))) }];
      const { when } = part.alternatives[0];
      const ofPlaces = part.alternatives.flatMap(({ inputs }, alternative) =>
        inputs
          .filter(({ place }) => net.places[place].spec)
          .map(({ place, weight }): Restriction => ({
            requirement: { kind: 'spec', transition, place },
            refuses: allOf([takenCondition(net, part, alternative), comparePlace(place, '<', weight)]),
          })),
      );
      return part.spec && when ? [...ofPlaces, { requirement: ofPart, refuses: not(when) }] : ofPlaces;
    }),
  );
  return Map.groupBy(all, ({ requirement }) => requirementKey(requirement));
}

/** Where a firing takes that alternative of the part. */
export function takenCondition(net: Net, part: Part, alternative: number): Condition {
  if (part.alternatives.length === 1) return TRUE;
  const open = openConditions(net, part);
  return allOf([...open.slice(0, alternative).map(not), open[alternative]]);
}
