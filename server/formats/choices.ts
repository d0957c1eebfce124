/**
 * Other formats have neither parts nor alternatives. Parts that offer no choice merge into their transition, and a
 * transition with alternatives is drawn once for each way to choose among them.
 */
import { allOf, anyOf, conditionSize, FALSE, not, TRUE } from '../../language/model/condition.js';
import { addArcs, openConditions } from '../../language/model/firing.js';
import {
  alternativesOf,
  partsOf,
  type Alternative,
  type Net,
  type Part,
  type Transition,
} from '../../language/model/net.js';
import { quote } from './file-problem.js';
import { whenAll } from './read/build-net.js';
import { MAX_ARCS } from './read/limits.js';

const MAX_CHOICES = 1000;

function together(alternatives: readonly Alternative[]): Alternative {
  return {
    inputs: addArcs(...alternatives.map(({ inputs }) => inputs)),
    outputs: addArcs(...alternatives.map(({ outputs }) => outputs)),
    ...whenAll(alternatives.map(({ when }) => when ?? TRUE)),
  };
}

/** Its alternatives may move different tokens. */
function offersChoice({ alternatives }: Part): boolean {
  return alternatives.length > 1 && alternatives.some(({ inputs, outputs }) => inputs.length + outputs.length > 0);
}

/** For a part that offers no choice. */
function asOneAlternative({ alternatives }: Part): Alternative {
  const [{ inputs, outputs }] = alternatives;
  return { inputs, outputs, ...whenAll([anyOf(alternatives.map(({ when }) => when ?? TRUE))]) };
}

export function hasChoices({ parts = [] }: Transition): boolean {
  return parts.some(offersChoice);
}

/** The same transition, for one without choices. Only the conditions of its spec parts stay parts. */
export function withPartsMerged(transition: Transition): Transition {
  const { when, parts, ...others } = transition;
  if (!parts) return transition;
  const plant: Alternative[] = [{ ...others, when }];
  const specConditions: Part[] = [];
  for (const part of parts) {
    const { inputs, outputs, when } = asOneAlternative(part);
    plant.push({ inputs, outputs, when: part.spec ? TRUE : when });
    if (part.spec && when) specConditions.push({ spec: true, alternatives: [{ inputs: [], outputs: [], when }] });
  }
  return { ...others, ...together(plant), ...(specConditions.length > 0 && { parts: specConditions }) };
}

/** One plain rule for each way to fire. Where the transition is enabled exactly one of them is, and elsewhere none. */
export function choicesOf(net: Net, transition: Transition): Alternative[] {
  let choices: Alternative[][] = [[]];
  for (const part of partsOf(transition)) {
    const options = exclusiveAlternatives(net, part);
    choices = choices.flatMap((chosen) => options.map((option) => [...chosen, option]));
  }
  return choices.map(together);
}

function exclusiveAlternatives(net: Net, part: Part): Alternative[] {
  if (!offersChoice(part)) return [asOneAlternative(part)];
  const open = openConditions(net, part);
  return part.alternatives.flatMap((alternative, index) => {
    const noEarlier = allOf(open.slice(0, index).map(not));
    return noEarlier === FALSE ? [] : { ...alternative, when: allOf([alternative.when ?? TRUE, noEarlier]) };
  });
}

/** Why the net's transitions cannot be written without parts, if so. It counts the choices, and lists none. */
export function obstacleToPlainTransitions({ transitions }: Net): string | undefined {
  let arcs = 0;
  for (const transition of transitions.filter(hasChoices)) {
    const name = quote(transition.name);
    const choices = partsOf(transition)
      .filter(offersChoice)
      .reduce((product, part) => product * part.alternatives.length, 1);
    if (choices > MAX_CHOICES) {
      return `${name} would become more than ${MAX_CHOICES.toLocaleString('en')} transitions, one for each way to choose among its alternatives.`;
    }
    arcs += choices * alternativesOf(transition).reduce((sum, one) => sum + sizeOf(one), 0);
    if (arcs > MAX_ARCS) {
      return `With ${name}, the ways to choose among alternatives may need more than ${MAX_ARCS.toLocaleString('en')} arcs.`;
    }
  }
  return undefined;
}

function sizeOf({ inputs, outputs, when = TRUE }: Alternative): number {
  return inputs.length + outputs.length + conditionSize(when);
}
