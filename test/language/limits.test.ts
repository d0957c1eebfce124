import { expect, test } from 'vitest';
import { MAX_NESTING, MAX_PROBLEMS, MAX_TEXT_LENGTH, MAX_WORDS } from '../../language/limits.js';
import { parseNet } from '../../language/parse.js';

const LONG = 50_000;
const chain = (count, item, separator = ' ') =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
const forbid = (condition) => `place A forbid ${condition}`;

test.each([
  ['the deepest guard', () => forbid(nested('A > 0 or A > 1 and not (', 'A > 0', ')', MAX_NESTING)), 'ok'],
  ['the deepest blocks', () => nested('if true {', 'place A', '}', MAX_NESTING), 'ok'],
  [
    'the deepest ranges',
    () => forbid(nested('false or not -sum(i in 1..', '1', ': 1)', MAX_NESTING / 2)),
    'expected-condition',
  ],
  ['one bracket more', () => forbid(nested('(', 'A > 0', ')', MAX_NESTING + 1)), 'nesting-too-deep'],
  ['very deep brackets', () => forbid(nested('(', 'A > 0', ')', LONG)), 'nesting-too-deep'],
  ['very deep indices', () => forbid('A['.repeat(LONG)), 'nesting-too-deep'],
  ['blocks among stray brackets', () => 'if true { ) '.repeat(LONG), 'nesting-too-deep'],
  ['brackets left open in many statements', () => 'forbid (true\n'.repeat(1000), 'syntax'],
  ['many nots', () => forbid(`${'not '.repeat(LONG)}A > 0`), 'ok'],
  ['many signs', () => forbid(`${'- '.repeat(LONG)}A > 0`), 'ok'],
  ['nots and signs in turn', () => forbid(`${'not - '.repeat(LONG)}A > 0`), 'syntax'],
  ['a long sum', () => forbid(`${chain(20_000, () => 'A', '+')} > 0`), 'ok'],
  ['a long conjunction', () => forbid(chain(10_000, (n) => `A > ${n}`, ' and ')), 'ok'],
  ['a long chain of definitions', () => `${chain(5000, (n) => `define d${n} = d${n + 1}`)} define d5000 = true`, 'ok'],
  [
    'definitions that double',
    () => `place A define d0 = A ${chain(60, (n) => `define d${n + 1} = d${n} + d${n}`)}`,
    'expansion-too-large',
  ],
  [
    'definitions that nest',
    () => `place A define d0 = A ${chain(400, (n) => `define d${n + 1} = not (A and d${n})`)}`,
    'nesting-too-deep',
  ],
  [
    'units that double',
    () => `module M0 {} ${chain(60, (n) => `module M${n + 1} { unit a = M${n}, b = M${n} }`)} unit u = M60`,
    'expansion-too-large',
  ],
  ['a huge family of units', () => 'module M {} unit u[1..1000000000] = M', 'expansion-too-large'],
  [
    'units too deep',
    () => `module M0 {} ${chain(3000, (n) => `module M${n + 1} { unit a = M${n} }`)} unit u = M3000`,
    'nesting-too-deep',
  ],
  [
    'a long cycle of modules',
    () => chain(3000, (n) => `module M${n} { unit a = M${(n + 1) % 3000} }`),
    'cyclic-module',
  ],
  ['very many dots', () => forbid(chain(LONG, () => 'A', '.')), 'nesting-too-deep'],
  ['a part for very many', () => `place A for i in 1..3000 { controllable t[i] on t: when A }`, 'expansion-too-large'],
  ['many stray words', () => 'place A ) '.repeat(LONG), 'syntax'],
  ['a long chain of constants', () => `${chain(20_000, (n) => `const c${n} = c${n + 1}`)} const c20000 = 1`, 'ok'],
  [
    'a long cycle of constants',
    () => `${chain(20_000, (n) => `const c${n} = c${n + 1}`)} const c20000 = c0`,
    'cyclic-constant',
  ],
  ['many branches', () => chain(20_000, () => 'if false {}', ' else '), 'ok'],
  ['many comments', () => `${'// x\n'.repeat(200_000)}place A`, 'ok'],
  ['many variables', () => `for ${chain(20_000, (n) => `v${n} in 1..1`, ',')} {}`, 'input-too-large'],
  ['many indices', () => `place A[1..100000, ${chain(5000, () => '1', ',')}]`, 'input-too-large'],
  ['one fault in every round', () => 'for i in 1..150000 { place A[i] = -1 }', 'negative-count'],
  ['a long name', () => `place ${'x'.repeat(1001)}`, 'input-too-large'],
  ['one huge word', () => '名'.repeat(MAX_TEXT_LENGTH), 'input-too-large'],
  ['one huge run of symbols', () => '😀'.repeat(MAX_TEXT_LENGTH / 2), 'syntax'],
  ['a long file', () => ' '.repeat(MAX_TEXT_LENGTH + 1), 'input-too-large'],
  ['too many words', () => ','.repeat(MAX_WORDS + 1), 'input-too-large'],
])('%s', (_, text, outcome) => {
  expect(parseNet(text()).problems[0]?.code ?? 'ok').toBe(outcome);
});

test.each(['place ,\n', 'forbid unknown > 0\n'])('a flood of errors is cut short: %j', (line) => {
  expect(parseNet(line.repeat(5000)).problems).toHaveLength(MAX_PROBLEMS);
});
