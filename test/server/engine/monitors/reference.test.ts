import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { plainNet } from '../../../../server/api/monitors/plain-net.js';
import { Meter } from '../../../../server/engine/meter.js';
import { designMonitors } from '../../../../server/engine/monitors/design.js';
import { withMonitors } from '../../../../server/engine/monitors/monitor-place.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import { explore, fired, keyOf, solve, verify } from '../../../support/reference.js';

const highs = await loadHighs();
const MOST_FOR_BRUTE_FORCE = 7;

const names = (count) => Array.from({ length: count }, (_, index) => `monitor${index + 1}`);
const sumOf = (terms, marking) => terms.reduce((sum, { place, weight }) => sum + weight * marking[place], 0);
const token = (place) => [{ place, weight: 1 }];
const randomCuts = (places, least, most) =>
  fc.array(
    fc.tuple(
      fc.array(fc.integer({ min: -2, max: 3 }), { minLength: places, maxLength: places }),
      fc.integer({ min: least, max: most }),
    ),
    { minLength: 1, maxLength: 4 },
  );

function netCutBy(cuts, places, transitions) {
  const forbids = cuts.map(([weights, above]) => {
    const terms = weights.map((weight, place) => ({ place, weight: weight || 1 }));
    const bound =
      sumOf(
        terms,
        places.map(({ initial }) => initial),
      ) + above;
    return { condition: { kind: 'compare', terms, relation: '>', bound } };
  });
  return { places, transitions, forbids, goals: [], live: [], allowDeadlock: true };
}

/** Three counters inside a polytope, which takes several monitors and weights of both signs. */
const polytopeNet = randomCuts(3, 0, 3).map((cuts) => {
  const places = [0, 1, 2].map((place) => ({ name: `p${place}`, initial: 0, spec: false }));
  const below = (place) => ({ kind: 'compare', terms: token(place), relation: '<', bound: 2 });
  const transitions = [0, 1, 2].flatMap((place) => [
    { name: `up${place}`, controllable: true, inputs: [], outputs: token(place), when: below(place) },
    { name: `down${place}`, controllable: true, inputs: token(place), outputs: [] },
  ]);
  return netCutBy(cuts, places, transitions);
});

/** Three machines of three states, and events that move them all, each by its own alternative. */
const broadcastNet = fc
  .tuple(randomCuts(9, 1, 6), fc.boolean(), fc.constantFrom(1, 1, 2))
  .map(([cuts, free, tokens]) => {
    const initial = [tokens, 0, 0, 1, 0, 0, 1, 0, 0];
    const places = initial.map((initial, place) => ({ name: `p${place}`, initial, spec: false }));
    const move = (from, to) => ({ inputs: token(from), outputs: token(to) });
    const nothing = { inputs: [], outputs: [] };
    const event = (name, controllable, alternatives) => {
      const parts = [0, 3, 6].map((first) => ({ spec: false, alternatives: alternatives(first) }));
      return { name, controllable, ...nothing, parts };
    };
    return netCutBy(cuts, places, [
      ...[0, 3, 6].map((first) => ({ name: `start${first}`, controllable: true, ...move(first, first + 1) })),
      event('step', true, (first) => [move(first + 1, first + 2), move(first + 2, first + 1), nothing]),
      event('reset', !free, (first) => [move(first + 2, first), nothing]),
    ]);
  });

/** By another solver, with a row for every marking. */
function canSeparate(kept, cut) {
  const sum = (marking) => marking.map((tokens, place) => `${tokens} w${place}`).join(' + ');
  const rows = [
    ...kept.map((marking) => `${sum(marking)} - b <= 0`),
    ...cut.map((marking) => `${sum(marking)} - b >= 1`),
  ];
  const free = [...kept[0].map((_, place) => `w${place} free`), 'b free'];
  const program = ['Minimize', 'cost: 0 b', 'Subject To', ...rows, 'Bounds', ...free, 'End'].join('\n');
  return highs.solve(program, { output_flag: false }).Status === 'Optimal';
}

function canShare(kept, [next, ...rest], groups) {
  if (!next) return true;
  const firstEmpty = groups.findIndex((group) => group.length === 0);
  return groups.some(
    (group, at) =>
      (group.length > 0 || at === firstEmpty) &&
      canSeparate(kept, [...group, next]) &&
      canShare(kept, rest, groups.with(at, [...group, next])),
  );
}

const firingsOf = (nodes, places) =>
  nodes
    .map(({ marking, edges }) => `${keyOf(marking.slice(0, places))}: ${edges.map(({ transition }) => transition)}`)
    .sort();

/** Gives what kind of case it was. */
function checkAgainstReference(net, engine) {
  const expected = solve(net, 400);
  if (!expected) return 'large';
  const meter = new Meter(DEFAULT_OPTIONS.limits);
  const { outcome } = designMonitors(net, names, { ...DEFAULT_OPTIONS, engine }, meter);
  if (expected.admissible.length === 0) return (expect(outcome.status).toBe('unsynthesizable'), 'unsynthesizable');
  const kept = expected.admissible.map(({ marking }) => marking);
  const reached = expected.critical.flatMap((markings, t) =>
    markings.map((each) => fired(net, net.transitions[t], each)),
  );
  const border = [...new Map(reached.map((marking) => [keyOf(marking), marking])).values()];

  if (outcome.status === 'inseparable') {
    expect(border).toContainEqual(outcome.marking);
    for (const marking of outcome.between) expect(kept).toContainEqual(marking);
    expect(canSeparate(outcome.between, [outcome.marking])).toBe(false);
    return 'inseparable';
  }
  expect(outcome).toMatchObject({ status: 'ok', least: true });
  const { monitors } = outcome;
  const keepsAll = (marking) => monitors.every(({ terms, bound }) => sumOf(terms, marking) <= bound);
  expect([kept.every(keepsAll), border.some(keepsAll)]).toEqual([true, false]);
  if (monitors.length > 1 && border.length <= MOST_FOR_BRUTE_FORCE) {
    expect(
      canShare(
        kept,
        border,
        monitors.slice(1).map(() => []),
      ),
    ).toBe(false);
  }
  const controlled = withMonitors(net, monitors);
  expect(verify(controlled)).toEqual({ reachable: kept.length, ok: true });
  expect(firingsOf(explore(controlled), net.places.length)).toEqual(firingsOf(expected.admissible, net.places.length));
  const successors = (nodes) =>
    nodes.map(({ marking, edges }) => `${marking} ${edges.map(({ to }) => to.marking).sort()}`).sort();
  expect(successors(explore(plainNet(net, monitors)))).toEqual(successors(explore(controlled)));
  const follows = monitors.some(({ parts }) => [...parts.values()].some(({ alternatives }) => alternatives.length > 1));
  return follows ? 'alternatives' : ['none', 'one', 'several'][Math.min(monitors.length, 2)];
}

describe.each(['explicit', 'symbolic'])('monitors on the %s engine allow just the admissible firings', (engine) => {
  test.each([
    ['mixed nets', randomNet, 150, ['one', 'inseparable', 'unsynthesizable']],
    ['composed nets', randomComposedNet, 200, ['one', 'alternatives']],
    ['polytopes', polytopeNet, 60, ['several']],
    ['events that move every machine', broadcastNet, 40, ['alternatives']],
  ])('of %s', (_, nets, runs, kinds) => {
    const seen = new Set();
    fc.assert(
      fc.property(nets, (net) => void seen.add(checkAgainstReference(net, engine))),
      seeded(runs),
    );
    expect([...seen]).toEqual(expect.arrayContaining(kinds));
  });
});
