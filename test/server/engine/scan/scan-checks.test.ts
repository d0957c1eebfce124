import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Analyser } from '../../../../server/engine/analyser.js';
import { LimitReached, Meter } from '../../../../server/engine/meter.js';
import { checkScan, isScanFinding } from '../../../../server/engine/scan/scan-checks.js';
import { modelNet, netOf } from '../../../support/models.js';
import { randomComposedNet, randomNet, seeded, withRandomGuards } from '../../../support/random-net.js';
import { replay, solve, verify } from '../../../support/reference.js';
import { generate, guarded, OPTIONS } from '../../formats/code/generation.js';
import { StructuredTextBlock } from '../../formats/code/st-interpreter.js';
import { randomPlant } from './random-plant.js';
import { afterScan, allows, simulateScans } from './scanning-plc.js';

const scanFindings = (net, engine = 'auto') =>
  new Analyser().check(net, { ...OPTIONS, engine, scan: true }).findings.filter(isScanFinding);

/** Keeps the net's own guards if they verify, which makes some stricter than need be. */
function verified(net) {
  if (!solve(net, 300)?.admissible.length) return [];
  return verify(net).ok ? net : guarded(net);
}

const NETS = [
  ...[randomNet, randomComposedNet].flatMap((nets) => fc.sample(withRandomGuards(nets), seeded(80))),
  ...fc.sample(randomPlant, seeded(200)),
]
  .flatMap(verified)
  .map((net) => ({ net, expected: simulateScans(net) }));

function swapped(net, a, b) {
  return { ...net, transitions: net.transitions.with(a, net.transitions[b]).with(b, net.transitions[a]), live: [] };
}

function expectTrueWitness(net, expected, finding) {
  const { marking, trace } = finding.witness;
  expect(replay(net, trace)).toEqual(marking);
  expect(trace.every((t, at) => allows(net, t, replay(net, trace.slice(0, at))))).toBe(true);
  if (finding.code === 'scan-order') {
    const { first, second, reorderingHelps } = finding;
    expect(expected.isMisjudged(marking, first, second)).toBe(true);
    if (net.transitions[second].controllable) return expect(reorderingHelps).toBe(false);
    const { misorders } = simulateScans(swapped({ ...net, goals: [], allowDeadlock: true }, first, second));
    return expect(reorderingHelps).toBe(!misorders.some((pair) => String(pair) === String([first, second])));
  }
  const { transition, meanwhile } = finding;
  expect(allows(net, transition, marking)).toBe(true);
  expect(meanwhile.trace.filter((t) => net.transitions[t].controllable)).toEqual([]);
  expect(replay(net, meanwhile.trace, marking)).toEqual(meanwhile.marking);
  expect(expected.isHarmful(transition, meanwhile.marking)).toBe(true);
}

test.each(['explicit', 'symbolic'])('the %s engine finds what a simulated PLC gets wrong, and no more', (engine) => {
  for (const { net, expected } of NETS) {
    const findings = scanFindings(net, engine);
    const pairs = findings.map(({ transition, first, second }) => transition ?? [first, second]);
    expect(pairs, JSON.stringify(net)).toEqual([...expected.races, ...expected.misorders]);
    for (const finding of findings) expectTrueWitness(net, expected, finding);
  }
});

test('the random nets have races, misorders and neither', () => {
  const count = (holds) => NETS.filter(({ expected }) => holds(expected)).length;
  expect(count(({ races }) => races.length > 0)).toBeGreaterThan(10);
  expect(count(({ misorders }) => misorders.length > 0)).toBeGreaterThan(10);
  expect(count(({ races, misorders }) => races.length + misorders.length === 0)).toBeGreaterThan(10);
});

test('the generated block misjudges each pair as the simulated one does', () => {
  for (const { net } of NETS.filter(({ expected }) => expected.misorders.length > 0)) {
    const { code, check } = generate(net, 'st', { load: true });
    for (const { first, second, witness } of check.findings.filter(({ code }) => code === 'scan-order')) {
      const block = new StructuredTextBlock(code);
      const { name, controllable } = net.transitions[second];
      const counts = net.places.map((place, index) => [`load_${place.name}`, witness.marking[index]]);
      block.call({ Load: true, ...Object.fromEntries(counts) });
      block.call({ Load: false, ...(controllable && { [`req_${name}`]: true }) });
      block.call({ [`fired_${net.transitions[first].name}`]: true, [`fired_${name}`]: true });
      const marking = block.output('Fault') ? undefined : block.pins('m_').map((pin) => block.output(pin));
      expect(marking).toEqual(afterScan(net, witness.marking, [first, second]));
    }
  }
});

