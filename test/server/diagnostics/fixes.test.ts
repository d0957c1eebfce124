import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../language/editing/edits.js';
import { parseNet } from '../../../language/parse.js';
import { printNet } from '../../../language/printing/print.js';
import { diagnose } from '../../../server/diagnostics/diagnose.js';
import { fixAllEdits, fixesFor } from '../../../server/diagnostics/fixes.js';
import { inexactTransitions } from '../../../server/diagnostics/rules/guards.js';
import { randomNet } from '../../support/random-net.js';
import { analyse } from './analyse.js';

/** `fixes` maps each title, in order, to the text that the fix leaves. That text no longer has the diagnostic. */
function check({ text, code, fixes, options }) {
  const analysis = analyse(text, options);
  const withCode = (of) => diagnose(of).filter((diagnostic) => diagnostic.code === code);
  const offered = fixesFor(withCode(analysis)[0], analysis);
  expect(offered.map(({ title, edits }) => [title, applyEdits(text, edits)])).toEqual(Object.entries(fixes));
  for (const fixed of Object.values(fixes)) {
    expect(parseNet(fixed).problems).toEqual([]);
    expect(withCode(analyse(fixed, options))).toHaveLength(withCode(analysis).length - 1);
  }
}

const shop = (guard) => `place stock
controllable make: -> stock${guard} // one at a time
uncontrollable sell: stock ->
forbid stock > 2
`;
const machine = (guard) => `place idle = 1, busy
controllable start: idle -> busy${guard} // by hand
controllable wait: idle -> idle
uncontrollable finish: busy -> idle
`;
const shops = (guards) => `place stock[1..2]
for i in 1..2 {
  controllable make[i]: -> stock[i]${guards}
  uncontrollable sell[i]: stock[i] ->
  forbid stock[i] > i
}
`;
const BEST = shop(' guard stock < 2');
const PAPER = shop(' guard not (stock >= 2)');
const KEPT = {
  'Keep it as a rule: forbid make unless ...': shop('').replace('time\n', 'time\nforbid make unless stock < 1\n'),
};
const replacements = {
  'Replace with guard: stock < 2': BEST,
  "Replace with the paper's form: not (stock >= 2)": PAPER,
};

const CASES = {
  insert: {
    text: shop(''),
    code: 'guard-missing',
    fixes: { 'Insert guard: stock < 2': BEST, "Insert the paper's form: not (stock >= 2)": PAPER },
  },
  "insert, offering the paper's form only once": {
    text: shop(''),
    code: 'guard-missing',
    options: { method: 'paper' },
    fixes: { 'Insert guard: not (stock >= 2)': PAPER },
  },
  'insert on each instance': {
    text: shops(''),
    code: 'guard-missing',
    options: { method: 'paper' },
    fixes: {
      'Insert a guard for each of make[1..2]': shops(
        '\n    guard[1]: not (stock[1] >= 1)\n    guard[2]: not (stock[2] >= 2)',
      ),
    },
  },
  'replace an unsafe guard': { text: shop(' guard stock < 3'), code: 'guard-unsafe', fixes: replacements },
  'replace a restrictive guard': {
    text: shop(' guard stock < 1'),
    code: 'guard-restrictive',
    fixes: { ...replacements, ...KEPT },
  },
  shorten: {
    text: shop(' guard stock == 0 or stock == 1'),
    code: 'guard-shorter',
    fixes: { 'Shorten to guard: stock < 2': BEST, "Shorten to the paper's form: not (stock >= 2)": PAPER },
  },
  'remove a needless guard': {
    text: machine(' guard busy == 0'),
    code: 'guard-needless',
    fixes: { 'Remove the guard': machine('') },
  },
  'remove a restrictive guard where none is needed': {
    text: machine(' guard false'),
    code: 'guard-restrictive',
    fixes: {
      'Remove the guard': machine(''),
      'Keep it as a rule: forbid start unless ...': machine('').replace('hand\n', 'hand\nforbid start unless false\n'),
    },
  },
  'make controllable': {
    text: shop('').replace('controllable make', 'uncontrollable make'),
    code: 'unsynthesizable',
    fixes: { "Make 'make' controllable": shop('') },
  },
  'make a family controllable, and say so': {
    text: 'place a for i in 1..3 { uncontrollable t[i]: -> a when i == 2 } controllable u forbid a',
    code: 'unsynthesizable',
    fixes: {
      "Make 't[2]' controllable, and with it the 2 others of its family":
        'place a for i in 1..3 { controllable t[i]: -> a when i == 2 } controllable u forbid a',
    },
  },
  "make a module's transition controllable, and name the other unit": {
    text: 'module M { uncontrollable t } unit a = M, b = M place p on a.t: -> p forbid p',
    code: 'unsynthesizable',
    fixes: {
      "Make 'a.t' controllable, and with it 'b.t'":
        'module M { controllable t } unit a = M, b = M place p on a.t: -> p forbid p',
    },
  },
  'declare a place': {
    text: 'place a = 1 // first\ncontrollable t: a -> `new place`\n',
    code: 'unknown-name',
    fixes: {
      "Declare the place 'new place'": 'place a = 1 // first\nplace `new place`\ncontrollable t: a -> `new place`\n',
    },
  },
  'nothing for an unknown transition': { text: 'live t', code: 'unknown-name', fixes: {} },
  'nothing where no transition would help': { text: 'place a = 1 forbid a > 0', code: 'unsynthesizable', fixes: {} },
  'no guard from a check, which finds no guards': {
    text: shop(' guard stock < 1'),
    code: 'guard-restrictive',
    options: { run: 'check' },
    fixes: KEPT,
  },
};

