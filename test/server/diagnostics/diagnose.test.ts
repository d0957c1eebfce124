import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printNet } from '../../../language/printing/print.js';
import { diagnose } from '../../../server/diagnostics/diagnose.js';
import { guardRemarks } from '../../../server/diagnostics/wording.js';
import { modelText } from '../../support/models.js';
import { randomNet } from '../../support/random-net.js';
import { analyse } from './analyse.js';

/** In `marked`, «these marks» surround the range of the one diagnostic that has `code`. */
function check({ marked, code, options, related, says = [], witness, ...fields }) {
  const text = marked.replace(/[«»]/g, '');
  const found = diagnose(analyse(text, options)).filter((diagnostic) => diagnostic.code === code);
  expect(found).toHaveLength(1);
  const [diagnostic] = found;
  expect(diagnostic).toMatchObject({ span: { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 }, ...fields });
  expect(diagnostic.witness).toEqual(witness);
  for (const phrase of says) expect(diagnostic.message).toContain(phrase);
  if (related) expect(diagnostic.related.map(({ span }) => text.slice(span.start, span.end))).toEqual(related);
}

const shop = (make, rest = '') => `place stock ${make} uncontrollable sell: stock -> forbid full: stock > 2 ${rest}`;
const MACHINE = 'place idle = 1, busy, jammed controllable start: idle -> busy uncontrollable finish: busy -> idle';
const FULL = { marking: { stock: 2 }, trace: ['make', 'make'] };

