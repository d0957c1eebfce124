import { expect, test } from 'vitest';
import { isLibrary } from '../../language/model/library.js';
import { parseCondition, parseNet, reparse } from '../../language/parse.js';
import { printCondition, printNet } from '../../language/printing/print.js';
import { parseWith } from './support.js';

/** Without the backticks that the names of units get. */
const oneLine = (net) => printNet(net).replace(/\s+/g, ' ').replaceAll('`', '').trim();

function check(text, writtenOut = text, files = {}) {
  const { net, problems } = parseWith(text, files);
  expect(problems).toEqual([]);
  expect(oneLine(net)).toBe(writtenOut);
}

test.each([
  ['controllable a, b', 'controllable a: -> controllable b: ->'],
  ['place A uncontrollable a, b: A ->', 'place A uncontrollable a: A -> uncontrollable b: A ->'],
  [
    'place A, B controllable t: A -> B | B -> when A | when B | ->',
    'place A, B controllable t on t: A -> B | B -> when A > 0 | when B > 0 | ->',
  ],
  [
    'place A, B on t, u, t: B -> controllable t: A -> controllable u',
    'place A, B controllable t: A -> on t: B -> controllable u on u: B ->',
  ],
  ['spec place S controllable t spec on t: S -> | -> S', 'spec place S controllable t spec on t: S -> | -> S'],
  [
    'place A controllable t forbid t when A forbid t unless A < 2',
    'place A controllable t spec on t: when not (A > 0) spec on t: when A < 2',
  ],
  [
    'place A for i in 1..2 { controllable t[i] } on t: -> A',
    'place A controllable t[1] on t[1]: -> A controllable t[2] on t[2]: -> A',
  ],
  ['place A controllable t: A -> | -> A guard A', 'place A controllable t guard A > 0 on t: A -> | -> A'],
])('parts: %s', check);

test.each([
  ['A and not (B)', 'A > 0 and not (B > 0)'],
  ['A or B implies C', 'not (A > 0 or B > 0) or C > 0'],
  ['A implies B implies C', 'not (A > 0) or not (B > 0) or C > 0'],
  ['not A implies B and C', 'A > 0 or B > 0 and C > 0'],
  ['load > 2 and both', 'A + 2*B > 2 and A > 0 and B > 0'],
  ['alias and alias < 3', 'C > 0 and C < 3'],
  ['all(i in 1..two: i == two or over[i + 1])', 'A > 2'],
])('a condition: %s', (condition, printed) => {
  const text = `place A, B, C define both = A and B define load = A + two*B define two = 2 define alias = C
    for i in 1..two { define over[i] = A > i }`;
  const parsed = parseNet(`forbid ${condition} ${text}`);
  expect(printCondition(parsed.net.forbids[0].condition, parsed.net)).toBe(printed);
  expect(parseCondition(condition, parsed).condition).toEqual(parsed.net.forbids[0].condition);
});

