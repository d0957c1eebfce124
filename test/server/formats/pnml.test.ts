import { describe, expect, test } from 'vitest';
import { readNet } from '../../../server/formats/read.js';
import { checker, checkImport } from './reading.js';

/** Each argument gets a line of its own, from line 2. */
const net = (...lines) => `<pnml><net id="n">\n${lines.join('\n')}\n</net></pnml>`;
const label = (name, text) => `<${name}><text>${text}</text></${name}>`;
const value = (name, text) => `<${name}><value>${text}</value></${name}>`;
const place = (id, content = '') => `<place id="${id}">${content}</place>`;
const transition = (id, content = '') => `<transition id="${id}">${content}</transition>`;
const arc = (source, target, content = '') => `<arc source="${source}" target="${target}">${content}</arc>`;
const weight = (count) => label('inscription', count);
const kind = (type) => `<type value="${type}"/>`;
const final = (...markings) =>
  `<finalmarkings>${markings.map((marking) => `<marking>${marking}</marking>`).join('')}</finalmarkings>`;
const holds = (id, count) => `<place idref="${id}"><text>${count}</text></place>`;
const NODES = place('a') + place('b') + transition('t');

const check = checker('net.pnml');

describe('nodes and names', () => {
  check({
    'standard labels, in declaration order': {
      source: net(
        label('name', 'Cell'),
        `<page id="g">${place('x', label('name', 'zone') + label('initialMarking', ' 3 '))}${place('a')}`,
        `${transition('t')}${arc('x', 't', weight(2))}${arc('t', 'a')}</page>`,
      ),
      pn: ['net Cell', 'place zone = 3, a', 'controllable t: 2*zone -> a'],
    },
    'a namespace prefix, CDATA and character references': {
      source: `<p:pnml xmlns:p="urn:x"><p:net><p:place id="a"><p:name><p:text><![CDATA[<b>]]>&#233;&amp;</p:text></p:name></p:place></p:net></p:pnml>`,
      pn: ['place `<b>é&`'],
    },
    "PIPE's and PNEditor's markings": {
      source: net(
        place('a', value('initialMarking', 'Red,0,Blue,2') + value('capacity', 0)),
        place('b', value('initialMarking', '')),
        place('c', value('token', 4)),
        place('d', `<initialMarking>${value('token', 5)}</initialMarking>`),
      ),
      pn: ['place a = 2, b, c = 4, d = 5'],
    },
    'awkward names': {
      source: net(place('goal'), place('__proto__'), place('x', label('name', 'two\n `lines`')), transition('1')),
      pn: ["place `goal`, __proto__, `two 'lines'`", 'controllable `1`: ->'],
    },
    'repeated names': {
      source: net(
        ...['x', 'y'].map((id) => place(id, label('name', 'p'))),
        place('p_2'),
        ...['t_op_1', 't_op_2'].map((id) => transition(id, label('name', 't'))),
      ),
      pn: ['place p, p_3, p_2', 'controllable t_op_1: ->', 'controllable t_op_2: ->'],
      says: ['3 import-translated renamed', '5 import-translated (2 times)'],
    },
    'labels and attributes in any letter case': {
      source: net(
        `<Place ID="a">${label('Name', 'zone')}<initialmarking><Text>2</Text></initialmarking></Place>`,
        '<place id="b" INITIALMARKING="3"/><transition id="t" Player="1"/>',
        arc('a', 't', label('Inscription', 2)),
      ),
      pn: ['place zone = 2, b = 3', 'uncontrollable t: 2*zone ->'],
    },
    'no nodes': { source: net('<page id="g"/>'), pn: [], says: ['1 import-suspect empty'] },
    'a repeated id': { source: net(place('a'), transition('a')), says: ["3 import-invalid the id 'a'"] },
    'a negative marking': { source: net(place('a', label('initialMarking', -1))), says: ["2 import-invalid '-1'"] },
    'a decimal comma': { source: net(place('a', label('initialMarking', '1,000'))), says: ['2 import-invalid'] },
    'two markings that differ': {
      source: net(place('a', label('initialMarking', 1) + label('initialMarking', 2))),
      says: ['2 import-invalid both'],
    },
    'unknown labels and tools': {
      source: net(place('a', '<fluid/>'), '<toolspecific tool="x"><y/></toolspecific>', '<place id="b" glow="1"/>'),
      pn: ['place a, b'],
      says: ['2 import-ignored <fluid>', "3 import-ignored 'x'", "4 import-ignored 'glow'"],
    },
  });
});

