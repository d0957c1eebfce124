import type { Net } from '../../../language/model/net.js';

/** For each place, how many other transitions lie between it and `transition`. */
export function distancesFrom(net: Net, transition: number): number[] {
  const placesAround = net.transitions.map(({ inputs, outputs }) => [...inputs, ...outputs].map((arc) => arc.place));
  const transitionsAround = net.places.map((): number[] => []);
  placesAround.forEach((places, index) => places.forEach((place) => transitionsAround[place].push(index)));
  const distances = net.places.map(() => net.transitions.length);
  const steps = new Map([[transition, 0]]);
  for (const [reached, distance] of steps) {
    for (const place of placesAround[reached]) {
      if (distances[place] <= distance) continue;
      distances[place] = distance;
      for (const next of transitionsAround[place]) if (!steps.has(next)) steps.set(next, distance + 1);
    }
  }
  return distances;
}