const CASES = {
  'a missing guard, for a spec place': {
    marked: modelText('buffer').replace('t1:', '«t1»:'),
    code: 'guard-missing',
    options: { method: 'paper' },
    severity: 'warning',
    message: [
      "'t1' needs a guard: not (P4 >= 2)",
      'Marking: P1 P4^2 P5',
      'Shortest trace: t1, t2, t1, t2',
      "Firing it there leads to a marking where the uncontrollable 't2' can occur although the spec place 'P3' is empty.",
    ].join('\n'),
    witness: { marking: { P1: 1, P5: 1, P4: 2 }, trace: ['t1', 't2', 't1', 't2'] },
    related: ['P3', 'P3'],
  },
  'a missing guard, with an uncontrollable way to the harm': {
    marked: `place a = 1, b, c controllable stay: a -> a controllable «go»: a -> b uncontrollable slip: b -> c forbid c > 0`,
    code: 'guard-missing',
    says: ['needs a guard: false', "lets the uncontrollable 'slip' follow, which breaks the forbid 'c > 0'"],
    witness: { marking: { a: 1 }, trace: [] },
    related: ['slip', 'c > 0'],
  },
  'a spec place with too few tokens': {
    marked: `place a = 1 spec place room = 1 uncontrollable put: a + «2*room» ->`,
    code: 'unsynthesizable',
    says: ["the spec place 'room' holds 1 of the 2 tokens it takes"],
    witness: { marking: { a: 1, room: 1 }, trace: [] },
    related: ['room'],
  },
  'an unsafe guard': {
    marked: shop('controllable make: -> stock guard «stock < 3»'),
    code: 'guard-unsafe',
    severity: 'error',
    says: ["Firing it there breaks the forbid 'full'.", 'Exact guard: '],
    witness: FULL,
    related: ['stock > 2'],
  },
  'an unsafe guard that a verified net never tries': {
    marked: shop('controllable make: -> stock guard «stock != 1»'),
    code: 'guard-unsafe',
    options: { run: 'check' },
    severity: 'warning',
    says: ['never gets there'],
    witness: FULL,
  },
  'a restrictive guard': {
    marked: shop('controllable make: -> stock guard «stock < 1»'),
    code: 'guard-restrictive',
    severity: 'warning',
    witness: { marking: { stock: 1 }, trace: ['make'] },
    related: ['make'],
  },
  'a needless guard': {
    marked: `${MACHINE} controllable wait: idle -> idle «guard busy == 0»`,
    code: 'guard-needless',
    severity: 'info',
    unnecessary: true,
  },
  'a long guard': {
    marked: shop('controllable make: -> stock guard «stock == 0 or stock == 1»'),
    code: 'guard-shorter',
    severity: 'info',
    says: ['1 place mention instead of 2', 'Minimal among '],
  },
  'a forbid that cannot be upheld': {
    marked: 'place stock uncontrollable make: -> stock controllable sell: stock -> forbid full: «stock > 1»',
    code: 'unsynthesizable',
    severity: 'error',
    says: ["the forbid 'full' cannot be upheld", "if 'make' were controllable"],
    witness: FULL,
    related: ['make'],
  },
  'a deadlock that cannot be avoided': {
    marked: 'place a = 1, b uncontrollable «halt»: a -> b',
    code: 'unsynthesizable',
    says: ['the ban on deadlock', 'nothing can fire', "'allow deadlock'"],
    witness: { marking: { b: 1 }, trace: ['halt'] },
  },
  'a deadlock that only control would cause': {
    marked: 'net «Trap» place a = 1, b controllable go: a -> b forbid b > 0',
    code: 'unsynthesizable',
    says: ['every enabled transition has to be held back'],
    witness: { marking: { a: 1 }, trace: [] },
  },
  'a live transition that can be lost': {
    marked: `${MACHINE} uncontrollable jam: idle -> jammed allow deadlock live «start»`,
    code: 'unsynthesizable',
    says: ["the requirement 'live start'", "if 'jam' were controllable"],
    witness: { marking: { jammed: 1 }, trace: ['jam'] },
  },
  'a violated forbid': {
    marked: 'place stock controllable make: -> stock controllable sell: stock -> forbid «stock > 1»',
    code: 'violated',
    options: { run: 'check' },
    severity: 'error',
    witness: FULL,
    related: ['make'],
  },
  'a goal that the plant rules out': {
    marked: `${MACHINE} goal «jammed == 1»`,
    code: 'goal-unreachable',
    says: ['the plant itself never gets there'],
  },
  'a goal that a forbid rules out': {
    marked: shop('controllable make: -> stock', 'goal order: «stock == 4»'),
    code: 'goal-unreachable',
    says: ["The goal 'order'", 'the other requirements rule it out'],
    witness: { marking: { stock: 4 }, trace: ['make', 'make', 'make', 'make'] },
    related: ['stock > 2'],
  },
  'a forbid with no effect': {
    marked: `${MACHINE} forbid «busy > 1»`,
    code: 'forbid-unreachable',
    severity: 'warning',
  },
  'a forbid hidden behind another': {
    marked: shop('controllable make: -> stock', 'forbid «stock > 9»'),
    code: 'forbid-unreachable',
    says: ['without first breaking another requirement'],
  },
  'a dead transition': { marked: `${MACHINE} controllable «clear»: jammed -> idle`, code: 'transition-dead' },
  'a blocked transition': {
    marked: `${MACHINE} controllable «force»: busy -> jammed forbid jammed > 0`,
    code: 'transition-blocked',
    severity: 'warning',
    witness: { marking: { busy: 1 }, trace: ['start'] },
    related: ['jammed > 0'],
  },
  'an unbounded net': {
    marked: 'place off = 1, on, «stock» controllable switch: off -> on controllable make: on -> on + stock',
    code: 'unbounded',
    severity: 'error',
    says: ["'stock' can grow without limit", "'forbid stock > ...'"],
    witness: { marking: { on: 1 }, trace: ['switch'], loop: ['make'] },
    related: ['make'],
  },
  'an unbounded count, where no forbid helps': {
    marked: 'place «stock» controllable make: -> stock forbid stock > 2',
    code: 'unbounded',
    options: { run: 'states' },
    says: ['ignores guards and requirements'],
    witness: { marking: {}, trace: [], loop: ['make'] },
  },
  'a net that only its guards bound': {
    marked: 'place «stock» controllable make: -> stock guard stock < 2 controllable sell: stock ->',
    code: 'unbounded',
    options: { run: 'check' },
    severity: 'info',
    says: ['Without its guards', 'The verdict on the written guards stands'],
    witness: { marking: {}, trace: [], loop: ['make'] },
  },
  'a limit on markings': {
    marked: modelText('fms-small').replace(/^net (\w+)/m, 'net «$1»'),
    code: 'limit',
    options: { limits: { markings: 100 } },
    severity: 'error',
    says: ['Stopped at the limit of 100 markings.'],
  },
  'a place that overflows': {
    marked: 'place «sand» = 1000000000, truck = 1 uncontrollable tip: truck -> sand',
    code: 'limit',
    says: ["'sand' would hold more than 1,000,000,000 tokens"],
  },
  'a duplicate name': { marked: 'place A, «A»', code: 'duplicate-name', severity: 'error', related: ['A'] },
};

