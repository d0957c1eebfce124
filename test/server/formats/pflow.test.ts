import { expect, test } from 'vitest';
import { checker, checkImport } from './reading.js';

const element = (name, fields, content = '') =>
  `<${name}>${Object.entries(fields)
    .map(([key, value]) => `<${key}>${value}</${key}>`)
    .join('')}${content}</${name}>`;
/** Each argument gets a line of its own, from line 2. */
const net = (...lines) => `<document><id/><subnet>\n${lines.join('\n')}\n</subnet><roles/></document>`;
const place = (id, fields) => element('place', { id, ...fields });
const transition = (id, fields) => element('transition', { id, ...fields });
const arc = (sourceId, destinationId, fields) => element('arc', { sourceId, destinationId, ...fields });
const reference = (id, connectedPlaceId) => element('referencePlace', { id, connectedPlaceId });
const subnet = (label, ...content) => element('subnet', { label }, content.join(''));
const NODES = place('a') + place('b') + transition('t');

checker('net.pflow')({
  'labels, tokens and weights': {
    source: net(
      arc(1, 2, { type: 'regular', multiplicity: 2 }),
      place(1, { label: 'idle', tokens: 3, isStatic: true }),
      transition(2, { label: 'go', guard: 'none', timed: false }),
      arc(2, 1),
    ),
    pn: ['place idle = 3', 'controllable go: 2*idle -> idle'],
  },
  'read and inhibitor arcs': {
    source: net(NODES, arc('a', 't', { type: 'read' }), arc('b', 't', { type: 'inhibitor', multiplicity: 2 })),
    pn: ['place a, b', 'controllable t: -> when a >= 1 and b < 2'],
  },
  'subnets reach outer places through chains of references': {
    source: net(
      subnet('outer', subnet('inner', reference('r2', 'r1'), transition('u'), arc('r2', 'u')), reference('r1', 'a')),
      place('a', { tokens: 1 }) + element('referenceArc', { placeId: 'a', subnetId: 's' }),
    ),
    pn: ['place a = 1', 'controllable u: a ->'],
  },
  'a subnet tells its nodes from their namesakes': {
    source: net(...['left', 'right'].map((side, id) => subnet(side, place(id, { label: 'busy' })))),
    pn: ['place left_busy, right_busy'],
    says: ['2 import-translated renamed'],
  },
  'time, guards and unknown fields': {
    source: net(transition('t', { timed: true }), transition('u', { guard: 'x' }), place('a', { glow: 1 })),
    pn: ['place a', 'controllable t: ->', 'controllable u: ->'],
    says: ['2 import-ignored Timing', '3 import-ignored guards', '4 import-ignored <glow>'],
  },
  'a reset arc': { source: net(NODES, arc('a', 't', { type: 'reset' })), says: ['3 import-unsupported reset'] },
  'a variable weight': {
    source: net(NODES, arc('a', 't', { reference: 'n' })),
    says: ['3 import-unsupported variable'],
  },
  'a loose end': { source: net(NODES, arc('a', 'u')), says: ["3 import-invalid 'u'"] },
  'two places': { source: net(NODES, arc('a', 'b')), says: ['3 import-invalid two places'] },
  'a repeated id': { source: net(NODES, reference('a', 'b')), says: ["3 import-invalid the id 'a'"] },
  'a cycle of references': { source: net(reference(1, 2), reference(2, 1)), says: ['2 import-invalid cycle'] },
  'a reference to a transition': { source: net(NODES, reference(1, 't')), says: ['3 import-invalid a transition'] },
  'another kind of document': { source: '<document><body/></document>', says: ['1 import-invalid PNEditor'] },
  'deep nesting': { source: net('<subnet>'.repeat(50_000)), says: ['2 import-limit nested'] },
});

test('a subnet is drawn below the net that holds it', async () => {
  const source = net(place('a', { x: -30, y: 10 }), subnet('s', place('b', { x: 0, y: 0 })));
  const { positions } = await checkImport('net.pflow', { source, pn: ['place a, b'] });
  expect(positions).toMatchObject([
    { name: 'a', x: -30, y: 10 },
    { name: 'b', x: -30, y: 130 },
  ]);
});
