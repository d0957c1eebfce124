import type { Marking, Net } from './net.js';

const orders = new WeakMap<Net['places'], readonly number[]>();

/** The order in which markings name their places: by number if all are like P1, P2, else as they are declared. */
export function notationOrder({ places }: Net): readonly number[] {
  let order = orders.get(places);
  if (!order) {
    const parts = places.map(({ name }) => /^(\D+)(\d+)$/.exec(name));
    const numbered = parts.every((part) => part && part[1] === parts[0]![1]);
    order = [...places.keys()].sort((a, b) => (numbered ? Number(parts[a]![2]) - Number(parts[b]![2]) : 0));
    orders.set(places, order);
  }
  return order;
}

/** The paper's notation, `P1 P4^2 P5`. */
export function markingNotation(net: Net, marking: Marking): string {
  const marked = notationOrder(net).flatMap((place) => {
    if (marking[place] === 0) return [];
    const { name } = net.places[place];
    return marking[place] === 1 ? name : `${name}^${marking[place]}`;
  });
  return marked.length > 0 ? marked.join(' ') : '(no tokens)';
}
