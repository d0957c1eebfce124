import { expect, test } from 'vitest';
import {
  applyEdits,
  declarePlaceEdits,
  guardEdits,
  guardToRuleEdits,
  makeControllableEdits,
} from '../../../language/editing/edits.js';
import { formatText } from '../../../language/editing/format.js';
import { parseCondition, parseNet } from '../../../language/parse.js';
import { parseWith } from '../support.js';

const PLACES = '\nplace A, B';
const FILES = { 'lib.pn': 'module Lib { controllable t guard A > 9 } uncontrollable far' };

/** `guards` gives each changed transition's new guard, or null to remove it. */
function withGuards(text, guards) {
  const parsed = parseWith(text, FILES);
  const changes = Object.entries(guards).map(([name, guard]) => ({
    transition: parsed.net.transitions.findIndex((transition) => transition.name === name),
    guard: guard === null ? undefined : parseCondition(guard, parsed).condition,
  }));
  const edited = applyEdits(text, guardEdits(text, parsed, changes));
  const wanted = parsed.net.transitions.map(
    (old, index) => (changes.find((it) => it.transition === index) ?? old).guard,
  );
  expect(parseWith(edited, FILES).net.transitions.map(({ guard }) => guard)).toEqual(wanted);
  return edited;
}

function check(_, before, guards, after) {
  expect(withGuards(before + PLACES, guards)).toBe(after + PLACES);
}

const family = (guards) => `for i in 1..2 {\n  controllable t[i]: A ->${guards}\n}`;

test.each([
  ['insert', 'controllable t: A -> B // go', { t: 'B < 1' }, 'controllable t: A -> B guard B < 1 // go'],
  ['insert before a word', 'controllable t: A ->live t', { t: 'B < 1' }, 'controllable t: A -> guard B < 1 live t'],
  [
    'replace',
    'controllable t: -> guard /* why */ A>1 // x',
    { t: 'B < 1' },
    'controllable t: -> guard /* why */ B < 1 // x',
  ],
  [
    'replace between words',
    'controllable t: -> guard(A>1)live t',
    { t: 'B < 1' },
    'controllable t: -> guard B < 1 live t',
  ],
  [
    'replace around a comment',
    'controllable t: -> guard A > 1 // one\n  and B > 1 live t',
    { t: 'B < 1' },
    'controllable t: -> guard B < 1 // one\n   live t',
  ],
  ['remove', 'controllable t: -> B guard A > 1 // x', { t: null }, 'controllable t: -> B // x'],
  [
    'remove a line',
    'controllable t: -> B // x\r\n  guard A > 1\r\nlive t',
    { t: null },
    'controllable t: -> B // x\r\nlive t',
  ],
  [
    'remove after a comment',
    'controllable t: -> // x\nguard A > 1 live t',
    { t: null },
    'controllable t: -> // x\n live t',
  ],
  ['remove around a comment', 'controllable t: -> guard A /* x */ > 1', { t: null }, 'controllable t: -> /* x */'],
  ['remove nothing', 'controllable t: ->', { t: null }, 'controllable t: ->'],
  ['one instance', family(' // x'), { 't[2]': 'B < 1' }, family(' // x\n    guard[2]: B < 1')],
  ['replace for one instance', family(' guard[2]: A > 1'), { 't[2]': 'B < 1' }, family(' guard[2]: B < 1')],
  [
    'remove for one instance',
    family('\n    guard[2]: A > 1'),
    { 't[2]': null, 't[1]': 'B < 1' },
    family('\n    guard[1]: B < 1'),
  ],
  ["override the family's", family(' guard A > i'), { 't[1]': 'B < 1' }, family(' guard A > i\n    guard[1]: B < 1')],
  ["opt out of the family's", family(' guard A > i'), { 't[1]': null }, family(' guard A > i\n    guard[1]: true')],
  ["drop the family's", family(' guard A > i'), { 't[1]': null, 't[2]': 'B < 1' }, family('\n    guard[2]: B < 1')],
  ['remove both kinds', family(' guard A > i guard[1]: B < 1'), { 't[1]': null, 't[2]': null }, family('')],
  [
    'insert beside aligned comments',
    'controllable t: A -> B // go\ncontrollable u: A ->   // stay',
    { t: 'B < 1', u: 'A < 2' },
    'controllable t: A -> B // go\n  guard B < 1\ncontrollable u: A ->   // stay\n  guard A < 2',
  ],
  [
    'replace before an aligned comment',
    'controllable t guard A > 1    // x',
    { t: 'B < 100' },
    'controllable t guard B < 100  // x',
  ],
  [
    'replace with no room before an aligned comment',
    'controllable t guard A > 1  // x',
    { t: 'A + B < 100' },
    'controllable t              // x\n  guard A + B < 100',
  ],
  [
    'remove before an aligned comment',
    'controllable t guard A > 1  // x',
    { t: null },
    'controllable t              // x',
  ],
])('%s', check);

