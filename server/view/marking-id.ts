import type { MarkingId, Tokens } from '../../drawing/subjects.js';
import type { Marking, Net } from '../../language/model/net.js';
import { notationOrder } from '../../language/model/notation.js';

export function tokensOf(net: Net, marking: Marking): Tokens {
  return notationOrder(net)
    .filter((place) => marking[place] > 0)
    .map((place) => [net.places[place].name, marking[place]]);
}

/** The same whatever the order in which the places are declared. */
export function markingId(net: Net, marking: Marking): MarkingId {
  return JSON.stringify(tokensOf(net, marking).toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

/** Undefined when the net has lost one of the marked places. */
export function markingOf(net: Net, id: MarkingId): Marking | undefined {
  const tokens = new Map(JSON.parse(id) as Tokens);
  const marking = net.places.map(({ name }) => tokens.get(name) ?? 0);
  return marking.filter((count) => count > 0).length === tokens.size ? marking : undefined;
}