describe.each(['explicit', 'symbolic'])('on the %s engine', (engine) => {
  const PRESS = `place idle = 1, running, outside = 1, inside
    uncontrollable stop: running -> idle
    uncontrollable enter: outside -> inside when idle > 0
    uncontrollable leave: inside -> outside `;
  const START = 'controllable start: idle -> running ';
  const HAZARD = ' forbid running > 0 and inside > 0 ';
  const COUNTER = 'place n controllable up: -> n guard n < 2';

  test.each([
    ['a late start', `${PRESS} ${START} guard inside == 0 ${HAZARD}`, 'race start'],
    [
      'a late start, in a net that only its guards bound',
      `${PRESS} ${START} guard inside == 0 ${HAZARD} ${COUNTER}`,
      'race start',
    ],
    ['a start that the plant interlocks', `${PRESS} ${START} when inside == 0 ${HAZARD}`, ''],
    ['a harmless late start that hides an event', `${PRESS} ${START} guard inside == 0`, 'order enter start'],
    ['a start that a rule bars', `${PRESS} ${START} forbid start when inside > 0`, 'race start'],
    [
      'a grant that only a second event makes harmful',
      `place a = 1, b, c, done uncontrollable u: a -> b uncontrollable v: b -> c when done == 0
       controllable t: -> done when done == 0 guard a > 0 forbid c + done > 1 allow deadlock`,
      'race t',
    ],
    [
      'choices that cancel out',
      `place a = 1, b = 1, x, y, early, late allow deadlock
       uncontrollable u: a -> x on u: -> early when y == 0 | -> late
       uncontrollable v: b -> y on v: -> early when x == 0 | -> late`,
      '',
    ],
    [
      'a choice that ends elsewhere',
      `place a = 1, b = 1, x, early, late allow deadlock
       uncontrollable u: a -> x
       uncontrollable v: b -> on v: -> early when x == 0 | -> late`,
      'order v u',
    ],
  ])('%s', (_, text, expected) => {
    const net = netOf(text);
    const told = scanFindings(net, engine).map(({ code, transition, first, second }) => {
      const involved = transition === undefined ? [first, second] : [transition];
      return [code.slice('scan-'.length), ...involved.map((t) => net.transitions[t].name)].join(' ');
    });
    expect(told.join(', ')).toBe(expected);
  });

  test('the two machines are safe on a PLC', () =>
    expect(scanFindings(guarded(modelNet('buffer')), engine)).toEqual([]));
});

test('forty presses, with 3^40 markings, have a race each', () => {
  const net = netOf(`for i in 1..40 {
    place idle[i] = 1, running[i], outside[i] = 1, inside[i]
    controllable start[i]: idle[i] -> running[i] guard inside[i] == 0
    uncontrollable stop[i]: running[i] -> idle[i]
    uncontrollable enter[i]: outside[i] -> inside[i] when idle[i] > 0
    uncontrollable leave[i]: inside[i] -> outside[i]
    forbid running[i] > 0 and inside[i] > 0
  }`);
  const { findings } = new Analyser().check(net, { ...OPTIONS, limits: { memoryMb: 256 }, scan: true });
  const races = findings.map(({ transition, meanwhile }) =>
    [transition, ...meanwhile.trace].map((t) => net.transitions[t].name),
  );
  expect(races).toEqual(Array.from({ length: 40 }, (_, i) => [`start[${i + 1}]`, `enter[${i + 1}]`]));
});

test('a limit that ends the checks leaves the verdict, and says so', () => {
  const net = netOf('place a = 1, b uncontrollable u: a -> b uncontrollable v: b -> a');
  const meter = new Meter(OPTIONS.limits);
  meter.tick = () => {
    throw new LimitReached('time', 5);
  };
  expect(checkScan(net, undefined, 'explicit', meter)).toEqual([
    { code: 'scan-unfinished', resource: 'time', limit: 5 },
  ]);
});
