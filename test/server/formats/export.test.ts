import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printNet } from '../../../language/printing/print.js';
import { exportNet } from '../../../server/formats/export.js';
import { readNet } from '../../../server/formats/read.js';
import { modelNet, netOf } from '../../support/models.js';
import { randomComposedNet, randomGuardedNet, seeded, withRandomGuards } from '../../support/random-net.js';
import { enabled, evaluate, explore, fired, keyOf, plantEnabled } from '../../support/reference.js';
import { checkImport } from './reading.js';

const FILES = { pnml: 'net.pnml', tina: 'net.net' };

/** With a position to start from, no layout is computed, which takes most of the time. */
const quickExport = (net, format) => exportNet(net, format, [{ kind: 'place', name: net.places[0].name, x: 0, y: 0 }]);

async function roundTrip(net, format) {
  const read = await readNet(Buffer.from((await quickExport(net, format)).text), FILES[format]);
  expect(read.problems).toEqual([]);
  return read.net;
}

/** Everything that the net says about one marking. */
function meaningAt(net, marking) {
  return {
    transitions: net.transitions.map((t) => [
      t.name,
      t.controllable,
      plantEnabled(net, t, marking),
      enabled(net, t, marking),
      enabled(net, t, marking) && fired(net, t, marking),
      t.guard && evaluate(t.guard, marking, net),
    ]),
    requirements: [net.forbids, net.goals].map((list) =>
      list.map(({ condition }) => evaluate(condition, marking, net)),
    ),
    rest: [net.places, net.live, net.allowDeadlock],
  };
}

describe.each(['pnml', 'tina'])('a round trip through %s', (format) => {
  test.each([
    ['a plain net', 'net N place b = 2, a controllable t: 2*b -> a controllable a: a -> a'],
    ['read arcs', 'place a, b controllable t: a -> b when a >= 3 and b >= 1'],
    ['a read arc on a spec place', 'spec place s uncontrollable t: -> when s >= 1'],
    [
      'requirements',
      'place a = 1, b controllable t: a -> b guard a + b < 2 forbid x: b > 1 goal initial live t allow deadlock',
    ],
    [
      'alternatives',
      'place a = 1, b controllable t: a -> b | b -> a when a == 0 guard b < 1 controllable `t#1`: a -> live `t#1`',
    ],
    ['a rule of the specification', 'place a uncontrollable t: a -> spec on t: when a > 2'],
    ['families', 'place a[1..2] = 1 for i in 1..2 { controllable t[i]: a[i] -> a[3 - i] guard[2]: a[1] < 2 }'],
    [
      'awkward names',
      'net `a  net` place `a b`, `a  b`, ` a b`, a_b, `]]> <&"`, `{\\}`, `#%0041`, tr, __proto__, `名\u0001`, `x\n\ny`, `😀` ' +
        'controllable `a b`: `a  b` -> tr when `x\n\ny` != 1',
    ],
  ])('keeps %s', async (_, text) => {
    expect(printNet(await roundTrip(netOf(text), format))).toBe(printNet(netOf(text)));
  });

  test('keeps the names of units', async () => {
    const net = netOf(
      'module M() { place a[1..2] controllable t: a[1] -> | a[2] -> } unit u[1..2] = M() goal u[2].a[1]',
    );
    const back = await roundTrip(net, format);
    const names = ({ places, transitions }) => [...places, ...transitions].map(({ name }) => name);
    expect(names(back)).toEqual(['u[1].a[1]', 'u[1].a[2]', 'u[2].a[1]', 'u[2].a[2]', 'u[1].t', 'u[2].t']);
    expect(printNet(back)).toBe(printNet(net));
  });

  test.each([
    ['random nets', randomGuardedNet],
    ['random composed nets', withRandomGuards(randomComposedNet)],
  ])('keeps the meaning of %s', async (_, nets) => {
    const markings = fc.array(fc.array(fc.nat(2), { minLength: 13, maxLength: 13 }), { minLength: 40, maxLength: 40 });
    const property = fc.asyncProperty(nets, markings, async (net, samples) => {
      const back = await roundTrip(net, format);
      for (const sample of samples) {
        const marking = sample.slice(0, net.places.length);
        expect(meaningAt(back, marking)).toEqual(meaningAt(net, marking));
      }
    });
    await fc.assert(property, seeded(100));
  });
});

