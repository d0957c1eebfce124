import { expect, test } from 'vitest';
import { parseNet } from '../../language/parse.js';

/** `«` and `»` mark the span of each expected problem; `expected` gives their codes, or `code: part of the message`. */
function check(marked, ...expected) {
  const text = marked.replace(/[«»]/g, '');
  const { problems, net } = parseNet(text);
  const remarked = problems.reduceRight(
    (result, { span }) =>
      `${result.slice(0, span.start)}«${result.slice(span.start, span.end)}»${result.slice(span.end)}`,
    text,
  );
  expect(remarked).toBe(marked);
  problems.forEach(({ code, message }, index) => {
    const [wantedCode, ...part] = expected[index].split(': ');
    expect(code).toBe(wantedCode);
    expect(message).toContain(part.join(': '));
  });
  expect(net === undefined).toBe(expected.length > 0);
}

const cases = (title, rows) => test.each(rows.map((row) => [row].flat()))(`${title}: %s`, check);

cases('silent', [
  '',
  '// nothing\n/* at all */',
  'forbid A > N controllable t: A -> live t place A = N const N = 1',
  'place t controllable t: t -> t forbid t: t > 1 goal t: t > 1',
  'controllable a: -> controllable b: -> when true uncontrollable c: -> allow deadlock allow deadlock',
  'place Tür_1, 機械, é, 2nd, _, `a b`, `goal`, `// no comment`, `two\nlines`, __proto__, constructor',
  'place A forbid not not A > - - 1 and not (A * 2 < 3 * (A - 1)) or initial',
  'place A = 1000000000 controllable t: 1000000000*A -> forbid 4000000*A > 1000000000000000',
  'place A[1..0] for i in 1..0 { forbid A[i] > 1 / 0 }',
  'if false { place A } else { place A = 1 }',
  'for i in 1..2 { place A[i] } for i in 3..4 { place A[i] } forbid any(i in 1..4, j in i..4: A[i] > A[j])',
]);

cases('syntax', [
  ['place A «B»', 'syntax: A name with spaces needs backticks'],
  ['place A\n  «net1» = 1', 'syntax: Expected a statement'],
  ['«spec» t: ->', "syntax: 'place' or 'on' after 'spec'"],
  ['place «goal»', 'syntax: As a name it needs backticks'],
  ['place A«,»\nplace B', "syntax: Expected the name of a place after ','."],
  ['controllable t «A» -> B', "syntax: Expected ':' after the transition's name, but found 'A'."],
  ['controllable t: A «=>» B', "syntax: Write '->'"],
  ['controllable t: «A»\nplace A', "syntax: Expected '->'"],
  ['controllable t: 2 «A» -> B', "syntax: '*'"],
  ['controllable t: -> guard true «when» true', 'syntax: before its guard'],
  ['place A\n«t»: A -> A', "syntax: A transition starts with 'controllable' or 'uncontrollable'."],
  ['«plaec» A', "syntax: Did you mean 'place'?"],
  ['forbid A «=» 1', "syntax: write '=='"],
  ['place A forbid «1 < A < 4»', 'syntax: A comparison has two sides'],
  ['forbid (A > «1»', "syntax: Expected a closing ')'"],
  ['forbid A «>»', 'syntax: Expected a number, a name or a condition'],
  ['forbid A > 0 «&&» B > 0', "syntax: Write 'and'"],
  ['place A = 1«.»5', 'syntax: Numbers are whole'],
  ['place «``»', 'syntax: cannot be empty'],
  ['place «`a b»\nplace `c d`', 'syntax: no closing backtick'],
  ['place A «/*» never closed', 'syntax: never closed'],
  ['for i in 1..2 { place «A»', "syntax: Expected '}'"],
  ['for i in 1.. «{»\n  place A[i]\n}\nplace B', 'syntax'],
  ['place A\n«}»', 'syntax'],
  ['place «=» 1\nplace B\nforbid «)»\nforbid unknown > 0', 'syntax', 'syntax'],
]);