test.each([
  [
    'module M(const n, place p, transition t, condition c) { place q = n on t: p -> q when c } place A controllable go unit u = M(1 + 1, A, go, not A)',
    'place A, u.q = 2 controllable go on go: A -> u.q when not (A > 0)',
  ],
  [
    'module M { place p forbid full: p > 1 } unit a = M, b = M()',
    'place a.p, b.p forbid a.full: a.p > 1 forbid b.full: b.p > 1',
  ],
  ['place p, q module M { place p goal p and q } unit u = M', 'place p, q, u.p goal u.p > 0 and q > 0'],
  ['place i module M { for i in 1..1 { place p[i] } } unit u = M', 'place i, u.p[1]'],
  [
    'module In(place p) { controllable t: p -> } module Out { place p unit in = In(p) } unit o[1..2] = Out live o[2].in.t',
    'place o[1].p, o[2].p controllable o[1].in.t: o[1].p -> controllable o[2].in.t: o[2].p -> live o[2].in.t',
  ],
  [
    'module M(condition c) { place p define out = p and c } for i in 1..2 { unit s[i] = M(i == 1 or s[i - 1].out) } goal s[2].out',
    'place s[1].p, s[2].p goal s[2].p > 0 and s[1].p > 0',
  ],
  [
    'module M(place other) { place p goal other } unit a = M(b.p), b = M(a.p)',
    'place a.p, b.p goal b.p > 0 goal a.p > 0',
  ],
  [
    'place A[1..u[2].K] controllable t: u[1].K*A[1] -> module M(const n) { const K = n } for i in 1..2 { unit u[i] = M(i) }',
    'place A[1], A[2] controllable t: A[1] ->',
  ],
  ['module M(condition c) { if c { place p } } unit a = M(true), b = M(false)', 'place a.p'],
  [
    'module A { place p } module B { place q } unit u[1] = A, u[2] = B goal u[2].q',
    'place u[1].p, u[2].q goal u[2].q > 0',
  ],
  ['module sum(const any) { place p = any } unit ü1 = sum(1) goal ü1.p', 'place ü1.p = 1 goal ü1.p > 0'],
])('units: %s', check);

test.each([
  ['the module', 'module M { controllable t guard A > 1 } unit u = M guard u.t: A > 2', 'A > 2'],
  ['a statement in the module', 'guard u.t: A > 2 module M { controllable t guard t: A > 1 } unit u = M', 'A > 2'],
  ['the family', 'controllable t[1] guard A > 1 guard[1]: A > 3 guard t[1]: A > 2', 'A > 2'],
  ['a loop', 'controllable t[1] guard t[1]: A > 2 for i in 1..1 { guard t[i]: A > 1 }', 'A > 2'],
  ['an imported file', 'import "guarded.pn" guard t: A > 2', 'A > 2'],
  ['the module, with true', 'module M { controllable t guard A > 1 } unit u = M guard u.t: true', undefined],
  ['nothing', 'controllable t: A ->\nguard t: A > 2', 'A > 2'],
])('a guard statement overrides %s', (_, text, guard) => {
  const { net } = parseWith(`place A ${text}`, { 'guarded.pn': 'controllable t guard t: A > 1' });
  const [applied] = net.transitions.map((it) => it.guard && printCondition(it.guard, net));
  expect(applied).toBe(guard);
});

const WORDS = ['on', 'unit', 'module', 'define', 'import', 'unless', 'implies', 'condition', 'transition'];

test.each(WORDS)('%s is a plain name', (w) => {
  check(
    `net ${w} place ${w} controllable ${w}: ${w} -> ${w} when ${w} > 1 guard ${w} < 3 forbid ${w}: ${w} > 4 live ${w}`,
  );
  check(`place ${w} controllable t: -> ${w} if (1 > 0) { place A }`, `place ${w}, A controllable t: -> ${w}`);
  check(`place ${w} controllable t: -> ${w} for i in 1..1 { place A }`, `place ${w}, A controllable t: -> ${w}`);
  check(`const ${w} = 2 controllable t: -> if ${w} mod (2) == 0 { place A }`, 'place A controllable t: ->');
  check(`place ${w} controllable ${w}: -> ${w} on ${w}: -> on ${w}: -> ${w}`);
  check(
    `module ${w}(place ${w}) { controllable ${w}: -> ${w} } place ${w} unit ${w} = ${w}(${w}) forbid ${w}.${w} unless ${w} implies ${w}`,
    `place ${w} controllable ${w}.${w}: -> ${w} spec on ${w}.${w}: when not (${w} > 0) or ${w} > 0`,
  );
});

test.each(['on t: ->', 'define d = true', 'unit u = M', 'module N() {}', 'import "empty.pn"', 'guard t: true'])(
  'a statement follows an arrow: %s',
  (statement) => {
    for (const output of ['', 'on', 'if', 'for']) {
      const { net } = parseWith(`module M {} place on, if, for controllable t: -> ${output} ${statement}`, {
        'empty.pn': '',
      });
      expect(net.transitions[0].outputs.map(({ place }) => net.places[place].name).join()).toBe(output);
    }
  },
);

