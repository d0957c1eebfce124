import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conditionSize } from '../../../../language/model/condition.js';
import { printCondition } from '../../../../language/printing/print.js';
import { Analyser } from '../../../../server/engine/analyser.js';
import { GuardFinder } from '../../../../server/engine/guards/guard-finder.js';
import { DEFAULT_OPTIONS } from '../../../../server/engine/options.js';
import { expectedRows, modelNet, modelText } from '../../../support/models.js';
import { seeded } from '../../../support/random-net.js';
import { evaluate } from '../../../support/reference.js';
import { findGuard, meter, problemIn, problemOf, randomSets, splitBy } from './problems.js';

const SLOW = { timeout: 120_000 };

test('guards are exact, no larger than the paper gives, and the same however the sets are stored', SLOW, () => {
  fc.assert(
    fc.property(randomSets(5, 3, 24), (sets) => {
      const found = findGuard(problemOf(sets, sets.order));
      for (const guard of [found.condition, found.paper, found.plainer ?? found.condition]) {
        expect(sets.sound.filter((marking) => !evaluate(guard, marking))).toEqual([]);
        expect(sets.critical.filter((marking) => evaluate(guard, marking))).toEqual([]);
      }
      expect(conditionSize(found.condition)).toBeLessThanOrEqual(conditionSize(found.paper));
      expect(findGuard(problemOf(sets))).toEqual(found);
      expect(found.paperUsesUpperBounds).toBe(findGuard(problemOf(sets), 'paper').paperUsesUpperBounds);
    }),
    seeded(40),
  );
});

/** The size of the smallest formula over comparisons with weights up to 4, by building every truth table. */
function smallestByBruteForce({ critical, sound }, limit) {
  const markings = [...sound, ...critical];
  const full = 2 ** markings.length - 1;
  const tableOf = (test) => markings.reduce((bits, marking, row) => bits | (test(marking) << row), 0);
  const bySize = Array.from({ length: Math.max(limit, markings[0].length) + 1 }, () => new Set());
  bySize[0] = new Set([0, full]);
  for (const shifted of splitBy(markings[0].length, 8, () => true).sound) {
    const sum = (marking) => marking.reduce((total, tokens, place) => total + tokens * (shifted[place] - 4), 0);
    const tables = markings
      .map(sum)
      .flatMap((bound) => [tableOf((m) => sum(m) >= bound), tableOf((m) => sum(m) === bound)]);
    for (const table of tables) bySize[shifted.filter((weight) => weight !== 4).length].add(table).add(full - table);
  }
  for (let size = 0; size <= limit; size++) {
    for (let left = 1; left <= size / 2; left++) {
      for (const a of bySize[left]) for (const b of bySize[size - left]) bySize[size].add(a & b).add(a | b);
    }
    if (bySize[size].has(2 ** sound.length - 1)) return size;
  }
  return Infinity;
}

test('claims of minimality agree with brute force', SLOW, () => {
  const claimedSizes = new Set();
  fc.assert(
    fc.property(randomSets(4, 2, 10), (sets) => {
      const { condition, minimalAmong } = findGuard(problemOf(sets));
      if (minimalAmong === undefined) return;
      const size = conditionSize(condition);
      claimedSizes.add(size);
      expect(smallestByBruteForce(sets, size - 1)).toBeGreaterThanOrEqual(size);
    }),
    seeded(200),
  );
  expect([...claimedSizes]).toEqual(expect.arrayContaining([0, 1, 2, 3]));
});

test('no claim is made for a guard that the bound does not reach', () => {
  const parity = splitBy(1, 7, ([a]) => a % 2 === 0);
  expect(findGuard(problemOf(parity)).minimalAmong).toBeUndefined();
});

