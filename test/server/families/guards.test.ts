import { expect, test } from 'vitest';
import { formatText } from '../../../language/editing/format.js';
import { conditionSize } from '../../../language/model/condition.js';
import { parseNet } from '../../../language/parse.js';
import { printCondition } from '../../../language/printing/print.js';
import { diagnose } from '../../../server/diagnostics/diagnose.js';
import { Analyser } from '../../../server/engine/analyser.js';
import { DEFAULT_OPTIONS } from '../../../server/engine/options.js';
import { familyInputOf } from '../../../server/families/family-input.js';
import { analyse, clausesOf, fixedText, netText } from './support.js';

// A net, values of its constants that the search does not try, and the guards of its statements.
const CASES = [
  ['examples/philosophers', { N: 8 }, 'guard sum(j in 1..N: waiting[j]) < N - 1'],
  [
    'examples/transfer-line',
    { N: 6 },
    'guard machine_busy[1] + tester_busy[1] + queue[1] + tray[1] <= 2',
    'guard tray[i] == 0',
    'guard machine_busy[i + 1] + tester_busy[i + 1] + queue[i + 1] + tray[i + 1] <= 2; guard[N]: true',
  ],
  ['power', { N: 9, LIMIT: 5 }, 'guard sum(j in 1..N: loading[j] + heating[j]) < LIMIT'],
  [
    'test/models/serial',
    { N: 6, WIDTH: 3, CAP: 5 },
    'guard busy[1] + buffer[1] < CAP',
    'guard busy[i] + buffer[i] < CAP',
  ],
  ['track', { N: 12 }, 'guard standing[(i + 2) mod N] + rolling[(i + 2) mod N] == 0'],
  [
    'readers',
    { READERS: 6, WRITERS: 5 },
    'guard sum(j in 1..WRITERS: writing[j]) == 0',
    'guard sum(j in 1..READERS: admitted[j] + reading[j]) + sum(j in 1..WRITERS: writing[j]) == 0',
  ],
  [
    'crossbar',
    { ROWS: 2, COLUMNS: 7, PER_ROW: 4 },
    'guard sum(j in 1..ROWS: closed[j, c]) == 0 and sum(j in 1..COLUMNS: closed[r, j]) < PER_ROW',
  ],
  [
    'coincidence',
    { N: 5, LANES: 3 },
    'guard sum(j in 1..N, k in 1..LANES: busy[j, k]) <= 2 and sum(j in 1..LANES: busy[i, j]) + buffer[i] <= 1',
  ],
  [
    'row-of-robots',
    { N: 9 },
    'guard leaving[i - 1] + leaving[i + 1] + out[i - 1] + out[i + 1] == 0; guard[1]: leaving[2] + out[2] == 0; guard[N]: leaving[N - 1] + out[N - 1] == 0',
  ],
  [
    'ring-of-robots',
    { N: 14, GAP: 4 },
    'guard sum(j in 1..GAP: out[(i + j - 1) mod N + 1] + out[(i - j - 1) mod N + 1]) == 0',
  ],
  [
    'grid',
    { H: 5, W: 2 },
    'guard (y == 1 or lit[y - 1, x] == 0) and (x == 1 or lit[y, x - 1] == 0) and (y == H or lit[y + 1, x] == 0) and (x == W or lit[y, x + 1] == 0)',
  ],
  [
    'tree',
    { N: 10 },
    'guard shut[i / 2] == 0; guard[1]: true',
    'guard (2*i > N or open[2*i] == 0) and (2*i + 1 > N or open[2*i + 1] == 0)',
  ],
  [
    'zones',
    { Z: 2, K: 5, PER_ZONE: 4, TOTAL: 6 },
    'guard sum(j in 1..K: loading[z, j] + heating[z, j]) < PER_ZONE and sum(j in 1..Z, m in 1..K: loading[j, m] + heating[j, m]) < TOTAL',
  ],
  [
    'lines',
    { L: 3, S: 5, CAP: 1, OUT: 2 },
    'guard buf[l, 1] < CAP',
    'guard (s == S or buf[l, s] < CAP) and (s != S or sum(j in 1..L: busy[j, s]) + store < OUT)',
  ],
  ['priority', { N: 8 }, 'guard sum(j in i + 1..N: calling[j]) == 0'],
  ['others', { N: 6, SLOTS: 3, BUSY: 7 }, 'guard sum(j in 1..i - 1: parked[j]) + sum(j in i + 1..N: parked[j]) < BUSY'],
  ['majority', { N: 10 }, 'guard sum(j in 1..N: draining[j] + down[j]) < N / 2'],
  ['graded', { N: 7, LIMIT: 15 }, 'guard sum(j in 1..N: j*on[j]) <= LIMIT - i'],
  [
    'loads',
    { PRESS_KW: 7, PUMP_KW: 4, SUPPLY_KW: 23 },
    'guard sum(j in 1..PRESSES: PRESS_KW*press_on[j]) + sum(j in 1..PUMPS: PUMP_KW*pump_on[j]) <= SUPPLY_KW - PRESS_KW',
    'guard sum(j in 1..PRESSES: PRESS_KW*press_on[j]) + sum(j in 1..PUMPS: PUMP_KW*pump_on[j]) <= SUPPLY_KW - PUMP_KW',
  ],
  ['tanks', { N: 4, SPARE: 3 }, 'guard level[i] < SPARE + i'],
  ['first-bin', { N: 5, CAP: 3, FIRST_CAP: 6 }, 'guard bin[i] < CAP; guard[1]: bin[1] < FIRST_CAP'],
  ['bypass', { N: 6, FREE: 5 }, 'guard sum(j in 1..N: running[j]) < FREE or cooler[i] >= 1'],
  ['broadcast', { N: 5, CAP: 4 }, 'guard all(j in 1..N: j == i or queue[j] < CAP)'],
  ['standby', { N: 7 }, ...Array(2).fill('guard any(j in 1..N: j != i and dry[j] + isolated[j] == 0)')],
  [
    'alternate',
    { N: 9 },
    'guard (i mod 2 == 1 or even_crane_away == 0) and (i mod 2 == 0 or odd_crane_away == 0)',
    'guard sum(j in 0..(N - 1) / 2: lifting[2*j + 1]) == 0',
    'guard sum(j in 0..(N - 2) / 2: lifting[2*j + 2]) == 0',
  ],
  ['unit-ovens', { N: 8, LIMIT: 5 }, 'guard sum(j in 1..N: oven[j].loading + oven[j].heating) < LIMIT'],
  ['unit-line', {}, 'guard not halted and output < capacity'],
  ['unit-racks', { BIG: 8 }, 'guard sum(j in 1..slots: charging[j]) < chargers'],
  [
    'unit-ring',
    { N: 9 },
    'guard arm[i].swing: arm[(i - 1) mod N].leaving + arm[(i + 1) mod N].leaving + arm[(i - 1) mod N].out + arm[(i + 1) mod N].out == 0',
  ],
  [
    'unit-row',
    { N: 8 },
    'guard cell[number - 1].busy + cell[number + 1].busy == 0; guard cell[1].start: cell[2].busy == 0; guard cell[N].start: cell[N - 1].busy == 0',
  ],
];