describe('arcs', () => {
  check({
    'parallel arcs add up': {
      source: net(NODES, arc('a', 't'), arc('a', 't', weight(2)), arc('t', 'b'), arc('t', 'b')),
      pn: ['place a, b', 'controllable t: 3*a -> 2*b'],
    },
    'weighted read and inhibitor arcs': {
      source: net(NODES, arc('a', 't', kind('test') + weight(2)), arc('b', 't', kind('inhibitor') + weight(3))),
      pn: ['place a, b', 'controllable t: -> when a >= 2 and b < 3'],
    },
    'parallel tests do not add up': {
      source: net(NODES, ...[2, 1].map((count) => arc('a', 't', kind('inhibitor') + weight(count)))),
      pn: ['place a, b', 'controllable t: -> when a == 0'],
    },
    "Yasper's inhibitor points at the place, and its biflow goes both ways": {
      source: net(NODES, arc('t', 'a', label('type', 'inhibitor')), arc('b', 't', label('type', 'biflow'))),
      pn: ['place a, b', 'controllable t: b -> b when a == 0'],
    },
    "TAPAAL's attributes, arc elements and players": {
      source: net(
        '<place id="a" name="in" initialMarking="2" invariant="&lt; inf"/><place id="b"/>',
        `${transition('t', value('player', 1))}<transition id="u" player="0"/>`,
        '<inputArc source="a" target="t" inscription="[0,inf)" weight="2"/><outputArc source="t" target="b"/>',
        `<inhibitorArc source="b" target="t">${value('inscription', 2)}</inhibitorArc>`,
        '<arc source="a" target="u" type="inhibitor"/>',
      ),
      pn: ['place in = 2, b', 'uncontrollable t: 2*in -> b when b < 2', 'controllable u: -> when in == 0'],
    },
    'a reset arc': {
      source: net(NODES, arc('a', 't', label('arctype', 'reset'))),
      says: ['3 import-unsupported reset'],
    },
    'an unknown kind': { source: net(NODES, arc('a', 't', kind('flush'))), says: ["3 import-unsupported 'flush'"] },
    'a transport arc': {
      source: net(NODES, '<transportArc source="a" transition="t" target="b" weight="2"/>'),
      pn: ['place a, b', 'controllable t: 2*a -> 2*b'],
    },
    'a weight that depends on the marking': {
      source: net(NODES, arc('a', 't', value('inscription', 'Default,#(a)'))),
      says: ["3 import-invalid '#(a)'"],
    },
    'an inhibitor of weight 0': {
      source: net(NODES, arc('a', 't', kind('inhibitor') + weight(0))),
      says: ['3 import-unsupported'],
    },
    'an end that is missing': { source: net(NODES, arc('a', 'u')), says: ["3 import-invalid 'u'"] },
    'two places': { source: net(NODES, arc('a', 'b')), says: ['3 import-invalid two places'] },
  });
});