describe('reads as a person would write it', () => {
  test.each([
    ['A < 2', 2, 3, ([a]) => a < 2],
    ['B == 0', 2, 3, ([, b]) => b === 0],
    ['A != 2', 1, 4, ([a]) => a !== 2],
    ['A == B', 2, 3, ([a, b]) => a === b],
    ['A < B', 2, 3, ([a, b]) => a < b],
    ['A + 2*B <= 4', 2, 5, ([a, b]) => a + 2 * b <= 4],
    ['A + B + C + D <= 2', 4, 1, ([a, b, c, d]) => a + b + c + d <= 2],
    ['A >= 1 and (B >= 1 or C >= 1)', 3, 1, ([a, b, c]) => a && (b || c)],
    ['D == 0 or A + B + C >= 4', 4, 3, ([a, b, c, d]) => d === 0 || a + b + c >= 4],
  ])('%s', (expected, places, most, isSound) => {
    const problem = problemOf(splitBy(places, most, isSound));
    const text = printCondition(findGuard(problem).condition, problem.net);
    expect(text).toBe(expected);
  });

  test('busy places come before their idle complements', () => {
    const problem = problemIn(modelText('transfer-line-1'), 'M0_start');
    expect(printCondition(findGuard(problem).condition, problem.net)).toBe('M1_busy + TU1_busy + A1 + B1 <= 2');
  });

  test('a plainer guard is offered where it is a little longer', () => {
    const problem = problemOf(splitBy(3, 1, ([a, b, c]) => a || (b && c)));
    const { condition, plainer } = findGuard(problem);
    expect(printCondition(condition, problem.net)).toBe('A >= 1 or B >= 1 and C >= 1');
    expect(printCondition(plainer, problem.net)).toBe('(A >= 1 or B >= 1) and (A >= 1 or C >= 1)');
  });

  test('a conjunction of clauses wins a tie', () => {
    const isKnown = ([a, , c]) => !(a && !c);
    const { sound, critical } = splitBy(3, 1, ([a, b, c]) => a || (b && c));
    const problem = problemOf({ sound: sound.filter(isKnown), critical: critical.filter(isKnown) });
    expect(printCondition(findGuard(problem).condition, problem.net)).toBe('C >= 1 and (A >= 1 or B >= 1)');
  });

  test("the paper's example keeps the paper's place", () => {
    const problem = problemIn(modelText('buffer'), 't1');
    expect(printCondition(findGuard(problem).condition, problem.net)).toBe('P4 < 2');
  });
});

describe('where cubes are too many', () => {
  const machines = (count, forbids) => `
    place idle[1..${count}] = 1, warm[1..${count}], busy[1..${count}]
    for i in 1..${count} {
      controllable start[i]: idle[i] -> warm[i]
      uncontrollable work[i]: warm[i] -> busy[i]
      uncontrollable stop[i]: busy[i] -> idle[i]
    }
    ${forbids}`;

  test.each([
    ['at most 10 of 20', machines(20, 'forbid sum(i in 1..20: busy[i]) > 10'), 19],
    [
      'at most 4 of each 9',
      machines(17, 'forbid sum(i in 1..9: busy[i]) > 4  forbid busy[1] + sum(i in 10..17: busy[i]) > 4'),
      16,
    ],
  ])('%s', SLOW, (_, text, size) => {
    const found = findGuard(problemIn(text, 'start[1]'));
    expect(found.paperTooLong).toBe(true);
    expect(conditionSize(found.condition)).toBe(size);
  });

  test('a long guard of the paper gives way to inequalities', SLOW, () => {
    const text = machines(14, 'forbid sum(i in 1..7: busy[i]) > 3 and sum(i in 8..14: busy[i]) > 3');
    expect(conditionSize(findGuard(problemIn(text, 'start[1]')).condition)).toBeLessThanOrEqual(20);
  });
});

test('a forbid gives a guard whose weights the search would not try', () => {
  const problem = problemIn(
    `place A, B  controllable a: -> A  controllable b: -> B  uncontrollable c: A ->  uncontrollable d: B ->
     forbid 11*A + 13*B > 180`,
    'a',
  );
  const unaided = { ...problem, suggestion: undefined };
  expect(conditionSize(findGuard(unaided).condition)).toBeGreaterThan(2);
  expect(conditionSize(findGuard(problem).condition)).toBe(2);
});

test('only other sets, or other options, are searched again', () => {
  const finder = new GuardFinder();
  const isSearched = (text, options) => {
    const problem = problemIn(text, 't1');
    const before = finder.minimisations;
    finder.find(problem, { method: 'best', effort: 1, ...options }, meter());
    return finder.minimisations > before;
  };
  const text = modelText('buffer');
  expect(isSearched(text)).toBe(true);
  expect(isSearched(text, { method: 'paper' })).toBe(false);
  expect(isSearched(text.replaceAll('P4', 'stock'))).toBe(false);
  expect(isSearched(`${text} forbid P4 > 7`)).toBe(false);
  expect(isSearched(text.replace('uncontrollable t4', 'controllable t4'))).toBe(false);
  expect(isSearched(text.replace('P1 -> P2', 'P1 -> P2 guard P3 > 0'))).toBe(false);
  expect(isSearched(text, { effort: 2 })).toBe(true);
  expect(isSearched(text.replace('CAP = 2', 'CAP = 3'))).toBe(true);
});

test.each(expectedRows().filter((row) => row.target_size))('$model is within $target_size mentions', SLOW, (row) => {
  const { guards } = new Analyser().synthesize(modelNet(row.model), DEFAULT_OPTIONS);
  const total = (form) => guards.reduce((size, guard) => size + conditionSize(guard[form]), 0);
  expect(total('condition')).toBeLessThanOrEqual(Number(row.target_size));
  if (row.paper_size) expect(total('paper')).toBe(Number(row.paper_size));
});
