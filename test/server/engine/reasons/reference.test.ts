import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allOf, comparePlace, conjunctsOf } from '../../../../language/model/condition.js';
import { Analyser } from '../../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { keeping } from '../../../../server/engine/reasons/keeping.js';
import { NearbyLoss } from '../../../../server/engine/reasons/nearby-loss.js';
import { requirementKey, requirementsOf } from '../../../../server/engine/reasons/restrictions.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import {
  enabled,
  evaluate,
  explore,
  fired,
  isForbidden,
  keyOf,
  plantEnabled,
  replay,
  solve,
} from '../../../support/reference.js';

const LIMIT = 300;
const nets = fc.oneof(randomNet, randomComposedNet);
const only = (marking) => ({
  condition: allOf(marking.map((tokens, place) => comparePlace(place, '==', tokens))),
});

/** A far goal and forbids near the start, so that it often takes several requirements to rule a controller out. */
const demandingNets = fc
  .tuple(nets, fc.array(fc.nat(4), { minLength: 1, maxLength: 4 }), fc.nat(5), fc.boolean())
  .map(([given, near, uncontrollable, hasGoal]) => {
    const transitions = given.transitions.map((t, at) => ({ ...t, controllable: at !== uncontrollable }));
    const net = { ...given, transitions, allowDeadlock: false };
    const markings = (explore(net, { limit: LIMIT }) ?? []).map(({ marking }) => marking);
    const forbids = near.flatMap((at) => (at + 2 < markings.length ? only(markings[at + 1]) : []));
    return { ...net, forbids, goals: hasGoal ? markings.slice(-1).map(only) : [] };
  });
const synthesize = (net, engine) => new Analyser().synthesize(net, { ...DEFAULT_OPTIONS, engine });

/** Undefined where the reference cannot tell. */
function canKeep(net, requirements) {
  const solved = solve(keeping(net, requirements), LIMIT);
  return solved && solved.admissible.length > 0;
}

function expectLoss(net, from, { trace, marking, requirement }, good) {
  expect(trace.filter((step) => net.transitions[step].controllable)).toEqual([]);
  expect(replay(net, trace, from)).toEqual(marking);
  expect(good.has(keyOf(marking))).toBe(false);
  if (requirement.kind === 'forbid')
    expect(evaluate(net.forbids[requirement.index].condition, marking, net)).toBe(true);
  if (requirement.kind.startsWith('spec')) {
    const refused = net.transitions[requirement.transition];
    expect([plantEnabled(net, refused, marking), enabled(net, refused, marking)]).toEqual([true, false]);
  }
}

/** Whether uncontrollable firings lead from the marking to one that breaks one of the safety rules. */
function slidesInto(net, marking, rules, seen = new Set()) {
  if (seen.has(keyOf(marking))) return false;
  seen.add(keyOf(marking));
  if (isForbidden(net, marking)) return isForbidden(keeping(net, rules), marking);
  return net.transitions.some(
    (t) => !t.controllable && enabled(net, t, marking) && slidesInto(net, fired(net, t, marking), rules, seen),
  );
}