test.each(Object.entries(CASES))('%s', (_name, example) => check(example));

describe.each(['synth', 'check'])('%s stays silent on', (run) => {
  test.each([
    ['a net that needs no guard', MACHINE],
    ['an exact guard', shop('controllable make: -> stock guard stock < 2')],
    ['an exact guard in other words', shop('controllable make: -> stock guard not (stock == 2)')],
    ['an allowed deadlock', 'place a = 1 uncontrollable halt: a -> allow deadlock'],
    ['a deadlock in the goal', 'place a = 1 uncontrollable halt: a -> goal a == 0'],
    ['a goal and a live transition that hold', `${MACHINE} goal initial live finish`],
    ['a place that only when bounds', 'place n controllable up: -> n when n < 3 controllable down: n ->'],
  ])('%s', (_name, text) => expect(diagnose(analyse(text, { run }))).toEqual([]));
});

test('a very long trace is cut in the message and whole in the witness', () => {
  const [{ message, witness }] = diagnose(analyse('place n uncontrollable up: -> n forbid n >= 5000'));
  expect(witness.trace).toHaveLength(5000);
  expect(message).toContain('up (5,000 times)');
  expect(message.length).toBeLessThan(500);
});

test('a place may be named __proto__', () => {
  const [{ witness }] = diagnose(analyse('place __proto__ = 2 forbid __proto__ > 1'));
  expect(JSON.stringify(witness.marking)).toBe('{"__proto__":2}');
});

test('a net without a text has no locations', () => {
  const { parsed, answer } = analyse(modelText('buffer'));
  expect(diagnose({ text: '', parsed: { problems: [], net: parsed.net }, answer })).toMatchObject([
    { code: 'guard-missing', span: { start: 0, end: 0 }, related: [] },
  ]);
});

test("the remarks say when the paper's method needed upper bounds", () => {
  const text = 'place n controllable up: -> n when n < 2 controllable down: n -> place bad controllable t: -> bad';
  const { answer } = analyse(`${text} forbid bad > 0 and n != 1 forbid bad > 1 uncontrollable clear: bad ->`);
  const remarks = guardRemarks(answer.guards.find(({ transition }) => transition === 2));
  expect(remarks.join('\n')).toContain("The paper's method needs upper bounds");
});

test('every finding on a random net is worded and lies in the text', () => {
  const property = fc.property(randomNet, fc.constantFrom('synth', 'check'), (net, run) => {
    const analysis = analyse(printNet(net), { run, limits: { markings: 2000 } });
    const diagnostics = diagnose(analysis);
    expect(new Set(diagnostics.flatMap(({ alike }) => alike)).size).toBe(analysis.answer.findings.length);
    for (const { code, message, span } of diagnostics) {
      expect(message).not.toMatch(/undefined|NaN|\[object/);
      if (code !== 'limit') expect(analysis.text.slice(span.start, span.end)).toMatch(/^\S/);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});
