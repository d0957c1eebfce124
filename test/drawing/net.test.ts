import Elk from 'elkjs/lib/elk.bundled.js';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { netDot } from '../../drawing/dot.js';
import { grown, minus, overlap, sharedArea } from '../../drawing/geometry.js';
import { layOut } from '../../drawing/layout.js';
import { bodyOf, skeletonOf } from '../../drawing/layout/skeleton.js';
import { membersOf } from '../../drawing/net/boxes.js';
import { leavesOf } from '../../drawing/net/members.js';
import { netFigure } from '../../drawing/net/net-figure.js';
import { positionsAfterMove, sceneOf } from '../../drawing/net/scene.js';
import { PAPER } from '../../drawing/palette.js';
import { svgDocument } from '../../drawing/render.js';
import { readSidecar, UNPLACED, writeSidecar } from '../../drawing/sidecar.js';
import { markedNet } from '../../server/view/marked-net.js';
import { modelText, netOf } from '../support/models.js';
import { seeded } from '../support/random-net.js';

const elk = new Elk();
const example = (name) => readFileSync(`examples/${name}.pn`, 'utf8');
const marked = (text) => markedNet(netOf(text));
const line = (blocks) => marked(example('transfer-line').replace('N = 2', `N = ${blocks}`));
const boxes = (members) => members.filter(({ kind }) => kind === 'box');
const names = (members) => members.map(({ name }) => name);

/** Two cells, each with two machines of two places and a transition, and a hand-over from one cell to the other. */
const CELLS = (() => {
  const machines = ['a', 'b'].flatMap((cell) => ['m[1]', 'm[2]'].map((machine) => [cell, machine]));
  const node = (...path) => ({ name: path.join('.'), path });
  const move = (from, to) => ({ inputs: [{ place: from, weight: 1 }], outputs: [{ place: to, weight: 1 }] });
  return {
    places: machines.flatMap((unit) =>
      ['idle', 'busy'].map((name) => ({ ...node(...unit, name), role: 'plant', tokens: 0 })),
    ),
    transitions: [
      ...machines.map((unit, index) => ({ ...node(...unit, 'go'), ...move(2 * index, 2 * index + 1) })),
      { name: 'pass', ...move(1, 4) },
    ].map((transition) => ({ ...transition, controllable: true, state: 'disabled' })),
  };
})();

async function drawn(net, placement = UNPLACED, folds = {}) {
  const scene = sceneOf(net, placement, folds);
  const figure = netFigure(scene, PAPER);
  const layout = await layOut(skeletonOf(figure), elk);
  const indexOf = (name) => scene.shown.findIndex(({ member }) => member.name === name);
  return {
    scene,
    figure,
    layout,
    spots: Object.fromEntries(
      scene.shown.map(({ member }, node) => [member.name, minus(layout.nodes[node], { x: 0, y: 0 })]),
    ),
    /** The sidecar's text afterwards. */
    move: (name, by, earlier) =>
      writeSidecar({ ...placement, positions: positionsAfterMove(scene, layout, indexOf(name), by) }, earlier),
  };
}

function expectTidy({ scene, figure, layout }) {
  const rects = layout.nodes.map((node, index) => node.frame ?? bodyOf(figure.nodes[index], node));
  scene.shown.forEach(({ parent, member }, node) => {
    const { width, height } = rects[node];
    if (parent !== undefined) expect(sharedArea(rects[node], rects[parent])).toBeCloseTo(width * height);
    const covered = scene.shown.filter(
      (other, index) => index > node && other.parent === parent && overlap(grown(rects[node], 2), rects[index]),
    );
    expect([member.name, ...covered.map((other) => other.member.name)]).toEqual([member.name]);
  });
}

