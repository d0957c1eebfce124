import { checker } from './reading.js';

/** Each argument gets a line of its own, from line 2. */
const file = (...lines) => `<pnml>\n${lines.join('\n')}\n</pnml>`;
const component = (id, ...content) => `<net active="true" id="${id}">${content.join('')}</net>`;
const place = (id, tokens = 0) => `<place id="${id}" name="${id}" initialMarking="${tokens}" invariant="&lt; inf"/>`;
const transition = (id, player = 0) => `<transition id="${id}" name="${id}" player="${player}"/>`;
const arc = (source, target, attributes = '', content = '') =>
  `<arc source="${source}" target="${target}" ${attributes}>${content}</arc>`;
const DOTS = (count) =>
  `<hlinscription><structure><numberof><subterm><numberconstant value="${count}"/></subterm>
   <subterm><useroperator declaration="dot"/></subterm></numberof></structure></hlinscription>`;

const CELL = file(
  '<shared-place name="store" initialMarking="2"/><shared-transition name="sync" player="1"/>',
  component('A', place('store', 9), place('idle', 1), transition('sync', 1), transition('go'), arc('idle', 'sync')),
  component(
    'B',
    place('store'),
    place('idle'),
    transition('sync', 1),
    transition('go'),
    arc('sync', 'idle'),
    arc('store', 'go'),
  ),
);
const cell = (first, second) => ({
  source: CELL,
  pn: [
    'place store = 2, A_idle = 1, B_idle',
    'uncontrollable sync: A_idle -> B_idle',
    `${first} A_go: ->`,
    `${second} B_go: store ->`,
  ],
  says: ['3 import-translated A place', '3 import-translated A transition', '4 import-translated 2 components'],
});

checker('net.tapn')({
  'components are joined over shared places and transitions': cell('controllable', 'controllable'),
  'a name picks its transition in every component': {
    ...cell('uncontrollable', 'uncontrollable'),
    options: { uncontrollable: ['go'] },
  },
  'a qualified name picks one': { ...cell('controllable', 'uncontrollable'), options: { uncontrollable: ['B.go'] } },
  'one component can be read alone': {
    source: CELL,
    options: { net: 'B' },
    pn: ['place store = 2, idle', 'uncontrollable sync: -> idle', 'controllable go: store ->'],
    says: ['4 import-ignored alone'],
  },
  'a component that is switched off is left out': {
    source: file(component('A', place('a')), `<net active="false" id="B">${place('b')}</net>`),
    pn: ['place a'],
    says: ["3 import-ignored 'B'"],
  },
  'a shared transition has one player': {
    source: file('<shared-transition name="t" player="0"/>', component('A', transition('t', 1))),
    says: ['3 import-invalid player'],
  },
  'an arc stays inside its component': {
    source: file(component('A', place('a')), component('B', transition('t'), arc('a', 't'))),
    says: ["3 import-invalid 'B.a'"],
  },
  'a transport arc is two plain arcs, and a weight may be a constant': {
    source: file(
      '<constant name="N" value="3"/>',
      component(
        'A',
        place('a') + place('b') + transition('t'),
        arc('a', 't', 'type="transport" inscription="[0,inf):1" weight="N"'),
        arc('t', 'b', 'type="transport" inscription="[0,inf):1" weight="N"'),
      ),
    ),
    pn: ['place a, b', 'controllable t: 3*a -> 3*b'],
  },
  ...Object.fromEntries(
    [
      ['with colours, the expression is the weight', true, '2*a'],
      ['without colours, the attribute is', false, 'a'],
    ].map(([title, isColored, input]) => [
      title,
      {
        source: file(
          component('A', place('a'), transition('t'), arc('a', 't', 'weight="1"', DOTS(2))),
          `<feature isColored="${isColored}"/>`,
        ),
        pn: ['place a', `controllable t: ${input} ->`],
      },
    ]),
  ),
});
