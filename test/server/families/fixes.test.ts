import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../language/editing/edits.js';
import { parseNet } from '../../../language/parse.js';
import { diagnose } from '../../../server/diagnostics/diagnose.js';
import { fixesFor } from '../../../server/diagnostics/fixes.js';
import { loosenedGuards, loosenedSentences } from '../../../server/diagnostics/loosened-guards.js';
import { analyse, fixedText, netText } from './support.js';

const bins = (guards, count = 3) => `const N = ${count}, CAP = 2
place bin[1..N]
for i in 1..N {
  controllable fill[i]: -> bin[i]${guards}
  uncontrollable take[i]: bin[i] ->
  forbid bin[i] > CAP
}
`;
const each = (...conditions) => conditions.map((condition, at) => `\n    guard[${at + 1}]: ${condition}`).join('');
const headlines = (text) => diagnose(analyse(text)).map(({ code, message }) => `${code} ${message.split('\n')[0]}`);

function fixes(text, analysis = analyse(text)) {
  return Object.fromEntries(
    fixesFor(diagnose(analysis)[0], analysis).map(({ title, edits }) => [title, applyEdits(text, edits)]),
  );
}

describe('a statement gets one diagnostic', () => {
  test.each([
    ['', "guard-missing 'fill[1..3]' need a guard: bin[i] < CAP"],
    [' guard bin[i] < 3', expect.stringMatching(/^guard-unsafe The guard of 'fill\[1\.\.3\]' is unsafe/)],
    [' guard bin[i] < 1', expect.stringMatching(/^guard-restrictive The guard of 'fill\[1\.\.3\]' is restrictive/)],
    [
      each('bin[1] < 2', 'bin[2] < 2', 'bin[3] < 2'),
      "guard-shorter The guard of 'fill[1..3]' is exact, but a shorter one does the same: bin[i] < CAP",
    ],
  ])('with the guards %j', (guards, headline) => expect(headlines(bins(guards))).toEqual([headline]));

  test('which says where the guard was checked', () => {
    const [{ message }] = diagnose(analyse(netText('examples/philosophers')));
    expect(message).toContain(
      'Verified exact for the present constants, and with N = 3; N = 4; N = 6. Other values were not checked.',
    );
  });

  test('for requirements and dead transitions too', () => {
    const text = `${bins(' guard bin[i] < 2')} for i in 1..N { forbid bin[i] > 9 uncontrollable burst[i]: bin[i] -> when false }`;
    expect(diagnose(analyse(text)).map(({ code, alike }) => [code, alike.length])).toEqual([
      ['forbid-unreachable', 3],
      ['transition-dead', 3],
    ]);
  });

  test('and none where its guard is exact, though an instance could do with less or none', () => {
    expect(headlines(fixedText(analyse(netText('priority'))))).toEqual([]);
    expect(headlines(fixedText(analyse(netText('examples/philosophers'))))).toEqual([]);
  });
});

test('the quick fixes write the one guard, or one for each', () => {
  expect(fixes(bins(''))).toEqual({
    'Insert guard: bin[i] < CAP': bins(' guard bin[i] < CAP'),
    'Insert a guard for each of fill[1..3]': bins(each('bin[1] < 2', 'bin[2] < 2', 'bin[3] < 2')),
  });
  expect(fixes(bins(each('bin[1] < 2', 'bin[2] < 2', 'bin[3] < 2')))).toEqual({
    'Shorten to guard: bin[i] < CAP': bins('\n    guard bin[i] < CAP'),
  });
});

test.each([
  ['replaces a wrong guard', ' guard bin[i] < 3', ' guard bin[i] < CAP'],
  ['drops wrong guards of instances', each('bin[1] < 3', 'bin[2] < 1'), '\n    guard bin[i] < CAP'],
  ['keeps an exact one', each('bin[1] <= 1', 'bin[2] < 1'), `${each('bin[1] <= 1')}\n    guard bin[i] < CAP`],
  [
    "keeps the statement's exact guard",
    ` guard bin[i] <= 1${each('false')}`,
    ` guard bin[i] <= 1${each('bin[1] < 2')}`,
  ],
])('Fix All %s', (_, before, after) => expect(fixedText(analyse(bins(before)))).toBe(bins(after)));

test('one sentence tells that a shared guard was loosened', () => {
  expect(loosenedSentences(loosenedGuards(analyse(bins(' guard bin[i] < 1'))))).toEqual([
    "Loosened the written guard of 'fill[1..3]'. To keep such a rule for good, write 'forbid fill[1] unless bin[1] < 1' and so on.",
  ]);
});

