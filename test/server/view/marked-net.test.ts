import { expect, it } from 'vitest';
import { netDot } from '../../../drawing/dot.js';
import { markedNet } from '../../../server/view/marked-net.js';
import { netSvg } from '../../../server/view/pictures.js';
import { predecessorsOf } from '../../../server/view/predecessors.js';
import { netOf } from '../../support/models.js';

const GATE = netOf(`
  place rest = 1, opening, closing, halted, count
  controllable stop: opening -> rest | closing -> rest + 2*count when not halted
  on stop: -> count
  forbid stop when count > 3`);

it('puts the parts of a transition together, and letters the arcs that not every firing has', () => {
  const [stop] = markedNet(GATE).transitions;
  expect(stop).toMatchObject({
    inputs: [
      { place: 1, weight: 1, alternatives: 'a' },
      { place: 2, weight: 1, alternatives: 'b' },
    ],
    outputs: [
      { place: 0, weight: 1 },
      { place: 4, weight: 1 },
      { place: 4, weight: 2, alternatives: 'b' },
    ],
    conditions: expect.stringMatching(/^b when .*halted.*; spec when .*count/),
    reads: [3, 4],
    choices: 'a: opening -> rest | b: closing -> rest + 2*count',
  });
  expect(netDot(markedNet(GATE))).toContain('t0 -> p4 [label="2 b"]');
});

it('draws an event that 30 units share as one box, and takes it back without trying every choice', async () => {
  const net = netOf(`
    controllable stop
    module Motor() { place off = 1, slow, fast  on stop: slow -> off | fast -> off | when off }
    unit m[1..30] = Motor()`);
  const svg = await netSvg(net);
  expect([svg.match(/class="transition/g).length, svg.match(/class="box folded/g).length]).toEqual([1, 30]);
  const marking = net.places.map(({ initial }) => initial);
  expect(predecessorsOf(net, net.transitions[0], marking)).toHaveLength(256);
});

it('cuts a guard of thousands of mentions short', () => {
  const guard = Array.from({ length: 3000 }, (_, index) => `a != ${index + 2}`).join(' and ');
  const { text } = markedNet(netOf(`place a = 1 controllable t: a -> a guard ${guard}`)).transitions[0].guard;
  expect(text).toMatch(/^a != 2 and .{900,1000} …$/);
});
