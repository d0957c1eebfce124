import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../../server/engine/analyser.js';
import { parseXml } from '../../../../server/formats/read/xml.js';
import { modelNet, netOf } from '../../../support/models.js';
import { randomComposedNet, randomNet, seeded } from '../../../support/random-net.js';
import { explore } from '../../../support/reference.js';
import { driveC, driveStructuredText, hasGcc } from './drivers.js';
import { generate, guarded, OPTIONS } from './generation.js';
import { randomRun } from './random-run.js';
import { StructuredTextBlock } from './st-interpreter.js';

/** The function block that a PLCopen project holds, as text. */
function textOfPlcopen(xml) {
  const at = (element, ...path) =>
    path.reduce((parent, name) => parent?.children.find(({ written }) => written === name), element);
  const pou = at(parseXml(xml), 'types', 'pous', 'pou');
  const sections = Object.entries({ inputVars: 'VAR_INPUT', outputVars: 'VAR_OUTPUT', localVars: 'VAR' });
  const declarations = sections.map(([name, keyword]) => {
    const lines = at(pou, 'interface', name).children.map((variable) => {
      const initial = at(variable, 'initialValue', 'simpleValue')?.attributes.value;
      return `${variable.attributes.name} : ${at(variable, 'type').children[0].written}${initial ? ` := ${initial}` : ''};`;
    });
    return `${keyword} ${lines.join(' ')} END_VAR`;
  });
  return `FUNCTION_BLOCK ${pou.attributes.name} ${declarations.join(' ')} ${at(pou, 'body', 'ST').children[0].text} END_FUNCTION_BLOCK`;
}

const WRITTEN = {
  'an empty net': 'allow deadlock',
  'a net without transitions': 'place a = 1 allow deadlock',
  'a net without places': 'controllable t: -> uncontrollable u: -> when initial',
  'only uncontrollable transitions': 'place a = 1 uncontrollable u: a -> a',
  'conditions that never vary':
    'place a, b = 1 controllable t: a -> guard a == 1 and a == 2 controllable u: b -> b when a >= 0',
  'awkward names':
    'net `1 */ (* ??/` place `*) x` = 1, `/* {y} \\`, IF, If, _a__b_, a_b, `名`, `前`, Größe, `a\n//b`, `]]>` ' +
    `place ${'long'.repeat(20)}1, ${'long'.repeat(20)}2 ` +
    'controllable int: `*) x` -> `/* {y} \\` uncontrollable INT: `/* {y} \\` -> IF + If controllable `(*`: IF + If -> `*) x`',
  'parts that choose before any of them moves':
    'place a = 1, b, c = 1, d controllable t: a -> b | b -> a on t: c -> d when a > 0 | d -> c when b > 0 | ->',
  'tokens that one part adds before another takes them':
    'place a = 30000 controllable t: -> 20000*a on t: 20000*a -> | ->',
  'counts past 16 bits': 'place a = 40000, b controllable t: 20000*a -> 20000*b uncontrollable u: 20000*b -> 20000*a',
  'sums past 16 bits': 'place a = 3, b controllable t: a -> b guard 20000*b < 19999*a + 7 controllable u: b -> a',
  'sums past 32 bits':
    'place a = 1000000000, b controllable t: 500000000*a -> 500000000*b guard 7*a + 3*b > 4000000000 ' +
    'uncontrollable u: 500000000*b -> 500000000*a',
};

/** One event turns each of `count` rings of three places. */
const rings = (count) =>
  netOf(`module Ring(transition turn) { place a = 1, b, c on turn: a -> b | b -> c | c -> a }
    controllable turn
    for i in 1..${count} { unit ring[i] = Ring(turn) }`);