describe('guards for what is gone', () => {
  const text = bins(each('bin[1] < 2', 'bin[3] < 2', 'bin[3] < 2'), 2);

  test('are errors with a quick fix', () => {
    const analysis = { text, parsed: parseNet(text) };
    expect(diagnose(analysis).map(({ code }) => code)).toEqual(['index-out-of-range', 'index-out-of-range']);
    expect(fixes(text, analysis)).toEqual({ 'Remove this guard': text.replace('\n    guard[2]: bin[3] < 2', '') });
  });

  test('do not block Fix All', () => {
    expect(fixedText(analyse(text))).toBe(bins(`${each('bin[1] < 2')}\n    guard bin[i] < CAP`, 2));
  });

  test('go with the quick fix that writes a new guard', () => {
    const analysis = analyse(bins('\n    guard bin[i + 1] < 2'));
    const missing = diagnose(analysis).find(({ code }) => code === 'guard-missing');
    expect(applyEdits(analysis.text, fixesFor(missing, analysis)[0].edits)).toBe(bins('\n    guard bin[i] < CAP'));
  });

  test('may come to light only when another is left out', () => {
    const shifted = bins('\n    guard bin[i + 1] < 2\n    guard[2]: bin[3] < 2', 2);
    expect(fixedText(analyse(shifted))).toBe(bins('\n    guard bin[i] < CAP', 2));
  });
});

describe('an imported module', () => {
  const library =
    'module Bin(const cap) { place held controllable fill: -> held uncontrollable take: held -> forbid held > cap }';
  const options = { file: 'plant.pn', resolveImport: () => ({ file: 'bins.pn', text: library }) };
  const plant = 'import "bins.pn"\nconst N = 3, CAP = 2\nunit bin[1..N] = Bin(CAP)\n';
  const loop = (guard) => `\nfor i in 1..N {\n  guard bin[i].fill: ${guard}\n}\n`;

  test('gets its guard in a loop', () =>
    expect(fixedText(analyse(plant, options))).toBe(plant + loop('bin[i].held < CAP')));

  test('whose own guard must give way has it overridden, even by true', () => {
    const text =
      'module M { place idle = 1, busy controllable go: idle -> busy guard false uncontrollable done: busy -> idle }';
    const strict = { file: 'plant.pn', resolveImport: () => ({ file: 'm.pn', text }) };
    const units = 'import "m.pn"\nconst N = 5\nunit u[1..N] = M()\nforbid u[1].busy and u[2].busy\n';
    const fixed = fixedText(analyse(units, strict));
    expect(fixed).toContain('guard u[i].go: true');
    expect(diagnose(analyse(fixed, strict))).toEqual([]);
  });

  test('whose wrong guard leaves no empty loop behind', () => {
    expect(fixedText(analyse(plant + loop('bin[i].held < 9'), options))).toBe(plant + loop('bin[i].held < CAP'));
  });
});

describe('a guard that suits every unit of a module is written once, in the module', () => {
  const library =
    'module Machine { place idle = 1, busy controllable start: idle -> busy uncontrollable finish: busy -> idle }';
  const options = { file: 'plant.pn', resolveImport: () => ({ file: 'machine.pn', text: library }) };
  const bin = (guard) =>
    `module Bin(const n) {\n  place stock\n  controllable fill: -> stock${guard}\n  uncontrollable take: stock ->\n  forbid stock > n\n}\n`;
  const listed = (end) =>
    `module M(place p) {\n  controllable up, other\n  uncontrollable down\n  on up: -> p\n  on down: p ->\n  forbid p > 2\n${end}}\nplace A, B\nunit a = M(A), b = M(B)\n`;
  const cell = (end) =>
    `import "machine.pn"\nmodule Cell(const n) {\n  unit m[1..n] = Machine()\n  forbid sum(k in 1..n: m[k].busy) > 1\n${end}}\nunit c = Cell(2), d = Cell(3)\n`;
  const loop = (bound) => `  for i in 1..n {\n    guard m[i].start: sum(j in 1..n: m[j].busy) ${bound}\n  }\n`;

  test.each([
    ['one unit', `${bin('')}unit a = Bin(2)`, `${bin(' guard stock < n')}unit a = Bin(2)`],
    [
      'an old override',
      `${bin('')}unit a = Bin(2), b = Bin(3)\nguard a.fill: false`,
      `${bin('\n    guard stock < n')}unit a = Bin(2), b = Bin(3)`,
    ],
    ['a list', listed(''), listed('  guard up: p < 2\n')],
    ['a list with a wrong guard', listed('  guard up: p < 9\n'), listed('  guard up: p < 2\n')],
    ['imported units', cell(''), cell(loop('== 0'))],
    ['imported units with a wrong guard', cell(loop('< 9')), cell(loop('== 0'))],
  ])('%s', (_, before, after) => expect(fixedText(analyse(before, options))).toBe(after));
});
