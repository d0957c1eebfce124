import type { Net } from '../../../language/model/net.js';
import type { Invariants } from '../structure/invariants.js';
import { groupPlaces, type PlaceGroup } from '../structure/place-groups.js';
import { chainedOrder } from './chains.js';
import { forcedOrder } from './force.js';
import { sifted } from './sifting.js';
import { positionsIn, tiesOf, type Ties } from './ties.js';

const CLEAR_FLOW = 0.9;

/**
 * Orders of the levels for a diagram, the most promising first, each worked out only when it is asked for. No measure
 * tells reliably which is best, so they come from unlike methods.
 */
export function* candidateOrders(net: Net, invariants: Invariants): Generator<PlaceGroup[]> {
  const groups = groupPlaces(net, invariants);
  const given = new Set<string>();
  const ties = tiesOf(net, invariants, groups);
  for (const found of ordersOf(ties)) {
    const order = [...found.filter((group) => !ties.gathering.has(group)), ...ties.gathering];
    if (given.has(order.join())) continue;
    given.add(order.join());
    yield order.map((group) => groups[group]);
  }
}

/** The first candidate, place by place. */
export function placeOrder(net: Net, invariants: Invariants): number[] {
  const [groups] = candidateOrders(net, invariants);
  return [...new Set([...groups.flat(), ...net.places.keys()])];
}

function* ordersOf(ties: Ties): Generator<number[]> {
  const chained = upright(
    chainedOrder(ties, (a, b) => a + b),
    ties,
  );
  yield sifted(chained, ties);
  const evenly = upright(
    chainedOrder(ties, (a, b) => a * b),
    ties,
  );
  yield evenly;
  const forced = upright(forcedOrder(ties), ties);
  yield sifted(forced, ties);
  yield sifted(chained.toReversed(), ties);
  yield sifted(forced.toReversed(), ties);
  yield sifted(evenly, ties);
  // Whoever wrote the net may have known best.
  yield upright([...chained.keys()], ties);
}

/** The order or its reverse: the one in which tokens flow upward, if they clearly flow, or else transitions start deeper. */
function upright(order: number[], { reaches, onsets }: Ties): number[] {
  const flow = trend(order.map((group) => onsets[group]));
  if (Math.abs(flow) > CLEAR_FLOW) return flow < 0 ? order : order.toReversed();
  const positions = positionsIn(order);
  let lean = 0;
  for (const { touched } of reaches) {
    const first = touched.reduce((least, group) => Math.min(least, positions[group]), Infinity);
    const last = touched.reduce((most, group) => Math.max(most, positions[group]), 0);
    lean += first - (order.length - 1 - last);
  }
  return lean >= 0 ? order : order.toReversed();
}

/** The correlation of the values with their positions; NaN if they are all equal. */
function trend(values: readonly number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  let [together, ofValues, ofPositions] = [0, 0, 0];
  values.forEach((value, position) => {
    const offset = position - (values.length - 1) / 2;
    together += (value - mean) * offset;
    ofValues += (value - mean) ** 2;
    ofPositions += offset ** 2;
  });
  return together / Math.sqrt(ofValues * ofPositions);
}
