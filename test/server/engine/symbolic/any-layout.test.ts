// Small nets never get a bad order, a far witness or a reversed search from the race, so these tests ask for them.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Meter } from '../../../../server/engine/meter.js';
import { outlineOf } from '../../../../server/engine/structure/outline.js';
import { forbiddenCondition } from '../../../../server/engine/supervisor/requirements.js';
import { Solution } from '../../../../server/engine/supervisor/solution.js';
import { conditionFence } from '../../../../server/engine/symbolic/forward-saturation.js';
import { singleton } from '../../../../server/engine/symbolic/readings.js';
import { Sweeps } from '../../../../server/engine/symbolic/sweeps.js';
import { SymbolicSpace } from '../../../../server/engine/symbolic/symbolic-space.js';
import { Workshop } from '../../../../server/engine/symbolic/workshop.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import * as reference from '../../../support/reference.js';

/** A net that the reference can solve, with its places in random groups in a random order. */
const laidOut = fc
  .oneof(randomNet, randomComposedNet)
  .chain((net) => fc.tuple(fc.constant(net), ...net.places.map(() => fc.nat(net.places.length))))
  .map(([net, ...depths]) => ({
    net,
    groups: [...Map.groupBy(net.places.keys(), (place) => depths[place])]
      .sort(([a], [b]) => a - b)
      .map(([, group]) => group),
    bounds: net.places.map(() => Infinity),
    expected: reference.solve(net, 200),
  }))
  .filter(({ expected }) => expected);

const sorted = (markings) => markings.map(reference.keyOf).sort();

function membersOf({ order, firstEdge, tokens, child }, node = 0, depth = 0) {
  if (firstEdge.length === 1) return [];
  if (depth === order.length) return [order.map(() => 0)];
  return Array.from({ length: firstEdge[node + 1] - firstEdge[node] }, (_, at) => firstEdge[node] + at).flatMap(
    (edge) =>
      membersOf({ order, firstEdge, tokens, child }, child[edge], depth + 1).map((rest) =>
        rest.with(order[depth], tokens[edge]),
      ),
  );
}

test.each([false, true])('any layout gives the same sets, searching backward in reverse: %s', (isReversed) => {
  const property = fc.property(laidOut, ({ net, groups, bounds, expected }) => {
    // So little memory that the nodes are compacted between operations.
    const meter = new Meter({ memoryMb: 256 });
    Object.defineProperty(meter, 'memoryLimit', { value: 1 });
    meter.hasRoomFor = () => true;
    const space = new SymbolicSpace(net, bounds, groups, meter);
    space.mirror.hasWon = isReversed;
    const solution = new Solution(net, { space, explored: space.explore(forbiddenCondition(net)) });
    for (const region of ['explored', 'admissible']) {
      expect(sorted(membersOf(solution.diagram(region)))).toEqual(sorted(expected[region].map((node) => node.marking)));
    }
    expect(solution.criticalTransitions).toEqual(
      [...net.transitions.keys()].filter((t) => expected.critical[t].length > 0),
    );
  });
  fc.assert(property, seeded(200));
});

test('a trace read off the saturation leads to its marking, through no forbidden one', () => {
  const property = fc.property(laidOut, ({ net, groups, bounds, expected }) => {
    const workshop = new Workshop(net, bounds, groups, new Meter({ memoryMb: 256 }));
    const { forest, levels, residuals } = workshop;
    const { forward, derivation } = new Sweeps(workshop, net.transitions.map(outlineOf)).ofAll;
    const origin = singleton(forest, levels.pathOf(expected.explored[0].marking));
    const safe = forward.close(origin, conditionFence(residuals.not(residuals.of(forbiddenCondition(net)))));
    for (const { marking } of expected.explored.slice(-10)) {
      if (reference.isForbidden(net, marking)) continue;
      let reached = expected.explored[0].marking;
      for (const step of derivation.traceTo(levels.pathOf(marking), origin, safe)) {
        reached = reference.replay(net, [step], reached);
        expect(reference.isForbidden(net, reached)).toBe(false);
      }
      expect(reached).toEqual(marking);
    }
  });
  fc.assert(property, seeded(200));
});
