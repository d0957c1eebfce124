import type { Net } from '../../../language/model/net.js';
import type { Invariants } from '../structure/invariants.js';
import { groupPlaces, type PlaceGroup } from '../structure/place-groups.js';
import { chainedOrder } from './chains.js';
import { pulledTogether, sifted, sweptOrder } from './spans.js';
import { positionsIn, tiesOf, type Ties } from './ties.js';

export function* candidateOrders(net: Net, invariants: Invariants): Generator<PlaceGroup[]> {
  const groups = groupPlaces(net, invariants);
  const ties = tiesOf(net, invariants, groups);
  const both = (order: number[]): PlaceGroup[][] => {
    const best = upright(order, ties).map((group) => groups[group]);
    return [best, best.toReversed()];
  };
  const sweeps = ties.size > 1000 ? 0 : 3;
  const chained = chainedOrder(ties, (a, b) => a + b);
  yield* both(chained);
  yield* both(sifted(chained, ties, sweeps));
  yield* both(chainedOrder(ties, (a, b) => a * b));
  yield* both(sifted(pulledTogether(sweptOrder(ties, 0), ties), ties, sweeps));
  yield* both([...groups.keys()]);
}

/** The first candidate, place by place. */
export function placeOrder(net: Net, invariants: Invariants): number[] {
  const [groups] = candidateOrders(net, invariants);
  return [...new Set([...groups.flat(), ...net.places.keys()])];
}

function upright(order: number[], { reaches }: Ties): number[] {
  const positions = positionsIn(order);
  let lean = 0;
  for (const { touched } of reaches) {
    const depths = touched.map((group) => positions[group]);
    lean += Math.min(...depths) - (order.length - 1 - Math.max(...depths));
  }
  return lean >= 0 ? order : order.toReversed();
}