describe.each(['explicit', 'symbolic'])('with the %s engine', (engine) => {
  test('each clause has a witness that only it holds back, and requirements that cover all such', () => {
    let clauses = 0;
    const property = fc.property(nets, (net) => {
      const expected = solve(net, LIMIT);
      if (!expected?.critical.some((markings) => markings.length > 0)) return;
      for (const { transition, condition, reasons } of synthesize(net, engine).guards) {
        expect(reasons.map(({ clause }) => clause)).toEqual(conjunctsOf(condition));
        for (const { clause, requirements, danger } of reasons) {
          const isAlone = (marking) =>
            reasons.every((it) => evaluate(it.clause, marking, net) === (it.clause !== clause));
          const held = expected.critical[transition].filter(isAlone);
          const after = (marking) => fired(net, net.transitions[transition], marking);
          expect(replay(net, danger.witness.trace)).toEqual(danger.witness.marking);
          expect(held).toContainEqual(danger.witness.marking);
          expectLoss(net, after(danger.witness.marking), danger.loss, expected.good);
          expect(requirements[0]).toEqual(danger.loss.requirement);
          for (const marking of held.map(after)) {
            if (slidesInto(net, marking, requirementsOf(net)))
              expect(slidesInto(net, marking, requirements)).toBe(true);
            else expect(requirements.some(({ kind }) => ['deadlock', 'goal', 'live'].includes(kind))).toBe(true);
          }
          clauses++;
        }
      }
    });
    fc.assert(property, seeded(300));
    expect(clauses).toBeGreaterThan(30);
  });

  test('a requirement that is named without sets is one that the firing can lose', () => {
    const property = fc.property(nets, (net) => {
      const expected = solve(net, LIMIT);
      if (!expected?.admissible.length) return;
      const nearby = new NearbyLoss(new Analyser().behaviour(net, { ...DEFAULT_OPTIONS, engine }));
      expected.critical.forEach((markings, transition) => {
        for (const marking of markings) {
          const lost = nearby.requirementLost(transition, marking);
          const after = fired(net, net.transitions[transition], marking);
          const isSafety = !['deadlock', 'goal', 'live'].includes(lost.kind);
          expect(slidesInto(net, after, isSafety ? [lost] : requirementsOf(net))).toBe(isSafety);
        }
      });
    });
    fc.assert(property, seeded(200));
  });

  test('a conflict cannot be kept, but can without any one member; its firings replay', () => {
    let several = 0;
    const property = fc.property(fc.oneof(nets, demandingNets, demandingNets), (net) => {
      const expected = solve(net, LIMIT);
      if (expected?.admissible.length !== 0) return;
      const { conflict, holds, withDeadlock } = synthesize(net, engine).findings[0];
      const { requirements, isMinimal } = conflict;
      expect(canKeep(net, requirements)).not.toBe(true);
      const without = requirements.map((_, at) => canKeep(net, requirements.toSpliced(at, 1)));
      expect(without).not.toContain(false);
      if (!without.includes(undefined)) expect(isMinimal).toBe(true);
      if (requirements.length > 1) several++;

      for (const { requirement, transitions, witness, loss } of holds) {
        const transition = net.transitions[transitions[0]];
        expect(requirements.map(requirementKey)).toContain(requirementKey(requirement));
        expect(replay(net, witness.trace)).toEqual(witness.marking);
        expect([transition.controllable, plantEnabled(net, transition, witness.marking)]).toEqual([true, true]);
        if (loss) expectLoss(net, fired(net, transition, witness.marking), loss, expected.good);
        else expect(enabled(net, transition, witness.marking)).toBe(false);
      }
      if (withDeadlock) {
        const [start] = solve({ ...net, allowDeadlock: true }, LIMIT).admissible;
        expect(withDeadlock.isTotal).toBe(start.edges.length === 0);
      }
    });
    fc.assert(property, seeded(100));
    expect(several).toBeGreaterThan(5);
  });
});

test('dropping requirements refuses no more and changes no firing of the plant; dropping all leaves the plant', () => {
  const property = fc.property(nets, fc.infiniteStream(fc.boolean()), (net, choices) => {
    const all = requirementsOf(net);
    const [whole, some, none] = [all, all.filter(() => choices.next().value), []].map((kept) => keeping(net, kept));
    const inPlant = (marking) => marking.filter((_, place) => !net.places[place].spec);
    for (const { marking } of solve(net, LIMIT)?.explored ?? []) {
      net.transitions.forEach((transition, at) => {
        const isEnabled = enabled(net, transition, marking);
        expect(enabled(whole, whole.transitions[at], marking)).toBe(isEnabled);
        expect(enabled(none, none.transitions[at], marking)).toBe(plantEnabled(net, transition, marking));
        if (!isEnabled) return;
        expect(inPlant(replay(some, [at], marking))).toEqual(inPlant(fired(net, transition, marking)));
      });
    }
  });
  fc.assert(property, seeded(150));
});
