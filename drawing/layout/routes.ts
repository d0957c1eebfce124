/** Draws edges between nodes that stand anywhere: straight, or with a bend or two around what is in the way. */
import {
  boundsOf,
  distance,
  grown,
  lengthInside,
  onOutline,
  overlap,
  rectAt,
  towards,
  type Point,
  type Rect,
} from '../geometry.js';
import { lineagesOf } from '../nesting.js';
import { bodyOf, type Layout, type PlacedNode, type Skeleton } from './skeleton.js';
import { placeTexts } from './texts.js';

const PADDING = 22;
const LANE = 22;
const CLEARANCE = 6;
/** How far to the side an edge may swing, best first. */
const DETOURS = [0, ...[16, 28, 40, 54, 72, 100].flatMap((swing) => [swing, -swing])];
/** Passing through a node is as bad as swinging this much further. */
const COLLISION = 150;

/** Completes a layout whose nodes are placed. */
export function joinUp(skeleton: Skeleton, placed: readonly PlacedNode[]): Layout {
  const routes = routesOf(skeleton, placed);
  const { captions, labels } = placeTexts(skeleton, placed, routes);
  const extents = [
    ...skeleton.nodes.flatMap((node, index) => [
      placed[index].frame ?? rectAt(placed[index], node),
      rectAt(captions[index] ?? placed[index], node.caption),
    ]),
    ...skeleton.edges.flatMap(({ label }, index) => [
      ...routes[index].map((point) => rectAt(point)),
      rectAt(labels[index] ?? routes[index][0], label),
    ]),
  ];
  return {
    bounds: grown(boundsOf(extents), PADDING),
    nodes: placed.map((node, index) => ({ ...node, caption: captions[index] })),
    edges: routes.map((route, index) => ({ route, label: labels[index] })),
  };
}

function routesOf({ nodes, edges }: Skeleton, placed: readonly PlacedNode[]): Point[][] {
  const lineages = lineagesOf(nodes);
  const outlines = placed.map((node, index) => node.frame ?? rectAt(node, nodes[index]));
  const solids = placed.map((node, index) => grown(bodyOf(nodes[index], node), CLEARANCE));
  const twins = new Map<string, number[]>();
  edges.forEach(({ from, to }, edge) => twins.set(`${from} ${to}`, [...(twins.get(`${from} ${to}`) ?? []), edge]));

  return edges.map(({ from, to, label }, edge) => {
    const [start, end] = [outlines[from], outlines[to]];
    const alike = twins.get(`${from} ${to}`)!;
    if (from === to) return loop(start, alike.indexOf(edge));
    const lane = alike.indexOf(edge) + (twins.has(`${to} ${from}`) ? 0.5 : (1 - alike.length) / 2);
    // Side by side, the labels of two edges need more room.
    const laneWidth = start.y === end.y ? LANE : Math.max(LANE, (label?.width ?? 0) + 4);
    const reach = grown(boundsOf([start, end]), Math.max(...DETOURS));
    const obstacles = solids.flatMap((solid, node) => {
      if (node === from || node === to || !overlap(outlines[node], reach)) return [];
      const foreignBox = placed[node].frame && !lineages[from].includes(node) && !lineages[to].includes(node);
      return foreignBox ? outlines[node] : solid;
    });
    return clearest(start, end, lane * laneWidth, obstacles);
  });
}

function clearest(start: Rect, end: Rect, lane: number, obstacles: readonly Rect[]): Point[] {
  const length = distance(start, end);
  let best = { route: [] as Point[], cost: Infinity };
  for (const detour of DETOURS) {
    if (Math.abs(detour) >= best.cost) break;
    for (const shares of detour === 0 ? [lane === 0 ? [] : [0.5]] : [[0.5], [0.2, 0.8]]) {
      const bends = shares.map((share) => towards(start, end, share * length, lane + detour));
      const route = [onOutline(start, bends.at(0) ?? end), ...bends, onOutline(end, bends.at(-1) ?? start)];
      const hit = obstacles.filter((rect) =>
        route.some((to, leg) => leg > 0 && lengthInside(route[leg - 1], to, rect) > 0),
      );
      const cost = Math.abs(detour) + COLLISION * hit.length;
      if (cost < best.cost) best = { route, cost };
    }
  }
  return best.route;
}

/** Over the top of the node; further loops nest around the first. */
function loop({ x, y, height }: Rect, nesting: number): Point[] {
  const [top, reach] = [y - height / 2, 14 + 6 * nesting];
  const peak = top - 22 - 14 * nesting;
  return [
    { x: x + reach / 2, y: top },
    { x: x + reach, y: peak },
    { x: x - reach, y: peak },
    { x: x - reach / 2, y: top },
  ];
}