test.each(Object.entries(CASES))('%s', (_name, example) => check(example));

test("a stand-in is not offered as the paper's form", () => {
  const analysis = analyse(shop(''));
  const guards = analysis.answer.guards.map((guard) => ({ ...guard, paper: undefined, paperTooLong: true }));
  const givenUp = { ...analysis, answer: { ...analysis.answer, guards } };
  expect(fixesFor(diagnose(givenUp)[0], givenUp).map(({ title }) => title)).toEqual(['Insert guard: stock < 2']);
});

test('only the best guard is preferred', () => {
  const analysis = analyse(shop(''));
  expect(fixesFor(diagnose(analysis)[0], analysis).map((fix) => fix.preferred)).toEqual([true, false]);
});

describe('fix all', () => {
  const fixAll = (text, options) => applyEdits(text, fixAllEdits(analyse(text, options)));

  test.each([
    ['a guard that is both unsafe and restrictive', shop(' guard stock != 1'), BEST],
    [
      'each instance',
      shops(''),
      shops('\n    guard[1]: not (stock[1] >= 1)\n    guard[2]: not (stock[2] >= 2)'),
      'paper',
    ],
    ['a restrictive guard where none is needed', machine(' guard false'), machine('')],
  ])('mends %s', (_name, text, fixed, method = 'best') => expect(fixAll(text, { method })).toBe(fixed));

  test.each([
    ['a long exact guard', shop(' guard stock == 0 or stock == 1')],
    ['a needless guard', machine(' guard busy == 0')],
    ['an exact guard of a family', shops(' guard stock[i] < i')],
    ['a net without a controller', 'place a = 1 forbid a > 0'],
    ['a broken file', 'place a b'],
  ])('leaves %s', (_name, text) => expect(fixAll(text)).toBe(text));

  test('makes a random net maximally permissive', () => {
    let mended = 0;
    const options = { limits: { markings: 2000 } };
    const property = fc.property(randomNet, (net) => {
      const analysis = analyse(printNet(net), options);
      if (analysis.answer.status !== 'ok') return;
      const edits = fixAllEdits(analysis);
      mended += edits.length;
      const { answer } = analyse(applyEdits(analysis.text, edits), { ...options, run: 'check' });
      expect(answer).toMatchObject({ status: 'ok', reachable: analysis.answer.admissible });
      expect(inexactTransitions(answer.findings)).toEqual([]);
    });
    fc.assert(property, { seed: 11, numRuns: 150 });
    expect(mended).toBeGreaterThan(10);
  });
});