test.each(CASES)('%s has one guard a statement, which stays exact at %o', (name, constants, ...clauses) => {
  const analysis = analyse(netText(name));
  expect(clausesOf(analysis)).toEqual(clauses);
  const text = fixedText(analysis);
  expect(formatText(text)).toBe(text);
  for (const values of [{}, constants]) {
    const parsed = parseNet(text, { constants: values });
    const answer = new Analyser().check(parsed.net, DEFAULT_OPTIONS);
    expect(diagnose({ text, parsed, answer }).filter(({ code }) => code.startsWith('guard-'))).toEqual([]);
    expect(answer).toMatchObject({ status: 'ok', reachable: answer.admissible });
  }
});

test('both engines give the same', () => {
  const [explicit, symbolic] = ['explicit', 'symbolic'].map(
    (engine) => analyse(netText('crossbar'), { engine }).answer,
  );
  expect(symbolic.families).toEqual(explicit.families);
  expect(symbolic.guards.map(({ condition }) => condition)).toEqual(explicit.guards.map(({ condition }) => condition));
});

test('a large net gets the guard of its small variants', () => {
  const analysis = analyse(netText('power'), { constants: { N: 30, LIMIT: 12 } });
  expect(clausesOf(analysis)).toEqual(['guard sum(j in 1..N: loading[j] + heating[j]) < LIMIT']);
  expect(Math.max(...analysis.answer.families[0].alsoExactFor.map(({ N }) => N))).toBeLessThan(8);
});

test('a guard that only the small variants bear out is not given', () => {
  const text = `${netText('power')}\nif N > 20 { forbid sum(i in 1..N: heating[i]) > 2 }`;
  const analysis = analyse(text, { constants: { N: 30, LIMIT: 12 } });
  expect(clausesOf(analysis)).toEqual(['guard sum(j in 1..N: loading[j] + heating[j]) <= 1']);
  expect(analysis.answer.families[0].notExactFor).toContainEqual({ N: 4, LIMIT: 3 });
});

test('without constants there are no variants, and nothing is claimed of any', () => {
  const analysis = analyse(
    netText('power')
      .replace(/const .*/, '')
      .replace(/\bN\b/g, '4')
      .replace(/LIMIT/g, '2'),
  );
  expect(clausesOf(analysis)).toEqual(['guard sum(j in 1..4: loading[j] + heating[j]) <= 1']);
  expect(analysis.answer.families[0]).toMatchObject({ alsoExactFor: [], notExactFor: [] });
});

test('the variable of a sum takes no name that is in use', () => {
  const text = netText('power').replaceAll(/\bi\b/g, 'j').replace('place ', 'place k, ');
  expect(clausesOf(analyse(text))).toEqual(['guard sum(m in 1..N: loading[m] + heating[m]) < LIMIT']);
});

test('siblings without one guard have one shape', () => {
  const text = `
    place idle[1..6] = 1, busy[1..6], buffer[1..6], room[1..6] = 9
    for i in 1..6 {
      controllable start[i]: idle[i] -> busy[i]
      uncontrollable finish[i]: busy[i] + room[i] -> idle[i] + buffer[i]
      controllable take[i]: buffer[i] -> room[i]
      forbid buffer[i] > 1 + (i*i*i) mod 7 mod 4 + i / 4
    }`;
  const { parsed, answer } = analyse(text);
  const shapes = answer.guards.map(({ condition }) => printCondition(condition, parsed.net).replace(/\d+/g, '#'));
  expect(new Set(shapes).size).toBe(1);
  expect(answer.guards.map(({ condition }) => conditionSize(condition))).toEqual(Array(6).fill(1));
});

test('a net without families is not searched', () => {
  expect(familyInputOf(parseNet(netText('examples/two-machines')))).toBeUndefined();
});
