import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Analyser } from '../../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import * as reference from '../../../support/reference.js';

/** Only the ban on deadlock holds, and some transitions burn fuel, so dead ends lie many firings deep. */
const fuelled = fc.tuple(fc.oneof(randomNet, randomComposedNet), fc.nat(255)).map(([net, burners]) => ({
  ...net,
  places: [...net.places, { name: 'fuel', initial: 6, spec: false }],
  transitions: net.transitions.map((t, at) =>
    burners & (1 << at) ? { ...t, inputs: [...t.inputs, { place: net.places.length, weight: 1 }] } : t,
  ),
  goals: [],
  live: [],
  allowDeadlock: false,
}));

test('markings that are bound to end in a deadlock are lost, however far it lies', () => {
  const property = fc.property(fuelled, (net) => {
    const expected = reference.solve(net, 200);
    fc.pre(expected !== undefined);
    const { space, lost } = new Analyser().behaviour(net, { ...DEFAULT_OPTIONS, engine: 'symbolic' });
    const keys = expected.explored.map((node) => reference.keyOf(node.marking));
    expect(space.members(lost, 200).map(reference.keyOf).sort()).toEqual(
      keys.filter((key) => !expected.good.has(key)).sort(),
    );
  });
  fc.assert(property, seeded(300));
});
