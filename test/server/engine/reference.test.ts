import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../server/engine/analyser.js';
import { countStates } from '../../../server/engine/count-states.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { randomComposedNet, randomNet as randomPlainNet, seeded, withRandomGuards } from '../../support/random-net.js';
import * as reference from '../../support/reference.js';

const randomNet = fc.oneof(randomPlainNet, randomComposedNet);
const randomGuardedNet = withRandomGuards(randomNet);

const LIMIT = 400;
const optionsFor = (engine, method = 'best') => ({
  ...DEFAULT_OPTIONS,
  engine,
  method,
  limits: { markings: LIMIT, memoryMb: 256 },
});
const sorted = (markings) => markings.map(reference.keyOf).sort();

/** A stopped run is right only if the reference passes the limit too; a claim of endless growth must replay. */
function expectStopped(net, answer, stops = () => false) {
  expect(answer.status).toBe('limit');
  const [{ code, witness, loop, place }] = answer.findings;
  if (code !== 'unbounded') return;
  let marking = reference.replay(net, witness.trace);
  expect(marking).toEqual(witness.marking);
  for (const step of Array(30).fill(loop).flat()) {
    expect(stops(marking)).toBe(false);
    marking = reference.replay(net, [step], marking);
  }
  expect(marking[place]).toBeGreaterThanOrEqual(witness.marking[place] + 30);
}

function expectTrueLoss(net, expected, from, { trace, marking, requirement }) {
  expect(trace.filter((step) => net.transitions[step].controllable)).toEqual([]);
  expect(reference.replay(net, trace, from)).toEqual(marking);
  expect(expected.good.has(reference.keyOf(marking))).toBe(false);
  expect(reference.isForbidden(net, marking)).toBe(['forbid', 'spec', 'spec-part'].includes(requirement.kind));
}

function expectNearest(net, nodes, candidates, { trace, marking }) {
  const keys = new Set(sorted(candidates));
  expect(keys).toContain(reference.keyOf(marking));
  expect(reference.replay(net, trace)).toEqual(marking);
  expect(trace).toHaveLength(nodes.find((node) => keys.has(reference.keyOf(node.marking))).depth);
}

