import { fire, isEnabled } from '../../language/model/firing.js';
import { partsOf, type Alternative, type Marking, type Net, type Transition } from '../../language/model/net.js';

/** A transition that 30 units share may have 2^30 predecessors. */
const MOST_CANDIDATES = 256;

/** A firing taken back part by part: the tokens that it left alone, and the marking before it. */
interface Undoing {
  readonly untouched: Marking;
  readonly before: Marking;
}

/** The markings from which the transition leads to `marking`; some of them, if they are very many. */
export function predecessorsOf(net: Net, transition: Transition, marking: Marking): Marking[] {
  let undoings: Undoing[] = [{ untouched: marking, before: marking }];
  for (const { alternatives } of partsOf(transition)) {
    const further = undoings.flatMap((undoing) => alternatives.flatMap((each) => undo(each, undoing) ?? []));
    const distinct = further.length > 1 ? new Map(further.map((each) => [JSON.stringify(each), each])) : further;
    undoings = [...distinct.values()].slice(0, MOST_CANDIDATES);
  }
  const leadsHere = (before: Marking): boolean =>
    isEnabled(net, transition, before) &&
    fire(net, transition, before).every((tokens, place) => tokens === marking[place]);
  return undoings.map(({ before }) => before).filter(leadsHere);
}

function undo({ inputs, outputs }: Alternative, undoing: Undoing): Undoing | undefined {
  if (outputs.some(({ place, weight }) => undoing.untouched[place] < weight)) return undefined;
  const [untouched, before] = [[...undoing.untouched], [...undoing.before]];
  for (const { place, weight } of outputs) {
    untouched[place] -= weight;
    before[place] -= weight;
  }
  for (const { place, weight } of inputs) before[place] += weight;
  return { untouched, before };
}
