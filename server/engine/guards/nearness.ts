import { placeMentions, TRUE, type Condition } from '../../../language/model/condition.js';
import { alternativesOf, type Net, type Transition } from '../../../language/model/net.js';
import { MOST_LINKS_CROSSED } from './tuning.js';

/** How near the places of a net are to its transitions, through links: sets of places that have to do with each other. */
export class Nearness {
  /** The places of each transition, then any other links. */
  private readonly links: (readonly number[])[];
  private readonly linksOf: number[][];

  constructor(net: Net, otherLinks: readonly Condition[] = []) {
    this.links = [...net.transitions.map(placesOfTransition), ...otherLinks.map(placeMentions)];
    this.linksOf = net.places.map(() => []);
    this.links.forEach((places, link) => new Set(places).forEach((place) => this.linksOf[place].push(link)));
  }

  /** Up to `count` places, the nearest first, each with the number of links between it and `transition`. */
  around(transition: number, count: number): Map<number, number> {
    const distances = new Map(this.links[transition].slice(0, count).map((place) => [place, 0]));
    const crossed = new Set<number>();
    for (const [place, distance] of distances) {
      if (this.linksOf[place].length > MOST_LINKS_CROSSED) continue;
      for (const link of this.linksOf[place]) {
        if (crossed.has(link)) continue;
        crossed.add(link);
        for (const next of this.links[link]) {
          if (distances.size >= count) return distances;
          if (!distances.has(next)) distances.set(next, distance + 1);
        }
      }
    }
    return distances;
  }
}

function placesOfTransition(transition: Transition): number[] {
  const places = alternativesOf(transition).flatMap(({ inputs, outputs, when = TRUE }) => [
    ...[...inputs, ...outputs].map((arc) => arc.place),
    ...placeMentions(when),
  ]);
  return [...new Set(places)];
}
