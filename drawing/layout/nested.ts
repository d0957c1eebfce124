/**
 * Places a net's nodes box by box. Each level is arranged as if its boxes were folded, and room is then made for those
 * that are not, so folding and unfolding keep the picture's order.
 */
import { HEADING_HEIGHT } from '../figure.js';
import { boundsOf, grown, minus, ORIGIN, plus, rectAt, type Point, type Rect } from '../geometry.js';
import { lineagesOf, parted } from '../nesting.js';
import { WORK } from './grid.js';
import { makeRoom } from './make-room.js';
import { footprint, placeSiblings } from './siblings.js';
import type { Elk, PlacedNode, Skeleton, SkeletonEdge } from './skeleton.js';

const PADDING = 12;
const TOP = -1;

/** The inside of a box, or the top level. */
interface Level {
  readonly members: number[];
  /** Between members, each pair once. */
  readonly links: Map<string, SkeletonEdge>;
  /** From a member to a sibling of the box. */
  readonly exits: Map<string, SkeletonEdge>;
}

export async function placeNested(skeleton: Skeleton, elk: Elk): Promise<PlacedNode[]> {
  const { nodes } = skeleton;
  const levels = levelsOf(skeleton);
  const unpushed: Point[] = [];
  const pushed: Point[] = [];
  /** What each node covers, counted from its position. */
  const extents = nodes.map((node) => rectAt(ORIGIN, footprint(node)));
  const covered = (node: number, at: readonly Point[]): Rect => rectAt(plus(at[node], extents[node]), extents[node]);

  const unfold = async (boxes: readonly number[]): Promise<void> => {
    for (const box of boxes)
      if (nodes[box].box === 'unfolded') extents[box] = framed(await settle(box), nodes[box].width);
  };

  /** Of a level's four mirror images, this takes the one whose ways out are shortest. */
  const mirror = (box: number, members: readonly number[]): void => {
    const exits = [...levels.get(box)!.exits.values()].filter(({ from, to }) => unpushed[from] && unpushed[to]);
    const sign = (axis: keyof Point): number => {
      const leanings = exits.map(
        ({ from, to }) => unpushed[from][axis] * Math.sign(unpushed[to][axis] - unpushed[box][axis]),
      );
      return leanings.reduce((sum, leaning) => sum + leaning, 0) < 0 ? -1 : 1;
    };
    const [across, down] = [sign('x'), sign('y')];
    for (const node of members) unpushed[node] = { x: unpushed[node].x * across, y: unpushed[node].y * down };
  };

  const settle = async (box: number): Promise<Rect> => {
    const { members, links } = levels.get(box)!;
    const pinned = members.filter((node) => nodes[node].pin);
    const aside = members.filter((node) => !nodes[node].pin && nodes[node].aside);
    const newcomers = members.filter((node) => !nodes[node].pin && !nodes[node].aside);
    for (const node of pinned) unpushed[node] = nodes[node].pin!;
    await unfold(pinned);

    const taken = new Map(pinned.map((node) => [node, covered(node, unpushed)]));
    const between = [...links.values()].filter(({ from, to }) => !nodes[from].aside && !nodes[to].aside);
    between.sort((a, b) => a.from - b.from || a.to - b.to);
    const found = await placeSiblings(
      nodes,
      { newcomers, taken, links: between },
      box === TOP ? WORK.picture : WORK.box,
      elk,
    );
    const middle = pinned.length > 0 ? ORIGIN : boundsOf([...found.values()].map((point) => rectAt(point)));
    for (const [node, point] of found) unpushed[node] = whole(minus(point, middle));
    if (pinned.length === 0) mirror(box, newcomers);
    await unfold(newcomers);

    const plant = [...pinned, ...newcomers];
    const occupants = plant.map((node) => ({
      position: unpushed[node],
      extent: extents[node],
      folded: nodes[node].box === 'unfolded' ? nodes[node] : undefined,
    }));
    makeRoom(occupants).forEach((point, index) => (pushed[plant[index]] = point));
    for (const node of aside) {
      const beneath = boundsOf(plant.map((each) => covered(each, pushed)));
      unpushed[node] = { x: beneath.x, y: beneath.y - beneath.height };
      await unfold([node]);
      const centre = { x: beneath.x, y: beneath.y - (beneath.height + extents[node].height) / 2 - 3 * PADDING };
      unpushed[node] = pushed[node] = whole(minus(centre, extents[node]));
    }
    return boundsOf(members.map((node) => covered(node, pushed)));
  };

  await settle(TOP);
  const absolute: Point[] = [];
  return nodes.map(({ parent, box, width }, node) => {
    absolute[node] = plus(parent === undefined ? ORIGIN : absolute[parent], pushed[node]);
    const pins = { unpushed: unpushed[node], pushed: pushed[node] };
    if (box !== 'unfolded') return { ...absolute[node], pins };
    const frame = covered(node, absolute);
    return { x: frame.x - (frame.width - width) / 2, y: frame.y - (frame.height - HEADING_HEIGHT) / 2, frame, pins };
  });
}

function levelsOf({ nodes, edges }: Skeleton): Map<number, Level> {
  const boxes = [TOP, ...nodes.flatMap(({ box }, node) => (box === 'unfolded' ? node : []))];
  const levels = new Map(
    boxes.map((box): [number, Level] => [box, { members: [], links: new Map(), exits: new Map() }]),
  );
  nodes.forEach(({ parent = TOP }, node) => levels.get(parent)!.members.push(node));
  const lineages = lineagesOf(nodes);
  for (const edge of edges) {
    const ends = parted(lineages[edge.from], lineages[edge.to]);
    if (!ends) continue;
    const [from, to] = ends.map(([sibling]) => sibling).sort((a, b) => a - b);
    const { links } = levels.get(nodes[from].parent ?? TOP)!;
    // Only the label of an edge that no folding hides may widen the grid.
    const label = ends.every(({ length }) => length === 1) ? edge.label : undefined;
    links.set(`${from} ${to}`, { from, to, label: label ?? links.get(`${from} ${to}`)?.label });
    for (const [[box, member], [sibling]] of [ends, ends.toReversed()]) {
      if (member !== undefined) levels.get(box)!.exits.set(`${member} ${sibling}`, { from: member, to: sibling });
    }
  }
  return levels;
}

function framed(inside: Rect, leastWidth: number): Rect {
  const { x, y, width, height } = grown(inside, PADDING);
  const heading = HEADING_HEIGHT - PADDING / 2;
  return { x, y: y - heading / 2, width: Math.max(width, leastWidth), height: height + heading };
}

function whole({ x, y }: Point): Point {
  return { x: Math.round(x), y: Math.round(y) };
}