test('imports come once each, in place, relative to the file that has them', () => {
  const files = {
    'lib/a.pn': 'net Other import "b.pn" import "../main.pn" place A = N',
    'lib/b.pn': 'import "a.pn" place B',
  };
  check(
    'net Main const N = 2 place X import "lib/a.pn" import "./lib/b.pn" place Y',
    'net Main place X, B, A = 2, Y',
    files,
  );
});

test.each([
  ['import "gone.pn" unit u = M', {}, "import-unreadable main.pn: Cannot import 'gone.pn': there is no such file."],
  ['import "a.pn"', { 'a.pn': 'import "gone.pn"' }, 'import-unreadable a.pn'],
  ['import "https://example.org/a.pn"', {}, 'import-unreadable main.pn: Cannot import'],
  ['import "\\\\host\\a.pn"', {}, "import-unreadable main.pn: Cannot import '\\\\host\\a.pn': only local"],
  ['import "a.pn"', { 'a.pn': 'place ,' }, 'syntax a.pn'],
  ['place A import "a.pn"', { 'a.pn': 'place A' }, 'duplicate-name a.pn'],
  ['import "a.pn" unit u = M(1), v = M(-1)', { 'a.pn': 'module M(const n) { place p = n }' }, 'negative-count a.pn v'],
  ['import "a.pn" place B[1..150000]', { 'a.pn': 'place A[1..60000]' }, 'expansion-too-large main.pn'],
  [`import "a.pn" //${'-'.repeat(1e7)}`, { 'a.pn': ' '.repeat(1e7) }, 'input-too-large main.pn'],
])('one error across files: case %#', (text, files, expected) => {
  const told = parseWith(text, files).problems.map(
    ({ code, span, message }) => `${[code, span.file ?? 'main.pn', span.unit].join(' ').trim()}: ${message}`,
  );
  expect(told).toEqual([expect.stringContaining(expected)]);
});

test('spans know their file and unit, and names their path', () => {
  const library = 'module M(const n) { place p controllable t: p -> forbid t when p > n }';
  const text = 'import "lib.pn" for i in 2..2 { unit u[i] = M(i + 1) } on u[2].t: -> u[2].p';
  const { net, source } = parseWith(text, { 'lib.pn': library });
  const shown = (span) => [span.file, span.unit, (span.file ? library : text).slice(span.start, span.end)];
  expect(net.transitions[0].path).toEqual([
    { name: 'u', indices: [2] },
    { name: 't', indices: [] },
  ]);
  const [{ name, parts, scopes }] = source.transitions;
  expect([name, ...parts.map(({ statement }) => statement), source.units[0].moduleDeclaration].map(shown)).toEqual([
    ['lib.pn', 'u[2]', 't'],
    ['lib.pn', 'u[2]', 'forbid t when p > n'],
    [undefined, undefined, 'on u[2].t: -> u[2].p'],
    ['lib.pn', undefined, 'M'],
  ]);
  expect(scopes.map(({ numbers }) => numbers)).toEqual([{ n: 3 }, { i: 2 }]);
});

test('a net is lowered again with other constants, or another text, from the same imports', () => {
  const parsed = parseWith('import "a.pn" controllable t guard A[2]', { 'a.pn': 'const N = 2 place A[1..N]' });
  expect(oneLine(reparse(parsed, { constants: { N: 1 }, withoutGuards: true }).net)).toBe(
    'place A[1] controllable t: ->',
  );
  expect(oneLine(reparse(parsed, { text: 'import "a.pn"' }).net)).toBe('place A[1], A[2]');
});

test.each(['', 'const N = 1 module M { place p }'])('a library may stand still: %j', (text) => {
  const { net } = parseNet(text);
  expect([isLibrary(net), net.allowDeadlock]).toEqual([true, true]);
});
