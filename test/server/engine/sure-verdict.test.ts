import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { netOf } from '../../support/models.js';
import { randomComposedNet, randomNet, seeded, withRandomGuards } from '../../support/random-net.js';
import * as reference from '../../support/reference.js';

/** Random nets in which the first transition also feeds a place that nothing empties. */
const leaking = fc.oneof(randomNet, randomComposedNet).map((net) => ({
  ...net,
  places: [...net.places, { name: 'leak', initial: 0, spec: false }],
  transitions: net.transitions.with(0, {
    ...net.transitions[0],
    outputs: [...net.transitions[0].outputs, { place: net.places.length, weight: 1 }],
  }),
}));

describe.each(['explicit', 'symbolic'])('with the %s engine', (engine) => {
  const options = { ...DEFAULT_OPTIONS, engine, limits: { markings: 400, memoryMb: 256 } };
  const codes = (answer) => answer.findings.map((finding) => finding.code);

  test('a forbidden marking one uncontrollable firing away beats growth', () => {
    const net = netOf(`place ok = 1, broken, made
      uncontrollable fail: ok -> broken  controllable make: ok -> ok + made  forbid broken > 0`);
    const synthesis = new Analyser().synthesize(net, options);
    expect(synthesis).toMatchObject({ status: 'unsynthesizable', trace: [0] });
    expect(codes(synthesis)).toEqual(['unsynthesizable']);
    expect(new Analyser().check(net, options)).toMatchObject({ status: 'violated', trace: [0], admissible: 0n });
  });

  test.each([
    ['by a loop', 'controllable grow: hot -> hot + scrap'],
    [
      'with no loop to prove it',
      'controllable grow: hot -> hot + scrap when scrap <= mark  controllable raise: hot -> hot + mark when mark < scrap',
    ],
  ])('growth %s, in markings that are lost anyway, does not stop synthesis', (_, growth) => {
    const net = netOf(`place idle = 1, hot, burnt, scrap, mark, stock
      controllable heat: idle -> hot  uncontrollable burn: hot -> burnt  ${growth}
      controllable make: idle -> idle + stock  controllable ship: stock ->
      forbid burnt > 0  forbid stock > 40  forbid scrap > 1000000`);
    const answer = new Analyser().synthesize(net, { ...DEFAULT_OPTIONS, engine });
    expect(answer).toMatchObject({ status: 'ok', admissible: 41n });
    expect(codes(answer)).not.toContain('forbid-unreachable');
  });

  test('a verdict on a net that is too large agrees with a hopeful reading of a part of it', () => {
    const seen = new Set();
    const property = fc.property(leaking, (net) => {
      fc.pre(reference.solve(net, 100) === undefined);
      const behaviour = new Analyser().behaviour(net, options);
      if ('status' in behaviour) return;
      const isBeyond = (marking) => !behaviour.contains('explored', marking);
      const expected = reference.solve(net, 5000, isBeyond);
      const markings = expected.admissible.map((node) => node.marking);
      expect(markings.filter(isBeyond)).toEqual([]);
      expect(behaviour.list('admissible', 400).map(reference.keyOf).sort()).toEqual(
        markings.map(reference.keyOf).sort(),
      );
      if (behaviour.isPartial) seen.add(markings.length > 0);
    });
    fc.assert(property, seeded(40));
    expect(seen).toContain(false);
  });

  test('a check never ends in a limit when a forbidden marking is among the first 200', () => {
    const property = fc.property(withRandomGuards(leaking), (net) => {
      const allows = (t, marking) =>
        !net.transitions[t].guard || reference.evaluate(net.transitions[t].guard, marking, net);
      let visits = 0;
      const near = reference.explore(net, { allows, stop: () => ++visits > 200, limit: Infinity }).slice(0, 200);
      fc.pre(near.length === 200 && near.some((node) => reference.isForbidden(net, node.marking)));
      const { status, findings } = new Analyser().check(net, options);
      expect(status).toBe('violated');
      expect(reference.replay(net, findings[0].witness.trace)).toEqual(findings[0].witness.marking);
    });
    fc.assert(property, seeded(20));
  });
});
