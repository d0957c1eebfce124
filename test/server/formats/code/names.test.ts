import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNet } from '../../../../language/parse.js';
import { diagnose } from '../../../../server/diagnostics/diagnose.js';
import { clearStems } from '../../../../server/formats/code/names/clear.js';
import { netOf } from '../../../support/models.js';
import { seeded } from '../../../support/random-net.js';
import { generate } from './generation.js';

const DRIVE = 'start_conveyor_section_drive_motor';
const transitions = (...names) => names.map((name) => `controllable ${name}: ->`).join('\n');

function stems(net, names) {
  const { code } = generate(net, 'st', { names });
  return Array.from(code.matchAll(/^ {4}(?:fired|m)_(\w+) : /gm), (match) => match[1]).join(' ');
}

function warnings(text, target = 'st', names = undefined) {
  const parsed = parseNet(`${text} allow deadlock`);
  const diagnostics = diagnose({ text, parsed, answer: generate(parsed.net, target, { names }).check });
  return diagnostics.filter(({ code }) => code === 'name-misleading').map(({ message }) => message);
}

test.each([
  [
    `for i in 0..1 { ${transitions(`${DRIVE}[i]`)} }`,
    'start_conveyor_section_drive_mot start_conveyor_section_drive_mot_2',
    'start_conve_secti_drive_motor_0 start_conve_secti_drive_motor_1',
    /motor\[0\]' becomes .* cut .*\n.*motor\[1\]' becomes '\w+mot_2'/,
  ],
  [
    `for i in -1..1 { ${transitions('go[i]')} }`,
    'go_1 go_0 go_1_2',
    'go_neg1 go_0 go_1',
    /'go\[-1\]' becomes 'go_1' .* minus sign.\n'go\[1\]' becomes 'go_1_2'/,
  ],
  [transitions('пуск', 'stop'), 'transition stop', 'pusk stop', /'пуск' becomes 'transition'/],
  [transitions('启动1'), '1', 'QiDong1', /not Latin/],
  ['place D, E', 'D E', 'D place_E', /'E' becomes 'm_E'/],
  ['place pi[2..3]', 'pi_2 pi_3', 'place_pi_2 pi_3', /'pi\[2\]' becomes 'm_pi_2'/],
])('%s keeps its short names with a warning, and has clear ones', (text, short, clear, warning) => {
  const net = netOf(`${text} allow deadlock`);
  expect([stems(net), stems(net, 'clear')]).toEqual([short, clear]);
  expect(warnings(text)).toEqual([expect.stringMatching(warning)]);
  expect(warnings(text, 'st', 'clear')).toEqual([]);
});

test.each([
  ['place busy[0..2], Größe, `Tür 1`, `a-1`', 'st'],
  [transitions(DRIVE, 'E'), 'st'],
  ['place E', 'c'],
])('%s misleads nobody as %s', (text, target) => expect(warnings(text, target)).toEqual([]));

test('a net with units has clear names unless it asks for short ones', () => {
  const net = netOf(`module Gate() { for i in 3..3 { controllable open[i] } }
    module Head() { unit hydraulic_gate = Gate() }
    for i in -2..-2 { unit upstream_lock_head[i] = Head() }`);
  expect(stems(net)).toBe('ups_loc_hea_neg2_hyd_gat_ope_3');
  expect(stems(net, 'short')).toBe('upstream_lock_head_2_hydraulic_g');
});

test('no name keeps a clear stem that another would have too', () => {
  const [member, plain] = stems(
    netOf(`for i in 1..1 { ${transitions('go[i]')} } ${transitions('GO_1')}`),
    'clear',
  ).split(' ');
  expect(member).toMatch(/^go_x[a-z]{4}_1$/);
  expect(plain).toMatch(/^GO_1_x[a-z]{4}$/);
});

test('clear stems are legal, short, distinct, end in their index, and ignore the order of declaration', () => {
  const word = fc.constantFrom(
    'a',
    'A',
    'e',
    '_',
    '1',
    ' ',
    '-',
    '名',
    'ь',
    '\u200d',
    'conveyor_section',
    'x'.repeat(40),
  );
  const step = fc.record({
    name: fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join('')),
    indices: fc.array(fc.constantFrom(-1, 1, 12), { maxLength: 2 }),
  });
  const node = fc.array(step, { minLength: 1, maxLength: 2 }).map((path) => ({ name: JSON.stringify(path), path }));
  const property = fc.property(fc.uniqueArray(node, { selector: ({ name }) => name, maxLength: 30 }), (nodes) => {
    const found = clearStems(nodes, 'place');
    expect(new Set(found.map((stem) => stem.toUpperCase())).size).toBe(nodes.length);
    expect(clearStems(nodes.toReversed(), 'place').reverse()).toEqual(found);
    found.forEach((stem, at) => {
      expect(`allowed_${stem}`).toMatch(/^(?=.{1,40}$)[a-z]+(_[A-Za-z0-9]+)+$/);
      const indices = nodes[at].path.at(-1).indices.map((index) => `_${index}`.replace('-', 'neg'));
      expect(stem.endsWith(indices.join('')), stem).toBe(true);
    });
  });
  fc.assert(property, seeded(100));
});