describe('what other tools see', () => {
  test('TINA gets read and inhibitor arcs, and no warning when it can say everything', async () => {
    const net = netOf('place a = 1, `b c` controllable t: a -> 2*`b c` when not (a < 2) and `b c` <= 1');
    expect(await exportNet(net, 'tina')).toEqual({
      text: 'pl a (1)\npl {b c}\ntr t a a?2 {b c}?-2 -> {b c}*2\n',
      problems: [],
    });
  });

  test('PNML gets a self-loop for a read arc, but not on a spec place', async () => {
    const { text } = await exportNet(netOf('place a spec place s controllable t: -> when a >= 2 and s >= 1'), 'pnml');
    const source = text.replace(/<toolspecific[^]*<\/toolspecific>/, '');
    await checkImport('net.pnml', { source, pn: ['place a, s', 'controllable t: 2*a -> 2*a'] });
  });

  test('a warning lists what they will not enforce', async () => {
    const { problems } = await exportNet(modelNet('buffer'), 'pnml');
    expect(problems).toMatchObject([
      { code: 'export-unenforced', message: expect.stringContaining('2 uncontrollable transitions and 2 spec places') },
    ]);
  });

  test('nothing but the name is text inside <name>, as pm4py needs', async () => {
    const { text } = await quickExport(netOf('place a'), 'pnml');
    expect(text).toMatch(/<text>a<\/text>\s*<graphics><offset [^>]*><\/graphics>\s*<\/name>/);
  });

  test('positions are kept, and a node without one gets room near its neighbours', async () => {
    const net = netOf('place a, b, new controllable t: a + new -> b');
    const given = [
      { kind: 'place', name: 'a', x: 100, y: 50 },
      { kind: 'place', name: 'b', x: 300, y: 50 },
      { kind: 'transition', name: 't', x: 200, y: 50 },
    ];
    const { positions } = await readNet(Buffer.from((await exportNet(net, 'pnml', given)).text), 'a.pnml');
    expect(positions).toEqual([given[0], given[1], { kind: 'place', name: 'new', x: 200, y: 168 }, given[2]]);
  });

  test.each(['fms-small', 'tower-5-3'])('no two nodes of %s overlap in the drawing', async (name) => {
    const net = modelNet(name);
    const { text } = await exportNet(net, 'pnml');
    const centres = [...text.matchAll(/<\/name>\s*<graphics>\s*<position x="(\d+)" y="(\d+)"/g)];
    expect(centres).toHaveLength(net.places.length + net.transitions.length);
    const overlaps = (a, b) => a !== b && Math.abs(a[1] - b[1]) < 50 && Math.abs(a[2] - b[2]) < 50;
    expect(centres.filter((a) => centres.some((b) => overlaps(a, b)))).toHaveLength(0);
  });
});

