import type { Net } from '../../../language/model/net.js';

interface Neighbours {
  readonly ofTransition: readonly (readonly number[])[];
  readonly ofPlace: readonly (readonly number[])[];
}

const neighboursByNet = new WeakMap<Net, Neighbours>();

/** For each place, how many other transitions lie between it and `transition`. */
export function distancesFrom(net: Net, transition: number): number[] {
  const { ofTransition, ofPlace } = neighboursIn(net);
  const distances = net.places.map(() => net.places.length);
  const reached = ofTransition[transition].slice();
  for (const place of reached) distances[place] = 0;
  const isCrossed = new Uint8Array(ofTransition.length);
  for (const place of reached) {
    for (const crossed of ofPlace[place]) {
      if (isCrossed[crossed]) continue;
      isCrossed[crossed] = 1;
      for (const next of ofTransition[crossed]) {
        if (distances[next] <= distances[place] + 1) continue;
        distances[next] = distances[place] + 1;
        reached.push(next);
      }
    }
  }
  return distances;
}

function neighboursIn(net: Net): Neighbours {
  let neighbours = neighboursByNet.get(net);
  if (neighbours === undefined) {
    const ofTransition = net.transitions.map(({ inputs, outputs }) => [...inputs, ...outputs].map((arc) => arc.place));
    const ofPlace = net.places.map((): number[] => []);
    ofTransition.forEach((places, transition) => places.forEach((place) => ofPlace[place].push(transition)));
    neighboursByNet.set(net, (neighbours = { ofTransition, ofPlace }));
  }
  return neighbours;
}
