import { alternativesOf, type Net } from '../../../language/model/net.js';

/**
 * For each place, about how many firings it takes before the place first gains a token, going by the arcs alone;
 * Infinity if it never does.
 */
export function onsetsOf(net: Net): number[] {
  const onsets = net.places.map(() => Infinity);
  const alternatives = net.transitions.flatMap(alternativesOf);
  const waitingOn = net.places.map((): number[] => []);
  const lacking = alternatives.map(({ inputs }, index) => {
    const empty = inputs.filter(({ place }) => net.places[place].initial === 0);
    for (const { place } of empty) waitingOn[place].push(index);
    return empty.length;
  });
  let ready = [...lacking.keys()].filter((index) => lacking[index] === 0);
  for (let round = 0; ready.length > 0; round++) {
    const next: number[] = [];
    for (const { place } of ready.flatMap((index) => alternatives[index].outputs)) {
      if (onsets[place] < Infinity) continue;
      onsets[place] = round;
      for (const index of waitingOn[place]) if (--lacking[index] === 0) next.push(index);
    }
    ready = next;
  }
  return onsets;
}
