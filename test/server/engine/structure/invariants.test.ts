import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Meter } from '../../../../server/engine/meter.js';
import { findInvariants } from '../../../../server/engine/structure/invariants.js';
import { modelText, netOf } from '../../../support/models.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import * as reference from '../../../support/reference.js';

const invariantsOf = (net) => findInvariants(net, new Meter({ memoryMb: 256 }));

test('no reachable marking passes a bound, or has two tokens in a machine', () => {
  const property = fc.property(fc.oneof(randomNet, randomComposedNet), (net) => {
    const { bounds, machines } = invariantsOf(net);
    let visits = 0;
    const faults = reference
      .explore(net, { stop: () => ++visits > 60 })
      .map((node) => node.marking)
      .filter(
        (marking) =>
          marking.some((tokens, place) => tokens > bounds[place]) ||
          machines.some((machine) => machine.reduce((sum, place) => sum + marking[place], 0) > 1),
      );
    expect(faults).toEqual([]);
  });
  fc.assert(property, seeded(500));
});

test('machines that share every transition are told apart', () => {
  const net = netOf(`
    place a[0..7], b[0..7], a0 = 1, b0 = 1
    controllable enter: a0 + b0 -> b[0] + a[0]
    for i in 0..6 { controllable both[i]: a[i] + b[i] -> b[i + 1] + a[i + 1] }
    controllable leave: a[7] + b[7] -> a0 + b0`);
  expect(invariantsOf(net).machines.map((machine) => machine.length)).toEqual([9, 9]);
});

test('bounds do not thin out on a large net', () => {
  const net = netOf(modelText('serial').replace('N = 4', 'N = 2000'));
  const { bounds } = invariantsOf(net);
  expect(
    bounds.map((bound, place) => bound === (net.places[place].name.startsWith('buffer') ? Infinity : 2)),
  ).not.toContain(false);
});