describe('boxes', () => {
  it('follow the units, nested, and their members go by their own names', () => {
    const [a, b] = boxes(membersOf(CELLS));
    expect([a.name, b.name, ...names(a.members)]).toEqual(['a', 'b', 'a.m[1]', 'a.m[2]']);
    expect(a.members[1].members.map(({ label }) => label)).toEqual(['idle', 'busy', 'go']);
    expect(netDot(CELLS).match(/subgraph "cluster/g)).toHaveLength(6);
  });

  it("hold a family's instances by their first index, apart for families that no arc ties", () => {
    expect(names(boxes(membersOf(marked(example('tower'))))).join()).toBe(
      'cat [1],cat [2],cat [3],mouse [1],mouse [2],mouse [3]',
    );
    const block = boxes(membersOf(line(20))).find(({ name }) => name === 'block [7]');
    expect(names(block.members).filter((name) => name.endsWith('[7]'))).toHaveLength(13);
  });

  it('go by the names in a large net without families, and not in a small one', () => {
    const block = boxes(membersOf(marked(modelText('transfer-line-20')))).find(({ name }) => name === 'block [7]');
    expect(block.members.map(({ label }) => label).sort()).toEqual(['A7', 'B7', 'M7', 'TU7']);
    expect(boxes(membersOf(marked(example('level-crossing'))))).toEqual([]);
  });

  it('take in a crowd of transitions that units share', () => {
    const net = marked(
      'module M() { place a = 1, b } unit x = M(), y = M()  for i in 1..70 { controllable t[i]: x.a -> y.b }',
    );
    expect(names(membersOf(net))).toEqual(['x', 'y', 'shared transitions']);
  });

  it('cut a large net whose names tell nothing where it has few arcs', () => {
    const ring = Array.from(
      { length: 300 },
      (_, at) => `place P${at} controllable T${at}: P${at} -> P${(at + 1) % 300}`,
    );
    const { nodes, edges } = netFigure(sceneOf(marked(ring.join('\n'))), PAPER);
    expect([nodes.length, edges.length]).toEqual([20, 20]);
  });

  it('hold each node once, and differ in name, whatever the nodes are called', () => {
    const word = fc.constantFrom('a', 'b', 'a1', 'a2', '[1]', '[2]', '_', '.', ' ', '…', 'block');
    const labels = fc.uniqueArray(
      fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join('')),
      { minLength: 70, maxLength: 120 },
    );
    const property = fc.property(labels, (all) => {
      const places = all.map((name) => ({ name, role: 'plant', tokens: 0 }));
      const transitions = all.map((name, place) => ({
        name,
        inputs: [{ place }],
        outputs: [{ place: (7 * place) % all.length }],
      }));
      const members = membersOf({ places, transitions });
      const within = (some) => boxes(some).flatMap((box) => [box.name, ...within(box.members)]);
      expect(
        members
          .flatMap(leavesOf)
          .map(({ node }) => node)
          .sort(),
      ).toEqual([...Array(2 * all.length).keys()].sort());
      expect(new Set(within(members)).size).toBe(within(members).length);
    });
    fc.assert(property, seeded(40));
  });

  it('start folded in a large net, with one arrow between neighbours', () => {
    const { nodes, edges } = netFigure(sceneOf(line(20)), PAPER);
    expect([nodes.length, edges.length]).toEqual([22, 21]);
    expect(sceneOf(line(2)).shown.some(({ box }) => box === 'folded')).toBe(false);
  });

  it('enclose their members and cover nothing else, however they are folded', async () => {
    const all = names(boxes(sceneOf(CELLS).shown.map(({ member }) => member)));
    const property = fc.asyncProperty(fc.subarray(all), async (folded) =>
      expectTidy(await drawn(CELLS, UNPLACED, { boxes: folded.map((name) => [name, false]) })),
    );
    await fc.assert(property, seeded(20));
    expectTidy(await drawn(line(6), UNPLACED, { unfolded: true }));
  });

  it('keep the monitors above a plant that stays as it was', async () => {
    const plant = 'place a = 1, b  controllable go: a -> b  uncontrollable back: b -> a';
    const before = await drawn(marked(plant));
    const after = await drawn(marked(`${plant.replace('go: a', 'go: a + monitor1')} spec place monitor1 = 1`));
    expect(after.spots).toMatchObject(before.spots);
    expect(after.spots.monitor1.y).toBeLessThan(Math.min(...Object.values(before.spots).map(({ y }) => y)));
    expect(after.figure.legend.map(({ text }) => text)).toContain('monitor place');
  });
});

describe('a dragged node', () => {
  const BUFFER = modelText('buffer');
  const BY = { x: -300, y: 17 };

  it('stays, and so does the rest, through edits; the next move changes one line', async () => {
    const first = await drawn(marked(BUFFER));
    const sidecar = first.move('P2', BY);
    const expected = { ...first.spots, P2: { x: first.spots.P2.x + BY.x, y: first.spots.P2.y + BY.y } };
    const edited = await drawn(marked(`place extra\ncontrollable more: P2 -> extra\n${BUFFER}`), readSidecar(sidecar));
    expect(edited.spots).toMatchObject(expected);
    expectTidy(edited);
    const again = (await drawn(marked(BUFFER), readSidecar(sidecar))).move('t3', BY, sidecar);
    expect(again.split('\n').filter((text) => !sidecar.includes(text))).toEqual([expect.stringContaining('"t3"')]);
  });

  it('takes its members along when it is a box, and moves nothing else', async () => {
    const first = await drawn(CELLS);
    const { spots } = await drawn(CELLS, readSidecar(first.move('b', { x: 900, y: 900 })));
    for (const [name, spot] of Object.entries(spots)) {
      const shift = name.startsWith('b') ? 900 : 0;
      expect([name, minus(spot, first.spots[name])]).toEqual([name, { x: shift, y: shift }]);
    }
  });

  it('keeps its place within its box, which grows', async () => {
    const first = await drawn(CELLS);
    const after = await drawn(CELLS, readSidecar(first.move('a.m[1].idle', BY)));
    const offset = ({ spots }) => minus(spots['a.m[1].idle'], spots['a.m[1].go']);
    expect(minus(offset(after), offset(first))).toEqual(BY);
    expectTidy(after);
  });

  it('keeps its place when it is renamed', async () => {
    const sidecar = readSidecar((await drawn(marked(BUFFER))).move('P2', BY));
    const { spots } = await drawn(marked(BUFFER), sidecar);
    const renamed = await drawn(marked(BUFFER.replaceAll('P2', 'z').replaceAll('P6', 'a')), sidecar);
    expect(renamed.spots).toMatchObject({ z: spots.P2, a: spots.P6 });
    expect(renamed.move('t1', BY)).toMatch(/place "a".*\nplace "z"/);
  });

  it('that the sidecar has outside any box does without the boxes around it', async () => {
    const sidecar = 'spread 2\nplace "a.m[1].idle" 400 30\nplace "b.m[1].busy" 1 1 in "gone"';
    const { scene, spots } = await drawn(CELLS, readSidecar(sidecar));
    expect(spots['a.m[1].idle']).toEqual({ x: 800, y: 60 });
    expect(names(boxes(scene.shown.map(({ member }) => member)))).toEqual(['a.m[2]', 'b', 'b.m[1]', 'b.m[2]']);
    expect(scene.shown.filter(({ pin }) => pin)).toHaveLength(1);
  });
});

describe('guards', () => {
  const guarded = (guard, count = 1) => {
    const transition = (_, index) => ({ name: `t${index}`, controllable: true, inputs: [], outputs: [], guard });
    return drawn({ places: [], transitions: Array.from({ length: count }, transition) });
  };

  it.each([
    [undefined, false],
    ['unsafe', true],
  ])('with the fault %s are red: %s', async (fault, red) => {
    const { figure, layout } = await guarded({ text: 'a < 2', written: true, fault });
    expect(svgDocument(figure, layout).includes(PAPER.danger)).toBe(red);
  });

  it("stand in their transition's box, without the name of its unit", async () => {
    const net = marked(
      'module M() { place idle = 1 controllable go: idle -> guard idle < 2 } unit machine[1, 2] = M()',
    );
    const { figure } = await drawn(net);
    expect(JSON.stringify(figure.nodes.at(-1).parts)).toContain('"[idle < 2]"');
  });

  it('take little room, however long and many they are', async () => {
    const { figure } = await guarded({ text: 'busy == 0 and '.repeat(300), written: false }, 50);
    expect(Math.max(...figure.nodes.map(({ width }) => width))).toBeLessThan(140);
    expect(figure.notes.height).toBeLessThan(50 * 20);
  });
});