describe('capacities', () => {
  const bounded = (...arcs) => net(place('a', '<capacity>3</capacity>'), transition('t'), ...arcs);
  check({
    'hold back what adds tokens': {
      source: bounded(arc('t', 'a', weight(2))),
      pn: ['place a', 'controllable t: -> 2*a when a < 2'],
    },
    'count the net effect of a self-loop': {
      source: bounded(arc('a', 't'), arc('t', 'a', weight(2))),
      pn: ['place a', 'controllable t: a -> 2*a when a < 3'],
      says: ['3 import-translated self-loop'],
    },
    'leave consumers alone': { source: bounded(arc('a', 't')), pn: ['place a', 'controllable t: a ->'] },
    'may rule a transition out': {
      source: bounded(arc('t', 'a', weight(4))),
      pn: ['place a', 'controllable t: -> 4*a when false'],
    },
    'must hold at the start': {
      source: net(place('a', label('initialMarking', 2) + value('capacity', 1))),
      says: ['2 import-invalid capacity'],
    },
  });
});

describe('priorities and time', () => {
  const rivals = (...labels) =>
    net(...labels.map((content, n) => place(`p${n}`) + transition(`t${n}`, content) + arc(`p${n}`, `t${n}`)));
  const timed = value('timed', true);
  check({
    'equal priorities change nothing': {
      source: rivals(value('priority', 2), value('priority', 2)),
      pn: ['place p0, p1', 'controllable t0: p0 ->', 'controllable t1: p1 ->'],
    },
    'higher priorities go first, and timed transitions last': {
      source: rivals(value('priority', 1), value('priority', 2), timed + value('priority', 9)),
      pn: [
        'place p0, p1, p2',
        'controllable t0: p0 -> when p1 == 0',
        'controllable t1: p1 ->',
        'controllable t2: p2 -> when p0 == 0 and p1 == 0',
      ],
      says: ['3 import-translated Priorities', '4 import-ignored Timing'],
    },
    'timed transitions only race': {
      source: rivals(timed + value('priority', 1), timed + value('priority', 2)),
      pn: ['place p0, p1', 'controllable t0: p0 ->', 'controllable t1: p1 ->'],
      says: ['2 import-ignored Timing'],
    },
    'a priority behind a delay': {
      source: rivals('', `${value('priority', 2)}<delay/>`),
      says: ['3 import-unsupported delay'],
    },
  });
});

describe('what is more than a place/transition net', () => {
  check({
    'two colours': {
      source: net(place('a', value('initialMarking', 'Red,1')), place('b', value('initialMarking', 'Blue,1'))),
      says: ["3 import-unsupported 'Blue'"],
    },
    'more in a marking than its number': {
      source: net(place('a', '<initialMarking><text>1</text><colors/></initialMarking>')),
      says: ['2 import-unsupported <colors>'],
    },
    'nodes in an unknown container': {
      source: net(`<module>${place('a')}</module>`),
      says: ['2 import-unsupported <module>'],
    },
    'a high-level label': { source: net(place('a', '<hlinitialMarking/>')), says: ['2 import-unsupported coloured'] },
    'a high-level type': { source: '<pnml><net type="x/symmetricnet"/></pnml>', says: ['1 import-unsupported'] },
    'a choice node': { source: net(transition('t', label('type', 'XOR'))), says: ["2 import-unsupported 'XOR'"] },
    'a guard on data': { source: net('<transition id="t" guard="x &gt; 1"/>'), says: ['2 import-unsupported guard'] },
  });
});

describe('a net whose only colour is dot', () => {
  const high = (name, term) => `<${name}><text>x</text><structure>${term}</structure></${name}>`;
  const operation = (name, ...terms) =>
    `<${name}>${terms.map((term) => `<subterm>${term}</subterm>`).join('')}</${name}>`;
  const dots = (count) => operation('numberof', `<numberconstant value="${count}"/>`, '<dotconstant/>');
  const declared = (sort) => high('declaration', `<declarations><namedsort id="s">${sort}</namedsort></declarations>`);
  const sorted = (id, content = '') => place(id, high('type', '<usersort declaration="s"/>') + content);
  const symmetric = (...lines) => net(...lines).replace('<net', '<net type="x/symmetricnet"');
  check({
    'is a plain net': {
      source: symmetric(
        declared('<dot/>'),
        sorted('a', high('hlinitialMarking', operation('add', dots(2), '<all/>'))) + transition('t'),
        arc('a', 't', high('hlinscription', dots(2))) + arc('t', 'a', high('hlinscription', '<variable/>')),
      ),
      pn: ['place a = 3', 'controllable t: 2*a -> a'],
    },
    'has no other sort': {
      source: symmetric(declared('<cyclicenumeration/>'), sorted('a')),
      says: ["3 import-unsupported the colour type 's'"],
    },
    'gives every place its sort': { source: symmetric(place('a')), says: ['1 import-unsupported coloured'] },
    'has no condition': {
      source: net(transition('t', high('condition', '<booleanconstant value="false"/>'))),
      says: ['2 import-unsupported <condition>'],
    },
    'has no operator of its own': {
      source: symmetric(
        declared('<dot/>') + high('declaration', '<namedoperator id="f"/>'),
        sorted('a', high('hlinitialMarking', '<useroperator declaration="f"/>')),
      ),
      says: ['3 import-unsupported <useroperator>'],
    },
  });
});

