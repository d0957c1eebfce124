import Elk from 'elkjs/lib/elk.bundled.js';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { graphDot, netDot } from '../../drawing/dot.js';
import { graphFigure } from '../../drawing/graph-figure.js';
import { layOut } from '../../drawing/layout.js';
import { skeletonOf } from '../../drawing/layout/skeleton.js';
import { markingLabel, plainText } from '../../drawing/marking-label.js';
import { netFigure } from '../../drawing/net/net-figure.js';
import { sceneOf } from '../../drawing/net/scene.js';
import { PAPER } from '../../drawing/palette.js';
import { svgDocument } from '../../drawing/render.js';
import { seeded } from '../support/random-net.js';

const NAME = '<b a="1">&amp;\\N';
const elk = new Elk();

const marking = (traits) => ({
  id: '[]',
  tokens: [[NAME, 2]],
  kind: 'admissible',
  critical: [],
  sound: [],
  hidden: 0,
  initial: false,
  goal: false,
  forbidden: false,
  deadlocked: false,
  ...traits,
});
const GRAPH = {
  name: NAME,
  initial: [],
  nodes: [marking({ initial: true }), marking({ kind: 'border' })],
  edges: [{ from: 0, to: 1, transition: `${NAME}\u0001`, kind: 'cut' }],
};
const NET = {
  places: [{ name: NAME, role: 'plant', tokens: 2 }],
  transitions: [{ name: 't', controllable: true, inputs: [{ place: 0, weight: 2 }], outputs: [], state: 'enabled' }],
};

const figureOf = (net) => netFigure(sceneOf(net), PAPER);
const draw = async (figure) => svgDocument(figure, await layOut(skeletonOf(figure), elk));

/** Throws on what is not well-formed. */
function readXml(xml) {
  const read = { tags: new Set(), text: '' };
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ name }) => read.tags.add(name));
  parser.on('text', (text) => (read.text += text));
  parser.write(xml).close();
  return read;
}

describe('exports', () => {
  it.each([
    ['graph', graphFigure(GRAPH, PAPER)],
    ['net', figureOf(NET)],
  ])('the SVG of a %s is plain shapes, with names as text', async (_, figure) => {
    const { tags, text } = readXml(await draw(figure));
    expect(['svg', 'title', 'g', 'rect', 'circle', 'path', 'text', 'tspan']).toEqual(expect.arrayContaining([...tags]));
    expect(text).toContain(NAME);
  });

  it('draws a net with nothing in it', async () => {
    expect(await draw(figureOf({ places: [], transitions: [] }))).not.toMatch(/NaN|Infinity/);
  });

  it('DOT quotes what Graphviz would interpret', () => {
    const quoted = String.raw`<b a=\"1\">&amp;amp;\\N`;
    expect(graphDot(GRAPH)).toContain(`label="${quoted}^2"`);
    expect(netDot(NET)).toContain(`xlabel="${quoted}"`);
  });

  it('a long guard goes into a note', async () => {
    const guard = { text: 'alpha + beta + gamma <= delta + 1', written: true };
    const svg = await draw(figureOf({ ...NET, transitions: [{ ...NET.transitions[0], guard }] }));
    expect(readXml(svg).text).toContain(`[${guard.text}]`);
  });
});

describe('markings', () => {
  it('of each kind differ in shape, whatever the colours', () => {
    const black = Object.fromEntries(Object.keys(PAPER).map((name) => [name, 'black']));
    const kinds = [
      {},
      { kind: 'border' },
      { kind: 'other' },
      { initial: true },
      { goal: true },
      { deadlocked: true },
      { forbidden: true },
    ];
    const { nodes } = graphFigure({ ...GRAPH, nodes: kinds.map(marking), edges: [] }, black);
    expect(new Set(nodes.map(({ parts }) => JSON.stringify(parts))).size).toBe(kinds.length);
  });

  it('of a large net are labelled by their difference from the initial one', () => {
    const initial = Array.from({ length: 30 }, (_, place) => [`p${place}`, 1]);
    const label = markingLabel({ initial }, { tokens: [...initial.slice(1), ['busy', 2]] });
    expect(plainText(label)).toBe('M0 +busy^2 −p0');
  });
});

describe('layout', () => {
  const size = fc.record({ width: fc.integer({ min: 30, max: 140 }), height: fc.integer({ min: 20, max: 60 }) });
  const skeletons = fc.array(size, { minLength: 1, maxLength: 9 }).chain((nodes) => {
    const end = fc.nat(nodes.length - 1);
    const edges = fc.array(fc.record({ from: end, to: end, label: fc.constant({ width: 18, height: 14 }) }), {
      maxLength: 14,
    });
    return fc.record({ kind: fc.constantFrom('graph', 'net'), nodes: fc.constant(nodes), edges });
  });

  it('keeps nodes apart and inside, joins every edge to its ends, and repeats itself', async () => {
    const property = fc.asyncProperty(skeletons, async (skeleton) => {
      const layout = await layOut(skeleton, elk);
      const boxes = skeleton.nodes.map((node, index) => ({ ...node, ...layout.nodes[index] }));
      const gap = (box, { x, y, width = 0, height = 0 }) =>
        Math.max(Math.abs(box.x - x) - (box.width + width) / 2, Math.abs(box.y - y) - (box.height + height) / 2);
      const page = layout.bounds;
      boxes.forEach((box, index) => {
        expect(gap(page, { ...box, width: -box.width, height: -box.height })).toBeLessThanOrEqual(0);
        for (const other of boxes.slice(index + 1)) expect(gap(box, other)).toBeGreaterThan(0);
      });
      skeleton.edges.forEach(({ from, to }, index) => {
        const { route, label } = layout.edges[index];
        expect(Math.abs(gap(boxes[from], route[0])) + Math.abs(gap(boxes[to], route.at(-1)))).toBeLessThan(2);
        expect(gap(page, label)).toBeLessThan(0);
      });
      expect(await layOut(skeleton, elk)).toEqual(layout);
    });
    await fc.assert(property, seeded(30));
  });
});