const units = (guard) => `module M { place p controllable t${guard} }\nunit a = M, b = M\n`;

test.each([
  ['a unit', units(''), { 'a.t': 'b.p < 1' }, `${units('')}\nguard a.t: b.p < 1\n`],
  [
    'beside other statements',
    `${units('')}guard b.t: A // x`,
    { 'a.t': 'B < 1' },
    `${units('')}guard b.t: A // x\nguard a.t: B < 1\n`,
  ],
  ['replace a statement', `${units('')}guard b.t: A // x`, { 'b.t': 'B < 1' }, `${units('')}guard b.t: B < 1 // x`],
  ['remove a statement', `${units('')}guard b.t: A\n`, { 'b.t': null }, units('')],
  ["opt out of the module's", units(' guard p'), { 'a.t': null }, `${units(' guard p')}\nguard a.t: true\n`],
  ["drop the module's", units(' guard p'), { 'a.t': null, 'b.t': 'B < 1' }, `${units('')}\nguard b.t: B < 1\n`],
  [
    'an imported module',
    'import "lib.pn" unit u = Lib',
    { 'u.t': null },
    'import "lib.pn" unit u = Lib\n\nguard u.t: true\n',
  ],
  ['a list', 'controllable a, b\r\n\r\n', { b: 'B < 1' }, 'controllable a, b\r\n\r\nguard b: B < 1\r\n'],
  ['a bare declaration', 'controllable a on a: A ->', { a: 'B < 1' }, 'controllable a guard B < 1 on a: A ->'],
])('statements: %s', (_, before, guards, after) => {
  expect(withGuards(`place A, B ${before}`, guards)).toBe(`place A, B ${after}`);
});

test.each([
  ['controllable t: A -> guard A>1 // x', 'controllable t: A -> // x\nforbid t unless A>1'],
  ['controllable t, u guard A', 'controllable t, u\nforbid t, u unless A'],
  ['controllable t\nguard t: A // x', 'controllable t\nforbid t unless A // x'],
  [family('\n    guard A > i'), family('\n  forbid t[i] unless A > i')],
  [family(' guard[1]: A > i'), `${family('')}\n\nforbid t[1] unless A > 1\n`],
  ['import "lib.pn" unit u = Lib', 'import "lib.pn" unit u = Lib\n\nguard u.t: true\nforbid u.t unless A > 9\n'],
])('keep a guard as a rule: %s', (before, after) => {
  const text = `place A\n${before}`;
  const parsed = parseWith(text, FILES);
  const transition = parsed.net.transitions.findIndex(({ controllable }) => controllable);
  const edited = applyEdits(text, guardToRuleEdits(text, parsed, transition));
  expect(edited).toBe(`place A\n${after}`);
  const { guard, parts } = parseWith(edited, FILES).net.transitions[transition];
  expect([guard, parts[0].alternatives[0].when]).toEqual([undefined, parsed.net.transitions[transition].guard]);
});

test.each(['', ' guard true', '\r\n  guard true'])(
  'a long guard is wrapped, with the line ends of the file: %j',
  (old) => {
    const guard = Array.from({ length: 12 }, (_, n) => `(A > ${n} or B > ${n} and A < 99)`).join(' and ');
    const edited = withGuards(`place A, B\r\ncontrollable a_rather_long_name: A + B -> A + B${old}\r\n`, {
      a_rather_long_name: guard,
    });
    expect(edited.split('\r\n').filter((line) => line.length > 100 || line.includes('\n'))).toEqual([]);
    expect(formatText(edited)).toBe(edited);
  },
);

test('a wrapped guard statement needs no formatting', () => {
  const all = Array.from({ length: 15 }, (_, n) => `A > ${n}`).join(' and ');
  const edited = withGuards('place A, B\ncontrollable t, u\n', { t: `B > 1 or ${all} and (B > 2 or ${all})` });
  expect(formatText(edited)).toBe(edited);
});

test.each([
  ['uncontrollable t: ->', 'controllable t: ->'],
  ['uncontrollable t: ->\ncontrollable   u: ->', 'controllable   t: ->\ncontrollable   u: ->'],
  ['controllable t: ->', 'controllable t: ->'],
])('make controllable: %s', (text, after) => {
  expect(applyEdits(text, makeControllableEdits(text, parseNet(text), 0))).toBe(after);
});

test.each([
  ['place A // a\r\nforbid `x y` > 0', 'place A // a\r\nplace `x y`\r\nforbid `x y` > 0'],
  ['net N\nif true { forbid X > 0 }', 'net N\nplace X\nif true { forbid X > 0 }'],
  ['place A\nmodule M {\n  goal X\n}', 'place A\nmodule M {\n  place X\n  goal X\n}'],
  ['place A = N', 'place A = N'],
  ['forbid X[1] > 0', 'forbid X[1] > 0'],
])('declare a missing place: %s', (text, after) => {
  expect(applyEdits(text, declarePlaceEdits(text, parseNet(text).problems[0]))).toBe(after);
});