describe('what other tools see of parts', () => {
  const withoutOverlay = (text) => text.replace(/<toolspecific[^]*<\/toolspecific>|^nt .*/gm, '');
  const firings = (net, marking) =>
    net.transitions
      .filter((transition) => enabled(net, transition, marking))
      .map((transition) => `${transition.name.replace(/#\d+$/, '')} to ${keyOf(fired(net, transition, marking))}`);

  test.each(['pnml', 'tina'])('%s has every firing, and no other unless a warning says so', async (format) => {
    let exact = 0;
    const property = fc.asyncProperty(randomComposedNet, async (composed) => {
      const net = { ...composed, forbids: [], goals: [], live: [] };
      const { text, problems } = await quickExport(net, format);
      const { net: drawn } = await readNet(Buffer.from(withoutOverlay(text)), FILES[format]);
      const isExact = !problems.some(({ message }) => /'when'|which alternative|requirement/.test(message));
      exact += Number(isExact && drawn.transitions.length > net.transitions.length);
      for (const { marking } of explore(net, { limit: 100 }) ?? []) {
        const expected = firings(net, marking);
        expect(firings(drawn, marking)).toEqual(isExact ? expected : expect.arrayContaining(expected));
      }
    });
    await fc.assert(property, seeded(200));
    if (format === 'tina') expect(exact).toBeGreaterThan(10);
  });

  test('parts without a choice merge', async () => {
    const net = netOf('place a, b spec place m = 1 controllable t: a -> b on t: -> b when a < 3 spec on t: m ->');
    const { text } = await exportNet(net, 'tina');
    expect(text).toContain('\ntr t a m a?-3 -> b*2\n');
    expect((await roundTrip(net, 'pnml')).transitions[0].parts).toBeUndefined();
  });

  test('a later alternative waits for the earlier ones', async () => {
    const { text, problems } = await exportNet(netOf('place a, b controllable t: a -> | b ->'), 'tina');
    expect(withoutOverlay(text).trim()).toBe('pl a\npl b\ntr {t#1} a ->\ntr {t#2} b a?-1 ->');
    expect(problems).toMatchObject([{ code: 'export-translated' }]);
  });

  const units = (count, transitions = 1) => `for t in 1..${transitions} { controllable go[t] }
    for i in 1..${count} { place a[i], b[i] for t in 1..${transitions} { on go[t]: a[i] -> b[i] | b[i] -> a[i] | -> } }`;
  test.each([
    [units(30), "'go[1]' would become more than 1,000 transitions"],
    [units(6, 100), '500,000 arcs'],
  ])('too much is refused (%#)', async (text, cause) => {
    expect(await exportNet(netOf(text), 'pnml')).toMatchObject({
      problems: [{ code: 'export-unsupported', severity: 'error', message: expect.stringContaining(cause) }],
    });
  });

  test.each([
    ['an arc is added', (text) => text.replace('{t#1} a ->', '{t#1} a -> b')],
    ['an inhibitor is removed', (text) => text.replace(' a?-1', '')],
    ['one is removed', (text) => text.replace(/tr {t#2}.*/, '')],
    ['one gets a priority', (text) => `${text}pr {t#2} > {t#1}`],
  ])('the choices are not joined again if %s', async (_, edit) => {
    const { text } = await exportNet(netOf('place a, b controllable t: a -> | b ->'), 'tina');
    await checkImport('a.net', { source: edit(text), says: ["5 import-stale alternatives of 't'"] });
  });
});

describe('after another editor has changed the file', () => {
  const NET = 'place a = 1 spec place s controllable t: a -> s guard a < 2 uncontrollable u: s ->';
  const PN = ['place a = 1', 'spec place s', 'controllable t: a -> s guard a < 2', 'uncontrollable u: s ->'];

  async function check(format, edit, { pn, says = [] }) {
    const source = edit((await quickExport(netOf(NET), format)).text);
    const line = source.split('\n').findIndex((text) => /<toolspecific|pnguard_1/.test(text)) + 1;
    await checkImport(FILES[format], { source, pn, says: says.map((entry) => `${line} import-stale ${entry}`) });
  }

  test('its markings and arcs count', () =>
    check('tina', (text) => text.replace('pl a (1)', 'pl a (5)').replace('tr u s ->', 'tr u s*2 -> a'), {
      pn: ['place a = 5', PN[1], PN[2], 'uncontrollable u: 2*s -> a'],
    }));

  test('conditions follow places that moved', () =>
    check('tina', (text) => `pl new\npl s\n${text}`, {
      pn: ['place new', PN[1], PN[0], PN[2], PN[3]],
      says: ["Added since pnguard wrote this file, and unknown to its data: 'new'"],
    }));

  test('conditions follow a place that was renamed but kept its id', () =>
    check('pnml', (text) => text.replace('<text>a</text>', '<text>idle</text>'), {
      pn: ['place idle = 1', PN[1], 'controllable t: idle -> s guard idle < 2', PN[3]],
    }));

  test("a copy of a family's instance gets a name of its own", async () => {
    const { text } = await exportNet(netOf('place a[1..2]'), 'pnml');
    const copy = '<place id="copy"><name><text>a[2]</text></name></place>';
    const { net } = await readNet(Buffer.from(text.replace('<place', `${copy}<place`)), 'a.pnml');
    expect(net.places.map(({ name }) => name)).toEqual(['a[2]_2', 'a[1]', 'a[2]']);
  });

  test('new ids do no harm', () => check('pnml', (text) => text.replace(/ (id|source|target)="/g, '$&x'), { pn: PN }));

  test('a removed transition is reported', () =>
    check('tina', (text) => text.replace('tr u s ->\n', ''), { pn: PN.slice(0, 3), says: ['Removed'] }));

  test('an uncontrollable transition never turns controllable by a new name', () =>
    check('tina', (text) => text.replace('tr u', 'tr v'), { says: ["'u', which was renamed or replaced"] }));

  test('a guard on a place that is gone is refused', () =>
    check('tina', (text) => text.replace('pl a (1)\n', '').replace('tr t a', 'tr t'), { says: ["refers to 'a'"] }));

  test('a lost note is refused, even the last', () =>
    check('tina', (text) => text.replace(/nt .*\n$/, ''), { says: ['missing'] }));

  test('damaged data is refused', () =>
    check('pnml', (text) => text.replace('guard a', 'guard ?'), { says: ['not valid'] }));
});
