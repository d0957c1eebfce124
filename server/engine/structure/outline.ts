import { allOf, TRUE } from '../../../language/model/condition.js';
import { addArcs, effectOf } from '../../../language/model/firing.js';
import {
  partsOf,
  type Alternative,
  type Arc,
  type Net,
  type Part,
  type Transition,
} from '../../../language/model/net.js';

/** A transition split into what every firing does, and what depends on the marking. */
export interface Outline {
  /** All parts of one alternative, as one. */
  readonly fixed: Alternative;
  /** The parts of several alternatives. */
  readonly choices: readonly Part[];
}

export function outlineOf(transition: Transition): Outline {
  if (!transition.parts) return { fixed: transition, choices: [] };
  const parts = partsOf(transition);
  const certain = parts.flatMap(({ alternatives }) => (alternatives.length === 1 ? alternatives : []));
  return {
    fixed: {
      inputs: certain.flatMap(({ inputs }) => inputs),
      outputs: addArcs(certain.flatMap(({ outputs }) => outputs)),
      when: allOf(certain.map(({ when }) => when ?? TRUE)),
    },
    choices: parts.filter(({ alternatives }) => alternatives.length > 1),
  };
}

/** No firing puts more tokens into a place than these arcs do. */
export function heaviestOutputs({ fixed, choices }: Outline): readonly Arc[] {
  if (choices.length === 0) return fixed.outputs;
  return addArcs(
    fixed.outputs,
    choices.flatMap((part) => part.alternatives.flatMap(({ outputs }) => outputs)),
  );
}

/** For each place, whether some firing may change it. */
export function changingPlaces(net: Net): Uint8Array {
  const changing = new Uint8Array(net.places.length);
  for (const { fixed, choices } of net.transitions.map(outlineOf)) {
    for (const alternative of [fixed, ...choices.flatMap((part) => part.alternatives)]) {
      for (const place of effectOf(alternative).keys()) changing[place] = 1;
    }
  }
  return changing;
}
