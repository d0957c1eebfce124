import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AdmissibleSet } from '../../../../server/engine/sets/admissible-set.js';
import { diagramOf } from '../../../support/diagram.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import { solve } from '../../../support/reference.js';
import { meter } from '../guards/problems.js';

const distinct = (markings) => [...new Set(markings.map(String))].sort();

/** A net, an order of its places, and some of them. */
const cases = fc.oneof(randomNet, randomComposedNet).chain((net) => {
  const places = [...net.places.keys()];
  const some = (minLength) => fc.shuffledSubarray(places, { minLength });
  return fc.tuple(fc.constant(net), some(places.length), some(1));
});

test('the firings of a transition, seen on any places in any order, are those of the reference', () => {
  let criticalWithParts = 0;
  const property = fc.property(cases, ([net, order, places]) => {
    const expected = solve(net, 300);
    fc.pre(expected?.admissible.length > 0);
    const markings = expected.admissible.map((node) => node.marking);
    const admissible = new AdmissibleSet(net, diagramOf(markings, order));
    const seen = (markings) => distinct(markings.map((marking) => places.map((place) => marking[place])));
    const isInSlice = (marking) =>
      net.places.every(({ initial }, place) => places.includes(place) || marking[place] === initial);
    net.transitions.forEach(({ controllable, parts }, transition) => {
      if (!controllable) return;
      if (parts && expected.critical[transition].length > 0) criticalWithParts++;
      const firings = admissible.firingsOf(transition, places, meter());
      for (const side of ['critical', 'sound']) {
        const members = expected[side][transition];
        expect(firings.counts()[side]).toBe(BigInt(members.length));
        expect(distinct(firings.projected(meter())[side].list(meter()))).toEqual(seen(members));
        expect(distinct(firings.sliced(meter())[side].list(meter()))).toEqual(seen(members.filter(isInSlice)));
      }
    });
  });
  fc.assert(property, seeded(500));
  expect(criticalWithParts).toBeGreaterThan(10);
}, 60_000);
