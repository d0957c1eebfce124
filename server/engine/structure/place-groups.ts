import type { Net } from '../../../language/model/net.js';
import { columnsOf } from './columns.js';
import type { Invariants } from './invariants.js';
import { changingPlaces } from './outline.js';

/** Places that share one level of a diagram. Any grouping gives the same answers; a good one gives them sooner. */
export type PlaceGroup = readonly number[];

/** One group for each state machine, and for other places that move in step. What never changes is left out. */
export function groupPlaces(net: Net, { machines }: Invariants): PlaceGroup[] {
  const free = changingPlaces(net);
  const groups: PlaceGroup[] = [];
  const claim = (places: readonly number[]): void => {
    const group = places.filter((place) => free[place]);
    for (const place of group) free[place] = 0;
    if (group.length > 0) groups.push(group);
  };
  byExclusiveness(machines, net.places.length).forEach(claim);
  inStep(net).forEach(claim);
  return groups.sort((a, b) => a[0] - b[0]);
}

/** Classes of places whose counts fix each other, such as a buffer and its free slots. */
function inStep(net: Net): PlaceGroup[] {
  const rows = net.places.map(() => ({ unit: 0, key: '' }));
  columnsOf(net).forEach((column, index) =>
    column.forEach((change, place) => {
      const row = rows[place];
      row.unit ||= change;
      row.key += `${index}:${change / row.unit} `;
    }),
  );
  return [...Map.groupBy(net.places.keys(), (place) => rows[place].key).values()];
}

/** A process has places of its own, whereas a shared resource's invariant borrows most from the processes. */
function byExclusiveness(machines: Invariants['machines'], places: number): PlaceGroup[] {
  const owners = new Int32Array(places);
  for (const place of machines.flat()) owners[place]++;
  return machines
    .map((machine) => ({ machine, share: machine.reduce((sum, place) => sum + 1 / owners[place], 0) / machine.length }))
    .sort((a, b) => b.share - a.share)
    .map(({ machine }) => machine);
}
