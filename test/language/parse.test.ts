import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseCondition, parseNet } from '../../language/parse.js';
import { printCondition, printNet } from '../../language/printing/print.js';

const oneLine = (net) => printNet(net).replace(/\s+/g, ' ').trim();

function check(text, writtenOut = text, constants = {}) {
  const { net, problems } = parseNet(text, { constants });
  expect(problems).toEqual([]);
  expect(oneLine(net)).toBe(writtenOut);
}

test.each([
  ['const W = 2 place A, B controllable t: A + W*A + 0*B -> (W + 1)*B', 'place A, B controllable t: 3*A -> 3*B'],
  ['place A = 1 + 2 * 3 - 4 - 1, B = -2 * -3, C = 20 / 3 * 3', 'place A = 2, B = 6, C = 18'],
  ['place A = -1 mod 5, B = 7 mod 5, C = -(-7 / 2)', 'place A = 4, B = 2, C = 4'],
  [
    'place A forbid A > 0 or A > 1 and not A + 1 > 3 and A > 3',
    'place A forbid A > 0 or A > 1 and not (A > 2) and A > 3',
  ],
  ['place A, B forbid 3 > A forbid 2 * (A - B) >= -A + 1', 'place A, B forbid A < 3 forbid 3*A >= 2*B + 1'],
  ['place A forbid A - A < 1 goal not true or A > A', 'place A forbid true goal false'],
  ['controllable a: -> controllable b: -> live b, a, b', 'controllable a: -> controllable b: -> live b, a'],
  ['spec place A[1..2, 0..1] = 1', 'spec place A[1, 0] = 1, A[1, 1] = 1, A[2, 0] = 1, A[2, 1] = 1'],
  ['for i in 1..2, j in i..2 { place A[i, j] = i * j }', 'place A[1, 1] = 1, A[1, 2] = 2, A[2, 2] = 4'],
  ['for i in 1..3 { if i == 1 { place A } else if i == 2 { place B } else { place C } }', 'place A, B, C'],
  ['place A[1..2] forbid sum(i in 1..2: i * A[i]) > 2', 'place A[1], A[2] forbid A[1] + 2*A[2] > 2'],
  ['place A[1..2] goal all(i in 1..2: A[i] > 0)', 'place A[1], A[2] goal A[1] > 0 and A[2] > 0'],
  ['goal all(i in 1..0: false) forbid any(i in 1..0: true)', 'forbid false goal true'],
  [
    'place A for i in 1..3 { controllable t[i]: A -> guard A > i guard[2]: A < i guard[3]: true } live t',
    'place A controllable t[1]: A -> guard A > 1 controllable t[2]: A -> guard A < 2 controllable t[3]: A -> live t[1], t[2], t[3]',
  ],
  ['controllable t: -> for i in 1..1 { place A[i] }', 'place A[1] controllable t: ->'],
  ['controllable t: -> if -1 < 0 { place A }', 'place A controllable t: ->'],
  ['place for controllable t: -> for for i in 1..1 { place A }', 'place for, A controllable t: -> for'],
  ['place if controllable t: -> if if true { place A }', 'place if, A controllable t: -> if'],
  ['place if controllable t: -> if for i in 1..1 { place A }', 'place if, A controllable t: -> if'],
  ['for in in 1..1 { place mod = in mod 2 }', 'place mod = 1'],
])('means: %s', check);

test.each(['for', 'in', 'if', 'else', 'sum', 'all', 'any', 'mod', 'deadlock'])('%s is a plain name', (w) => {
  check(
    `net ${w} place ${w} controllable ${w}: ${w} -> ${w} when ${w} > 1 guard ${w} < 3 forbid ${w}: ${w} > 4 live ${w}`,
  );
  check(`place ${w}, A controllable t: A + ${w} -> ${w} + A controllable u: -> ${w}`);
  check(
    `const ${w} = 2 place A = ${w} controllable t: -> ${w}*A goal ${w} - 1 < A`,
    'place A = 2 controllable t: -> 2*A goal A > 1',
  );
});

test('an override reaches the constants that depend on it', () => {
  check('const M = 2 * N, N = 1 place A[1..N] = M', 'place A[1] = 4, A[2] = 4', { N: 2 });
});

test('the source map locates every part', () => {
  const text = `net N place A, B[1..2] controllable t: A + 2*B[1] -> A when A > 0 guard A + A > B[2]
    forbid big: A > 3 live t`;
  const { source } = parseNet(text);
  const written = JSON.parse(JSON.stringify(source, (_, it) => (it?.end ? text.slice(it.start, it.end) : it)));
  expect(written).toMatchObject({
    name: 'N',
    places: [
      { name: 'A', statement: 'place A, B[1..2]' },
      { references: ['B[1]'] },
      { name: 'B', references: ['B[2]'] },
    ],
    transitions: [
      {
        name: 't',
        keyword: 'controllable',
        inputs: ['A', '2*B[1]'],
        outputs: ['A'],
        when: 'A > 0',
        guard: {
          clause: 'guard A + A > B[2]',
          condition: 'A + A > B[2]',
          mentions: [{ place: 0 }, { place: 0 }, { place: 2, span: 'B[2]' }],
        },
        references: ['t'],
        guardOffset: text.indexOf('\n'),
      },
    ],
    forbids: [{ statement: 'forbid big: A > 3', label: 'big', condition: 'A > 3' }],
    live: ['t'],
  });
});

test.each([
  ['sum(i in 1..N: A[i]) > N', 'A[1] + A[2] > 2'],
  ['initial or B < 1', 'initial or B < 1'],
  ['B > C', 'unknown-name at 4'],
  ['A[3] > 0', 'index-out-of-range at 0'],
  ['B + 1', 'expected-condition at 0'],
  ['B > )', 'syntax at 4'],
  ['B > 0 place C', 'syntax at 0'],
  ['', 'syntax at 0'],
])('condition: %s', (text, expected) => {
  const parsed = parseNet('const N = 2 place A[1..N], B');
  const { condition, problems } = parseCondition(text, parsed);
  const outcome = condition
    ? printCondition(condition, parsed.net)
    : `${problems[0].code} at ${problems[0].span.start}`;
  expect(outcome).toBe(expected);
});

test('the TextMate grammar knows comments, quoted names and paths', () => {
  const { patterns } = JSON.parse(readFileSync('syntaxes/pn.tmLanguage.json', 'utf8'));
  expect(patterns).toContainEqual({ include: '#comments' });
  expect(patterns).toContainEqual(expect.objectContaining({ begin: '`', end: '`' }));
  expect(patterns).toContainEqual(expect.objectContaining({ begin: '"', end: '"' }));
});

test.each(Object.entries(JSON.parse(readFileSync('snippets/pn.json', 'utf8'))))('snippet: %s', (_, { body }) => {
  const defaults = { 0: '' };
  const text = [body]
    .flat()
    .join('\n')
    .replace(/\$\{(\d):([^}]*)\}|\$\{?(\d)\}?/g, (_, stop, value, repeat) =>
      stop ? (defaults[stop] = value) : defaults[repeat],
    );
  expect(parseNet(text).problems.filter(({ code }) => code !== 'unknown-name')).toEqual([]);
});
