import type { Marking, Net } from './net.js';

/** The paper's notation, `P1 P4^2 P5`. */
export function markingNotation(net: Net, marking: Marking): string {
  const marked = net.places.flatMap(({ name }, place) => {
    if (marking[place] === 0) return [];
    return marking[place] === 1 ? name : `${name}^${marking[place]}`;
  });
  return marked.length > 0 ? marked.join(' ') : '(no tokens)';
}