describe('options match the names in the file', () => {
  const named = (id, name) => transition(id, label('name', name));
  const source = net(named('t1', 'end'), named('t2', 'end'), named('end_op', 'end'), named('t4', 'two\n lines'));
  test.each([
    ['end', [0, 1, 2]],
    ['*nd', [0, 1, 2]],
    ['two lines', [3]],
    ['t2', [1]],
    ['end_2', [1]],
    [2, [2]],
  ])('%s', async (pick, expected) => {
    const { net, namesInFile } = await readNet(Buffer.from(source), 'a.pnml', { uncontrollable: [pick] });
    expect(net.transitions.flatMap(({ controllable }, index) => (controllable ? [] : index))).toEqual(expected);
    expect(namesInFile.slice(0, 3)).toEqual(['end', 'end', 'end']);
  });
});

describe('positions', () => {
  const at = (x, y) => `<graphics><position x="${x}" y="${y}"/></graphics>`;
  const positionsIn = async (source) =>
    (await readNet(Buffer.from(source), 'a.pnml')).positions.map(({ name, x, y }) => `${name} ${x} ${y}`);
  test('of a later page lie below those of the first', async () => {
    const first = place('a', at(10, 20)) + transition('t', at(30.5, 80)) + place('nowhere', at('x', 1));
    const source = net(`<page>${first}</page><page>${place('b', at(500, 0))}</page>`);
    expect(await positionsIn(source)).toEqual(['a 10 20', 't 30.5 80', 'b 10 200']);
  });
  test('that all coincide are none', async () => {
    expect(await positionsIn(net(place('a', at(0, 0)), place('b', at(0, 0))))).toEqual([]);
  });
});

describe('final markings', () => {
  check({
    'are one goal, of exact markings': {
      source: net(place('a') + place('b') + place('c'), final(holds('a', 1) + holds('b', 0), holds('c', 2))),
      pn: ['place a, b, c', 'goal final: a == 1 and b + c == 0 or c == 2 and a + b == 0'],
    },
    'an empty one is no goal': {
      source: net(place('a'), final(holds('a', 0))),
      pn: ['place a'],
      says: ['3 import-ignored final marking'],
    },
  });
});

describe('pages', () => {
  const reference = (id, target) => `<referencePlace id="${id}" ref="${target}"/>`;
  check({
    'chains of references': {
      source: net(
        `<page>${reference('r2', 'r1')}<referenceTransition id="rt" ref="t"/>${arc('r2', 'rt')}</page>`,
        `<page><page>${reference('r1', 'a')}${NODES}</page></page>`,
      ),
      pn: ['place a, b', 'controllable t: a ->'],
    },
    'a cycle of references': {
      source: net(reference('x', 'y'), reference('y', 'x')),
      says: ['2 import-invalid cycle'],
    },
    'a reference of the wrong kind': { source: net(NODES, reference('x', 't')), says: ['3 import-invalid'] },
    'a subprocess replaces its transition': {
      source: net(
        `<page id="t"><net>${place('b')}${place('a')}${transition('u')}${arc('a', 'u')}${arc('u', 'b')}</net></page>`,
        place('a', label('initialMarking', 1)) + place('b') + transition('t') + arc('a', 't') + arc('t', 'b'),
      ),
      pn: ['place a = 1, b', 'controllable u: a -> b'],
      says: ['2 import-translated subprocess'],
    },
    'an empty subprocess leaves its transition': {
      source: net(NODES, arc('a', 't'), `<page id="t"><net>${place('a')}</net></page>`),
      pn: ['place a, b', 'controllable t: a ->'],
    },
  });
});