/** Long chains, a long sum and deep nesting, none of which fits one expression. */
const LONG_CONDITIONS = netOf(`place a, b, z[1..150] = 1
  controllable up_a: -> a when a < 9 guard any(i in 0..9, j in 0..99: a == i and b == j and i + j != 7)
  controllable up_b: -> b when b < 9 guard sum(i in 1..150: z[i]) + b > 2*a + 147
  controllable down_a: a -> guard ${Array.from({ length: 40 }, (_, i) => `not (b == ${i % 9} ${i % 2 ? 'and' : 'or'} `).join('')}a > 2${')'.repeat(40)}
  uncontrollable down_b: b -> when not initial
  controllable stay: ->`);

const isLively = (net) => net && explore(net, { limit: 5 }) === undefined;

const NETS = [
  ['30 parts of three alternatives', rings(30)],
  ['conditions of thousands of mentions', LONG_CONDITIONS],
  ...fc
    .sample(randomComposedNet, seeded(150))
    .map((net, index) => [`random composed net ${index}`, guarded(net)])
    .filter(([, net]) => isLively(net)),
  ...['buffer', 'cat-mouse', 'fms-small', 'weighted-lines'].map((name) => [name, guarded(modelNet(name))]),
  ...Object.entries(WRITTEN).map(([name, text]) => [name, netOf(text)]),
  ...fc
    .sample(randomNet, seeded(120))
    .map((net, index) => [`random net ${index}`, guarded(net)])
    .filter(([, net]) => net?.transitions.some(({ guard }) => guard)),
];

describe.each(NETS)('the controller of %s', (_, net) => {
  const run = randomRun(net, 1, 400);
  const states = run.map(({ state }) => state);
  test.skipIf(!hasGcc)('runs in step as C', () => {
    expect(driveC(generate(net, 'c').code, net, run)).toEqual(states);
  });
  test('runs in step as Structured Text, and as PLCopen XML', () => {
    expect(driveStructuredText(generate(net, 'st').code, net, run)).toEqual(states);
    const xml = generate(net, 'plcopen', { names: 'clear', arbiter: 'fair', load: true }).code;
    expect(driveStructuredText(textOfPlcopen(xml), net, run)).toEqual(states);
  });
});

test.each(['st', 'c'])('%s grows with the sum of the alternatives', (target) => {
  const [ten, thirty] = [10, 30].map((count) => generate(rings(count), target).code.length);
  expect(thirty).toBeLessThan(3 * ten);
});

test.each(['st', 'c'])('no statement of %s is long', (target) => {
  const statements = generate(LONG_CONDITIONS, target)
    .code.replace(/typedef enum[^}]*/g, '')
    .split(/;|THEN/);
  expect(Math.max(...statements.map((statement) => statement.split(/m_|m\[/).length))).toBeLessThan(60);
});

test.each([
  [undefined, 'tc6_0201" xmlns:xhtml="http://www.w3.org/1999/xhtml">', /<ST>\s*<xhtml:p>\(\* The events/],
  ['codesys', 'tc6_0200">', /<ST>\s*<xhtml xmlns="http:\/\/www.w3.org\/1999\/xhtml">\(\* The events/],
])('the dialect %s has its namespace and its form of text', (dialect, root, body) => {
  const net = netOf('place a = 1 controllable t: a -> a');
  const xml = generate(net, 'plcopen', { dialect }).code;
  expect(xml).toContain(`<project xmlns="http://www.plcopen.org/xml/${root}`);
  expect(xml).toMatch(body);
  expect(new Set(xml.match(/<xhtml[\w:]*/g)).size).toBe(1);
  expect(textOfPlcopen(xml)).toBe(textOfPlcopen(generate(net, 'plcopen').code));
});

test('without options the block has just these pins', () => {
  const { code } = generate(netOf('place a = 1, b controllable t: a -> b uncontrollable u: b -> a'), 'st');
  const pins = code.slice(code.indexOf('VAR_INPUT'), code.indexOf('\nVAR\n')).match(/\w+ : \w+/g);
  expect(pins.join(', ')).toBe(
    'Reset : BOOL, req_t : BOOL, fired_t : BOOL, fired_u : BOOL, grant_t : BOOL, allowed_t : BOOL, ' +
      'Fault : BOOL, FaultCode : INT, FaultTransition : DINT, m_a : INT, m_b : INT',
  );
});

test("the runs keep to the engine's admissible markings, and meet both faults", () => {
  const net = guarded(modelNet('fms-small'));
  const behaviour = new Analyser().behaviour(net, OPTIONS);
  const states = randomRun(net, 1, 2000).map(({ state }) => state);
  expect(states.filter(({ marking }) => !behaviour.contains('admissible', marking))).toEqual([]);
  const buffer = randomRun(guarded(modelNet('buffer')), 1, 400);
  expect(new Set(buffer.map(({ state }) => state.fault))).toEqual(new Set([0, 1, 2]));
});

test.each([
  ['violated', modelNet('buffer')],
  ['limit', netOf('place a controllable t: -> a')],
])('a net whose check says %s gets no code', (status, net) => {
  expect(generate(net, 'c')).toEqual({
    check: expect.objectContaining({ status }),
    summary: expect.stringContaining('synth --write'),
  });
});

describe('within one scan', () => {
  const NET = `place idle = 1, busy, done, open = 1, shut
    controllable start: idle -> busy guard shut == 0
    controllable wait: idle -> idle
    uncontrollable leave: done -> idle
    uncontrollable finish: busy -> done
    uncontrollable close: open -> shut`;

  function after(...scans) {
    const block = new StructuredTextBlock(generate(netOf(NET), 'st').code);
    for (const inputs of scans) block.call(inputs);
    const raised = ['grant_', 'm_'].flatMap((prefix) => block.pins(prefix)).filter((pin) => block.output(pin));
    return `${raised.join(' ').toLowerCase()}, fault ${block.output('FaultCode')}`;
  }

  test.each([
    ['one of two requests is granted', [{ req_start: true, req_wait: true }], 'grant_start m_idle m_open, fault 0'],
    ['a grant is not taken over', [{ req_wait: true }, { req_start: true }], 'grant_wait m_idle m_open, fault 0'],
    [
      'events may enable one another',
      [{ req_start: true }, { fired_start: true, fired_leave: true, fired_finish: true }],
      'm_idle m_open, fault 0',
    ],
    [
      'a granted firing counts before the event that would withdraw it',
      [{ req_start: true }, { fired_start: true, fired_close: true }],
      'm_busy m_shut, fault 0',
    ],
    [
      'a firing after its grant was withdrawn is a fault',
      [{ req_start: true }, { fired_close: true }, { fired_start: true }],
      'm_idle m_shut, fault 2',
    ],
    ['a held signal is one event', [{ fired_close: true }, {}, {}], 'm_idle m_shut, fault 0'],
    [
      'a signal held through Reset is none',
      [{ fired_close: true, Reset: true }, { Reset: false }],
      'm_idle m_open, fault 0',
    ],
    ['nothing is granted during Reset', [{ req_start: true, Reset: true }], 'm_idle m_open, fault 0'],
  ])('%s', (_, scans, expected) => expect(after(...scans)).toBe(expected));
});
