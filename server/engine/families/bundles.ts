/** A token that cannot be held back counts as if it had arrived, so a guard often adds up a place and those before it. */
import { alternativesOf, type Net } from '../../../language/model/net.js';
import type { PlaceFeature } from './feature.js';
import { indicesOf, type Pattern } from './place-patterns.js';

const COST_PER_PART = 0.1;
const MAX_PARTS = 6;

const feedersByNet = new WeakMap<Net, Map<number, number[]>>();

/** Each busy pattern together with those from which uncontrollable firings lead to it, if there are any. */
export function pipelinesAmong(patterns: readonly Pattern[], net: Net): Pattern[][] {
  const busy = patterns.filter(({ isIdle }) => !isIdle);
  const feeders = feedersIn(net);
  const feeds = (from: Pattern, to: Pattern): boolean => {
    if (indicesOf(from.outline).length !== indicesOf(to.outline).length) return false;
    const sources = new Set(from.places);
    return to.places.some((place) => feeders.get(place)?.some((source) => sources.has(source)));
  };
  const before = new Map(busy.map((to) => [to, busy.filter((from) => feeds(from, to))]));
  return busy
    .map((last) => {
      const pipeline = new Set([last]);
      for (const pattern of pipeline) for (const from of before.get(pattern)!) pipeline.add(from);
      return [...pipeline];
    })
    .filter(({ length }) => length > 1 && length <= MAX_PARTS);
}

/** Adds up the features that differ only in their pattern; `features` has those of each pattern. */
export function bundled([first, ...others]: readonly (readonly PlaceFeature[])[]): PlaceFeature[] {
  const keyOf = ({ summand: { factor, place, ranges } }: PlaceFeature): string =>
    JSON.stringify([factor, indicesOf(place), ranges]);
  const tables = others.map((features) => new Map(features.map((feature) => [keyOf(feature), feature])));
  return first.flatMap((feature) => {
    const key = keyOf(feature);
    const parts = [feature, ...tables.flatMap((table) => table.get(key) ?? [])];
    return parts.length > others.length
      ? { ...feature, cost: feature.cost + COST_PER_PART * others.length, parts }
      : [];
  });
}

/** For each place, those from which an uncontrollable transition takes as it adds to this one. */
function feedersIn(net: Net): Map<number, number[]> {
  if (!feedersByNet.has(net)) {
    const feeders = new Map<number, number[]>();
    for (const transition of net.transitions.filter(({ controllable }) => !controllable)) {
      for (const { inputs, outputs } of alternativesOf(transition)) {
        for (const { place } of outputs) {
          if (!feeders.has(place)) feeders.set(place, []);
          feeders.get(place)!.push(...inputs.map((arc) => arc.place));
        }
      }
    }
    feedersByNet.set(net, feeders);
  }
  return feedersByNet.get(net)!;
}