describe.each(['explicit', 'symbolic'])('the %s engine agrees with the naive reference', (engine) => {
  test('on states, edges and deadlocks', () => {
    const property = fc.property(randomNet, (net) => {
      const nodes = reference.explore(net, { limit: LIMIT });
      const answer = countStates(net, optionsFor(engine));
      if (!nodes) return expectStopped(net, answer);
      expect(answer).toMatchObject({
        states: BigInt(nodes.length),
        edges: BigInt(nodes.flatMap((node) => node.edges).length),
        deadlocks: BigInt(nodes.filter((node) => node.edges.length === 0).length),
      });
    });
    fc.assert(property, seeded(600));
  });

  test('on the admissible, critical and sound markings', () => {
    const property = fc.property(randomNet, (net) => {
      const expected = reference.solve(net, LIMIT);
      const behaviour = new Analyser().behaviour(net, optionsFor(engine));
      fc.pre(expected !== undefined || 'status' in behaviour);
      if (!expected) return expectStopped(net, behaviour, (marking) => reference.isForbidden(net, marking));
      const members = (region) => sorted(behaviour.list(region, LIMIT));
      expect(members('explored')).toEqual(sorted(expected.explored.map((node) => node.marking)));
      expect(members('admissible')).toEqual(sorted(expected.admissible.map((node) => node.marking)));
      const border = expected.critical.flatMap((markings, t) =>
        markings.map((m) => reference.fired(net, net.transitions[t], m)),
      );
      expect(members('border')).toEqual([...new Set(sorted(border))]);
      for (const transition of net.transitions.keys()) {
        expect(members({ critical: transition })).toEqual(sorted(expected.critical[transition]));
        expect(members({ sound: transition })).toEqual(sorted(expected.sound[transition]));
      }
      for (const { marking } of expected.explored.slice(0, 25)) {
        expect(reference.replay(net, behaviour.traceTo(marking))).toEqual(marking);
        const loss = behaviour.lossFrom(marking);
        if (expected.good.has(reference.keyOf(marking))) expect(loss).toBeUndefined();
        else expectTrueLoss(net, expected, marking, loss);
      }
    });
    fc.assert(property, seeded(600));
  });

  test.each(['paper', 'best'])('on verdicts, exact guards and findings by the %s method', (method) => {
    const seen = new Set();
    const property = fc.property(randomGuardedNet, (net) => {
      const expected = reference.solve(net, LIMIT);
      fc.pre(expected !== undefined);
      const answer = new Analyser().synthesize(net, optionsFor(engine, method));
      for (const { code } of answer.findings) seen.add(code);
      if (expected.admissible.length === 0) {
        expect(answer.status).toBe('unsynthesizable');
        const { loss, remedy } = answer.findings[0];
        expectTrueLoss(net, expected, undefined, loss);
        const solvable = (t) => {
          const transitions = net.transitions.with(t, { ...net.transitions[t], controllable: true });
          return reference.solve({ ...net, transitions }, LIMIT * 4)?.admissible.length > 0;
        };
        if (remedy === undefined) expect([...net.transitions.keys()].filter(solvable)).toEqual([]);
        return;
      }
      expect(answer.admissible).toBe(BigInt(expected.admissible.length));
      expect(answer.bounds).toEqual(
        net.places.map((_, p) => Math.max(...expected.admissible.map((n) => n.marking[p]))),
      );
      expect(answer.guards.map((guard) => guard.transition)).toEqual(
        [...net.transitions.keys()].filter((t) => expected.critical[t].length > 0),
      );
      for (const { transition, condition, prevents, paperUsesUpperBounds } of answer.guards) {
        if (paperUsesUpperBounds) seen.add('upper bounds');
        expect(expected.critical[transition].filter((m) => reference.evaluate(condition, m, net))).toEqual([]);
        expect(expected.sound[transition].filter((m) => !reference.evaluate(condition, m, net))).toEqual([]);
        expectNearest(net, expected.admissible, expected.critical[transition], prevents.witness);
      }
      net.transitions.forEach(({ guard }, transition) => {
        const allowed = (marking) => !guard || reference.evaluate(guard, marking, net);
        const faults = {
          [guard ? 'guard-unsafe' : 'guard-missing']: expected.critical[transition].filter(allowed),
          'guard-restrictive': expected.sound[transition].filter((marking) => !allowed(marking)),
        };
        const own = answer.findings.filter((finding) => finding.transition === transition);
        for (const [code, markings] of Object.entries(faults)) {
          const finding = own.find((candidate) => candidate.code === code);
          if (markings.length === 0) expect(finding).toBeUndefined();
          else expectNearest(net, expected.admissible, markings, finding.witness);
        }
        const fires = expected.admissible.some((node) => node.edges.some((edge) => edge.transition === transition));
        expect(own.some(({ code }) => code.startsWith('transition-'))).toBe(!fires);
      });
    });
    fc.assert(property, seeded(600));
    const kinds = [
      'guard-missing',
      'guard-unsafe',
      'guard-restrictive',
      'guard-needless',
      'unsynthesizable',
      'upper bounds',
    ];
    expect([...seen]).toEqual(
      expect.arrayContaining([...kinds, 'goal-unreachable', 'transition-dead', 'transition-blocked']),
    );
  });

  test('on checking written guards', () => {
    const property = fc.property(randomGuardedNet, (net) => {
      const expected = reference.verify(net, LIMIT);
      fc.pre(expected !== undefined);
      const answer = new Analyser().check(net, optionsFor(engine));
      expect(answer).toMatchObject({ status: expected.ok ? 'ok' : 'violated', reachable: BigInt(expected.reachable) });
      if (!expected.ok) expect(reference.replay(net, answer.trace)).toEqual(answer.findings[0].witness.marking);
    });
    fc.assert(property, seeded(600));
  });
});

test('both engines give the same guards, findings and traces', () => {
  const property = fc.property(randomGuardedNet, (net) => {
    const [explicit, symbolic] = ['explicit', 'symbolic'].map((engine) =>
      new Analyser().synthesize(net, optionsFor(engine)),
    );
    if (reference.solve(net, LIMIT)) expect(symbolic).toEqual(explicit);
    // Past the limit, one may reach a sure verdict where the other stops, but never the opposite one.
    expect([explicit.status, symbolic.status].sort()).not.toEqual(['ok', 'unsynthesizable']);
  });
  fc.assert(property, seeded(300));
});