cases('names', [
  ['forbid «A» > «B»', "unknown-name: no place or constant named 'A'", 'unknown-name'],
  ['place Busy controllable t: «busy» ->', "unknown-name: Did you mean 'Busy'?"],
  ['place A controllable t: «2A» ->', "unknown-name: Did you mean '2*A'?"],
  ['place Tür goal «Tu\u0308r»', 'unknown-name: It only looks the same'],
  ['place A live «A»', 'unknown-name: It is a place.'],
  ['place A = «N»', "unknown-name: no constant named 'N'"],
  ['if false { forbid «A» > 0 }', 'unknown-name'],
  ['for i in 1..2 { place A[i] } forbid A[«i»] > 0', 'unknown-name'],
  ['for i in 1..«i» {}', 'unknown-name'],
  ['place A spec place «`A`»', 'duplicate-name'],
  ['place A const «A» = 1', 'duplicate-name: already a place'],
  ['const N = 1, «N» = 2', 'duplicate-name'],
  ['controllable t: -> uncontrollable «t»: ->', 'duplicate-name'],
  ['net A net «B»', 'duplicate-name'],
  ['for i in 1..2 { place «A» }', 'duplicate-name: its own index'],
  ['place A[1..2], «A»[2..3]', "duplicate-name: 'A[2]'"],
  ['place A[1], «`A[1]`»', 'duplicate-name'],
  ['place i for «i» in 1..2 {}', 'duplicate-name'],
  ['for i in 1..2 { forbid all(«i» in 1..2: true) }', 'duplicate-name'],
  ['if true { «const» N = 1 }', 'misplaced-statement'],
]);

cases('expressions', [
  ['place A forbid «A + 1»', 'expected-condition'],
  ['place A forbid not «-A»', 'expected-condition'],
  ['place A forbid «(A > 1)» + 1 > 0', 'expected-number'],
  ['place A forbid A + «not A» > 0', 'expected-number'],
  ['place A = «true»', 'expected-number'],
  ['place A, B = «A»', 'expected-constant'],
  ['place A const N = «A»', 'expected-constant'],
  ['place A controllable t: «A»*A ->', 'expected-constant'],
  ['place A, B[1..2] forbid B[«A»] > 0', 'expected-constant'],
  ['if «initial» {}', 'expected-constant'],
  ['const N = 1 controllable t: «N» ->', 'expected-place'],
  ['place A, B forbid «A * (B + 1)» > 0', 'non-linear'],
  ['place A forbid «A mod 2» == 0', 'non-linear'],
  ['const N = 1 mod «(1 - 1)»', 'division-by-zero'],
  ['const «N» = N + 1', 'cyclic-constant'],
  ['const «A» = B, B = C, C = A, D = A place P = D', "cyclic-constant: through 'B', 'C'"],
]);

cases('counts', [
  ['place A = «1 - 2»', 'negative-count'],
  ['const W = -1 place A controllable t: «W»*A ->', 'negative-count'],
  ['place A = «1000000001»', 'number-too-large'],
  ['place A controllable t: 1000000000*A + «A» ->', 'number-too-large'],
  ['const N = «9007199254740993» - 9007199254740992', 'number-too-large'],
  ['const N = «100000000 * 100000000 * 0»', 'number-too-large'],
  ['place A, B forbid «4000000*A > B»', 'number-too-large'],
  ['place A forbid «A - 1000000000000000 > 1»', 'number-too-large'],
]);

cases('guards and families', [
  ['uncontrollable t: -> «guard true»', 'guard-uncontrollable'],
  ['controllable t: -> guard true «guard false»', 'guard-duplicate'],
  ['controllable t[1]: -> guard[1]: true «guard[1]: false»', 'guard-duplicate'],
  ['controllable t: -> «guard[1]: true»', 'index-count'],
  ['for i in 1..2 { controllable t[i]: -> «guard[3]: true» }', "index-out-of-range: 't[3]'"],
  ['for i in 1..2 { controllable t[i]: -> guard[«i»]: true }', 'expected-constant'],
  ['place A[1..2] forbid «A» > 0', 'index-count'],
  ['place A[1..2], «A»[1, 1]', 'index-count'],
  ['const N = 1 forbid «N[1]» > 0', 'index-count'],
  [
    'place A[1..3] for i in 1..9 { forbid «A[i + 1]» > 0 }',
    "index-out-of-range: 'A[4]'. The family runs from 'A[1]' to 'A[3]'",
  ],
  ['controllable t[1]: -> live «t[2]»', 'index-out-of-range'],
  ['if false { place A } forbid «A» > 0', 'index-out-of-range'],
  ['place «A[1..1000, 1..1000]»', 'expansion-too-large'],
  ['for «i in 1..1000000000» {}', 'expansion-too-large'],
  ['for «i in 1..100000» { for j in 1..100000 {} }', 'expansion-too-large'],
]);

