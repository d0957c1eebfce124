import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { conditionSize } from '../../../../language/model/condition.js';
import { markingNotation } from '../../../../language/model/notation.js';
import { printCondition } from '../../../../language/printing/print.js';
import { explainPaper, MAX_SHOWN } from '../../../../server/engine/guards/explanation.js';
import { modelText } from '../../../support/models.js';
import { seeded } from '../../../support/random-net.js';
import { findGuard, meter, problemIn, problemOf, randomSets, splitBy } from './problems.js';

/** The explanation in the paper's notation. A table row shows its ticks, and a star when chosen. */
function explained(problem) {
  const { critical, sound, forbidding, enabling, choice, guard } = explainPaper(problem, meter());
  const words = (markings) => markings.map((marking) => markingNotation(problem.net, marking));
  const form = ({ overStates, separating, minimal, table, chosen, guard, obstacle }) => ({
    all: words(overStates),
    separating: words(separating),
    minimal: words(minimal.shown),
    table: table.map((row) => row.covers.map((tick) => (tick ? 'x' : '.')).join('') + (row.chosen ? '*' : '')),
    chosen: words(chosen.shown),
    guard: guard && printCondition(guard, problem.net),
    obstacle: obstacle && markingNotation(problem.net, obstacle),
  });
  expect(findGuard(problem, 'paper').condition).toEqual(guard);
  return {
    critical: words(critical.shown),
    sound: words(sound.shown),
    forbidding: form(forbidding),
    enabling: form(enabling),
    choice,
    guard: printCondition(guard, problem.net),
  };
}

test('section 6: C1 to C4, Table 1 and the dual', () => {
  const steps = explained(
    problemIn(
      `place P1 = 1, P2  spec place P3 = 1, P4  place P5 = 1, P6
       controllable t1: P1 -> P2  uncontrollable t2: P2 + P3 -> P1 + P4
       controllable t3: P5 + P4 -> P6 + P4  uncontrollable t4: P6 + P4 -> P5 + P3`,
      't1',
    ),
  );
  expect(steps).toMatchObject({
    critical: ['P1 P4 P5', 'P1 P4 P6'],
    sound: ['P1 P3 P5'],
    forbidding: {
      separating: ['P4', 'P6', 'P1 P4', 'P1 P6', 'P4 P5', 'P4 P6', 'P1 P4 P5', 'P1 P4 P6'],
      minimal: ['P4', 'P6'],
      table: ['xx*', '.x'],
      chosen: ['P4'],
    },
    enabling: { minimal: ['P3'], chosen: ['P3'], guard: 'P3 >= 1' },
    guard: 'not (P4 >= 1)',
  });
  expect([steps.forbidding.all.length, steps.enabling.all.length]).toEqual([11, 7]);
});

test('section 7.2: the sets and Table 2', () => {
  expect(explained(problemIn(modelText('buffer'), 't1'))).toMatchObject({
    critical: ['P1 P4^2 P5', 'P1 P4^2 P6'],
    sound: ['P1 P3^2 P5', 'P1 P3 P4 P5', 'P1 P3^2 P6', 'P1 P3 P4 P6'],
    forbidding: {
      separating: ['P4^2', 'P1 P4^2', 'P4^2 P5', 'P4^2 P6', 'P1 P4^2 P5', 'P1 P4^2 P6'],
      minimal: ['P4^2'],
      table: ['xx*'],
      chosen: ['P4^2'],
    },
    guard: 'not (P4 >= 2)',
  });
});

describe('Remark 3', () => {
  test('the dual serves when a sound marking covers a critical one', () => {
    expect(explained(problemOf({ critical: [[1]], sound: [[2]] }))).toMatchObject({
      forbidding: { minimal: [], obstacle: 'A', guard: undefined },
      choice: 'enabling',
      guard: 'A >= 2',
    });
  });

  test('upper bounds serve when the dual fails too', () => {
    const problem = problemOf({ critical: [[1]], sound: [[0], [2]] });
    expect(explained(problem)).toMatchObject({ choice: 'upper-bounds', guard: 'not (A >= 1 and A <= 1)' });
    expect(findGuard(problem, 'paper').paperUsesUpperBounds).toBe(true);
  });
});

test('the minimal over-states are those that listing them all leaves', () => {
  const isUnder = (a) => (b) => a.every((tokens, place) => tokens <= b[place]);
  const sets = randomSets(4, 3, 10).filter(({ critical, sound }) => critical.length > 0 && sound.length > 0);
  fc.assert(
    fc.property(sets, ({ critical, sound, order }) => {
      const separating = splitBy(order.length, 3, (v) => critical.some(isUnder(v)) && !sound.some(isUnder(v))).sound;
      const minimal = separating.filter((a) => !separating.some((b) => b !== a && isUnder(b)(a)));
      const { forbidding } = explainPaper(problemOf({ critical, sound }, order), meter());
      expect(forbidding.minimal.shown.toSorted()).toEqual(minimal.toSorted());
    }),
    seeded(300),
  );
});

test('the explanation of large sets is cut, and keeps its counts', () => {
  const problem = problemIn(modelText('transfer-line-10'), 'M0_start');
  const { critical, choice, guard, ...forms } = explainPaper(problem, meter());
  expect(critical.count).toBe(problem.critical.count);
  expect(critical.shown).toHaveLength(MAX_SHOWN);
  expect(forms[choice]).toMatchObject({ exhaustive: false, overStates: undefined, guard });
  expect(conditionSize(guard)).toBe(10);
});
