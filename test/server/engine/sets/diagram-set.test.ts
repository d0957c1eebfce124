import fc from 'fast-check';
import { expect, test } from 'vitest';
import { markingSetOf } from '../../../../server/engine/sets/diagram-set.js';
import { diagramOf } from '../../../support/diagram.js';
import { compareMarkings } from '../../../../server/engine/sets/marking-set.js';
import { randomCondition, seeded } from '../../../support/random-net.js';
import { evaluate } from '../../../support/reference.js';
import { meter, randomSets } from '../guards/problems.js';

const setOf = (markings, order) => markingSetOf(diagramOf(markings, order));
const sets = randomSets(5, 3, 40).filter(({ sound }) => sound.length > 0);

test('every answer depends on the members alone', () => {
  const answers = (set) => [
    set.count,
    set.fingerprint,
    set.values,
    set.list(meter()),
    set.pick(7, meter()),
    set.values.map((counts, place) => counts.map((tokens) => set.shareOf(place, tokens))),
  ];
  fc.assert(
    fc.property(sets, ({ sound, order }) => {
      expect(answers(setOf(sound, order))).toEqual(answers(setOf(sound, order.toSorted())));
      expect(setOf(sound, order).list(meter())).toEqual(sound.toSorted(compareMarkings));
      expect(setOf(sound.slice(1), order).fingerprint).not.toBe(setOf(sound, order).fingerprint);
    }),
    seeded(200),
  );
});

test('where keeps the members that meet a condition', () => {
  const conditionFor = ({ order }) =>
    randomCondition(order.length, 2).filter((condition) => !JSON.stringify(condition).includes('initial'));
  fc.assert(
    fc.property(
      sets.chain((given) => fc.tuple(fc.constant(given), conditionFor(given))),
      ([{ sound, order }, condition]) => {
        const expected = sound.filter((marking) => evaluate(condition, marking));
        const kept = setOf(sound, order).where(condition, meter());
        expect(kept.list(meter())).toEqual(expected.toSorted(compareMarkings));
        expect(kept.fingerprint).toBe(setOf(expected, order).fingerprint);
      },
    ),
    seeded(500),
  );
});

test('barring lifts each bar in turn that lets no member through', () => {
  const cost = (place, tokens) => (place * 7 + tokens * 3) % 5;
  fc.assert(
    fc.property(sets, ({ sound, critical, order }) => {
      const set = setOf(sound, order);
      const barsFor = set.barring(cost, meter());
      for (const outsider of critical) {
        const all = set.values
          .flatMap((counts, place) => counts.map((tokens) => ({ place, tokens })))
          .filter(({ place, tokens }) => outsider[place] !== tokens)
          .sort((a, b) => cost(b.place, b.tokens) - cost(a.place, a.tokens));
        const shutsOut = (bars) => sound.every((member) => bars.some(({ place, tokens }) => member[place] === tokens));
        const expected = all.reduce((bars, bar) => {
          const others = bars.filter((other) => other !== bar);
          return shutsOut(others) ? others : bars;
        }, all);
        expect(barsFor(outsider)).toEqual(expected);
      }
    }),
    seeded(150),
  );
});

test('pick gives a member of least penalty', () => {
  const total = (marking) => marking.reduce((sum, tokens) => sum + tokens);
  fc.assert(
    fc.property(sets, ({ sound, order }) => {
      const picked = setOf(sound, order).pick(1, meter(), (_, tokens) => tokens);
      expect(sound).toContainEqual(picked);
      expect(total(picked)).toBe(Math.min(...sound.map(total)));
    }),
    seeded(100),
  );
});

test('a set of 20,000 places is counted, filtered and drawn from', () => {
  const order = [...Array(20_000).keys()];
  // One node a layer, with an edge for 0 tokens and one for 1.
  const table = (length, cell) => Int32Array.from({ length }, (_, index) => cell(index));
  const set = markingSetOf({
    order,
    layerStart: table(20_002, (depth) => depth),
    firstEdge: table(20_002, (node) => Math.min(2 * node, 40_000)),
    tokens: table(40_000, (edge) => edge % 2),
    child: table(40_000, (edge) => (edge >> 1) + 1),
  });
  const terms = [0, 19_999].map((place) => ({ place, weight: 1 }));
  const kept = set.where({ kind: 'compare', terms, relation: '==', bound: 2 }, meter());
  expect(kept.count).toBe(2n ** 19_998n);
  expect(kept.pick(0, meter()).at(-1)).toBe(1);
});