cases('parts', [
  ['place A controllable t: A -> on t: -> | «A» ->', "shared-input: Two parts of 't' take tokens from 'A'"],
  [
    'module M(place p, transition t) { on t: «p» -> } place A controllable t unit a = M(A, t), b = M(A, t)',
    'shared-input',
  ],
  ['place A controllable t spec on t: -> «A»', 'spec-part-arc'],
  ['place A controllable t: -> 1000000000*A on t: -> «A»', 'number-too-large'],
  ['on «t»: ->', "unknown-name: no transition named 't'"],
  ['place A forbid «A» when A', 'unknown-name: It is a place.'],
  ['controllable t forbid «t»', 'unknown-name: It is a transition.'],
  ['controllable t on t: -> «guard» true', "syntax: stands alone as 'guard t: ...'"],
  ['controllable t«:»\nplace A', 'syntax: Expected arcs'],
  ['place A controllable t: A -> «|»\nplace B', 'syntax: Expected arcs'],
  ['uncontrollable t «guard t: true»', 'guard-uncontrollable'],
  ['controllable t guard t: true «guard t: false»', 'guard-duplicate'],
  ['controllable t guard true «guard t: false»', 'guard-duplicate'],
  ['controllable t[1] guard «t»: true', 'index-count'],
]);

cases('definitions', [
  ['define «a» = b define b = c define c = not a forbid a', "cyclic-definition: through 'b', 'c'"],
  ['place A, B define load = A + B forbid «load»', 'expected-condition'],
  ['place A define on = A > 0 forbid «on» > 0', 'expected-number'],
  ['place A define d = A controllable t: «d» ->', 'expected-place'],
  ['place A define d = «A» place B = d', 'expected-constant'],
  ['place A define «A» = true', 'duplicate-name'],
  ['define d = true define «d» = true', 'duplicate-name'],
]);

cases('modules', [
  ['unit u = «M»() goal u.p', "unknown-name: no module named 'M'"],
  ['module M {} unit u = M goal u.«p»', "unknown-name: The module 'M' has no place or constant named 'p'"],
  ['module M(const n) {} unit u = M(1) goal u.«n» > 0', 'unknown-name: It is a parameter'],
  ['place A goal «A».p.q', "unknown-name: no unit named 'A'. It is a place."],
  ['module M { place p } goal «p»', 'unknown-name'],
  ['module M { goal «p» }', 'unknown-name'],
  ['module A { place p } module B {} unit u[1] = A, u[2] = B goal u[2].«p»', "unknown-name: a unit of 'B'"],
  ['module M { place p } unit u[1..2] = M goal «u».p', 'index-count'],
  ['module M { place p } unit u[1..2] = M goal «u[3]».p', "index-out-of-range: from 'u[1]' to 'u[2]'"],
  ['module M {} unit u = M, «u» = M', 'duplicate-name'],
  ['module M {} for i in 1..2 { unit «u» = M }', 'duplicate-name: its own index'],
  ['module M {} module «M» {}', 'duplicate-name'],
  ['module M(const n) { place «n» }', 'duplicate-name'],
  ['module M { place «p» } place `u.p` unit u = M', "duplicate-name: 'u.p'"],
  [
    'module M(const n, place p) {} unit u = «M»(1)',
    'wrong-arguments: takes 2 arguments (const n, place p), but gets 1',
  ],
  ['module M(place p) {} unit u = M(«1»)', "wrong-arguments: needs a place for 'p'"],
  ['module M(place p) {} const N = 1 unit u = M(«N»)', "wrong-arguments: 'N' is a constant"],
  ['module M(transition t) {} place A unit u = M(«A»)', 'unknown-name: It is a place.'],
  ['module M(const n) { place p = n } place A unit u = M(«A»)', "expected-constant: The argument for 'n'"],
  ['module M(condition c) { goal c } unit u = M(«2»)', 'expected-condition'],
  ['module M(const n) { place p = «n» } unit a = M(-1), b = M(-2)', 'negative-count'],
  [
    'module M(condition c) { define «d» = c } unit u = M(u.d)',
    "cyclic-definition: 'u.d' is defined in terms of itself, through 'u.c'",
  ],
  ['module A { unit b = B } module B { if false { unit a = «A» } }', "cyclic-module: through 'B'"],
  ['module A { «module» B {} }', 'misplaced-statement'],
  ['module A { «net» N }', 'misplaced-statement'],
  ['if true { «import» "a.pn" }', 'misplaced-statement'],
  ['module M(«n») {}', "syntax: 'const', 'place', 'transition' or 'condition'"],
  ['unit u «M»()', "syntax: '=' and a module"],
  ['import «devices».pn', 'syntax: double quotes'],
  ['place a«.»b', 'syntax: needs backticks'],
]);

test('an override must name a constant and be a whole number', () => {
  const codes = (constants) => parseNet('const N = 1 place A = N', { constants }).problems.map(({ code }) => code);
  expect(codes({ M: 2 })).toEqual(['unknown-constant']);
  expect(codes({ A: 2 })).toEqual(['unknown-constant']);
  expect(codes({ N: 1.5 })).toEqual(['number-too-large']);
  expect(codes({ N: -1 })).toEqual(['negative-count']);
});
