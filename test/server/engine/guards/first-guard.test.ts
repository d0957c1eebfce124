import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparePlace, conditionSize } from '../../../../language/model/condition.js';
import { printCondition } from '../../../../language/printing/print.js';
import { factored } from '../../../../server/engine/guards/factoring.js';
import { firstGuard } from '../../../../server/engine/guards/first-guard.js';
import { negation } from '../../../../server/engine/guards/formula.js';
import { hash } from '../../../../server/engine/sets/hash.js';
import { netOf } from '../../../support/models.js';
import { seeded } from '../../../support/random-net.js';
import { evaluate } from '../../../support/reference.js';
import { findGuard, meter, problemOf, randomSets, splitBy } from './problems.js';

function expectExact(guard, { sound, critical }) {
  expect(sound.filter((marking) => !evaluate(guard, marking))).toEqual([]);
  expect(critical.filter((marking) => evaluate(guard, marking))).toEqual([]);
}

function readBack(guard, net) {
  const places = net.places.map(({ name }) => name).join();
  return netOf(`place ${places} controllable t: -> guard ${printCondition(guard, net)}`).transitions[0].guard;
}

test('the first guard is exact, and the same however the sets are stored', () => {
  fc.assert(
    fc.property(randomSets(6, 5, 120), (sets) => {
      const { condition } = firstGuard(problemOf(sets, sets.order), meter());
      expectExact(condition, sets);
      expect(firstGuard(problemOf(sets), meter()).condition).toEqual(condition);
    }),
    seeded(150),
  );
}, 60_000);

test('sets without any pattern get a long guard, which reads back', () => {
  const sets = splitBy(11, 1, (marking) => hash(parseInt(marking.join(''), 2), 0, 0) % 2 === 0);
  const problem = problemOf(sets);
  const { condition, paperTooLong } = findGuard(problem);
  expect(conditionSize(condition)).toBeGreaterThan(600);
  expect(paperTooLong).toBe(true);
  expectExact(readBack(condition, problem.net), sets);
}, 60_000);

const net = netOf('place p[0..239] controllable t: ->');
const factors = net.places.map((_, place) => comparePlace(place, '>=', 1));

test('factoring finds a product of sums', () => {
  const products = [0, 1].flatMap((first) => [2, 3, 4].map((second) => [first, second]));
  expect(conditionSize(factored([...products, [5]], factors, meter()))).toBe(6);
});

test('factoring nests no deeper than a file may', () => {
  // Term n has the first n even factors and one odd one, so that each would go inside the last.
  const products = Array.from({ length: 120 }, (_, n) => [...Array.from({ length: n }, (_, k) => 2 * k), 2 * n + 1]);
  const guard = factored(products, factors, meter());
  for (const form of [guard, negation(guard)]) expect(conditionSize(readBack(form, net))).toBe(conditionSize(guard));
}, 60_000);