describe('several nets', () => {
  const source = `<pnml><net id="x">${place('a')}</net>\n<net id="y">${label('name', 'Two')}${place('b')}</net></pnml>`;
  test('are listed', async () => {
    const { nets } = await checkImport('net.pnml', { source, says: ["2 import-choice 'x', 'y' ('Two')"] });
    expect(nets.map(({ selector }) => selector)).toEqual(['x', 'y']);
  });
  check({
    'by id': { source, options: { net: 'x' }, pn: ['place a'] },
    'by name': { source, options: { net: 'Two' }, pn: ['net Two', 'place b'] },
    'by position': { source, options: { net: '1' }, pn: ['place a'] },
    'one that is not there': { source, options: { net: 'z' }, says: ["1 import-choice 'z'"] },
  });
});

describe('XML', () => {
  const named = (encoding) =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n${net(place('a', label('name', 'Tür')))}`;
  const pn = ['place Tür'];
  check({
    'a byte-order mark, which outranks the declaration': { source: `\uFEFF${named('ISO-8859-1')}`, pn },
    'Latin-1': { source: Buffer.from(named('iso-8859-1'), 'latin1'), pn },
    'another declared code page': { source: Buffer.from(named('windows-1251'), 'latin1'), pn: ['place Tьr'] },
    'UTF-16': { source: Buffer.from(`\uFEFF${named('UTF-8')}`, 'utf16le'), pn },
    'big-endian UTF-16 without a mark': { source: Buffer.from(named('UTF-16'), 'utf16le').swap16(), pn },
    'blank lines before the declaration': { source: `\n\n${named('UTF-8')}`, pn },
    'UTF-8 that is declared as Latin-1': { source: named('ISO-8859-1'), pn },
    'Latin-1 that is declared as UTF-8': {
      source: Buffer.from(named('UTF-8'), 'latin1'),
      pn,
      says: ['3 import-suspect UTF-8'],
    },
    'stray bytes spoil no other name': {
      source: Buffer.from(net(place('TÃ¼r'), '<!-- éèà -->', place('café')), 'latin1'),
      pn: ['place Tür, café'],
      says: ['3 import-suspect UTF-8'],
    },
    'an unknown encoding': { source: named('runes'), says: ["1 import-unsupported 'runes'"] },
    'a truncated file': { source: net(place('a'), place('b')).slice(0, -20), says: ['3 import-syntax cut short'] },
    'an empty file': { source: '', says: ['1 import-syntax'] },
    'another kind of document': { source: '<svg/>', says: ['1 import-invalid <svg>'] },
    'an external entity': {
      source: `<!DOCTYPE pnml [<!ENTITY e SYSTEM "name.txt">]>${net(place('a', label('name', '&e;')))}`,
      says: ['2 import-syntax never expanded'],
    },
    'nested entities': {
      source: `<!DOCTYPE pnml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>${net(place('a', label('name', '&b;')))}`,
      says: ['2 import-syntax never expanded'],
    },
    'a document type that is not used': {
      source: `<!DOCTYPE pnml SYSTEM "pnml.dtd">${net(place('a'))}`,
      pn: ['place a'],
    },
    'deep nesting': { source: net('<page>'.repeat(50_000)), says: ['2 import-limit nested'] },
  });
  test('an upper-case extension', () => checkImport('NET.XML', { source: named('UTF-8'), pn }));
});
