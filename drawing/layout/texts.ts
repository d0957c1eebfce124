import {
  boundsOf,
  distance,
  grown,
  lengthInside,
  overlap,
  rectAt,
  sharedArea,
  towards,
  type Point,
  type Rect,
  type Size,
} from '../geometry.js';
import { bodyOf, type PlacedNode, type Skeleton } from './skeleton.js';

/** Where a caption may go, best first. At a corner it tucks in, as a place is round. */
const SPOTS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
] as const;

/** Where along its edge a label may go, best first. */
const SHARES = [0.47, 0.36, 0.58, 0.26];
/** Costs, for each unit of area or length that a text covers. */
const COVERING = { solid: 2, edge: 6, outline: 30 };
/** A text this near another node could be taken for its. */
const MARGIN = 8;

interface Segment {
  readonly from: Point;
  readonly to: Point;
  readonly bounds: Rect;
  /** Absent on the outline of a box. */
  readonly edge?: number;
}

/** Puts each edge's label, then each node's caption, where it covers least. Wide captions choose first. */
export function placeTexts(
  { nodes, edges }: Skeleton,
  placed: readonly PlacedNode[],
  routes: readonly (readonly Point[])[],
): { captions: (Point | undefined)[]; labels: (Point | undefined)[] } {
  // Nobody takes a text for a heading's, so it may come close.
  const taken = placed.map((node, index) => grown(bodyOf(nodes[index], node), node.frame ? -MARGIN : 0));
  const segments = [
    ...routes.flatMap((route, edge) => segmentsOf(route, edge)),
    ...placed.flatMap(({ frame }) => (frame ? segmentsOf(cornersOf(frame)) : [])),
  ];
  const takeBest = (spots: readonly Rect[], owner: { node?: number; edge?: number }): Point => {
    const reach = grown(boundsOf(spots), MARGIN);
    const solids = taken.filter((solid, node) => node !== owner.node && overlap(solid, reach));
    const lines = segments.filter(({ bounds, edge = -1 }) => edge !== owner.edge && overlap(bounds, reach));
    const costs = spots.map(
      (spot) =>
        solids.reduce((sum, solid) => sum + COVERING.solid * sharedArea(grown(spot, MARGIN), solid), 0) +
        lines.reduce(
          (sum, { from, to, edge }) =>
            sum + (edge === undefined ? COVERING.outline : COVERING.edge) * lengthInside(from, to, grown(spot, 2)),
          0,
        ),
    );
    const best = spots[costs.indexOf(Math.min(...costs))];
    taken.push(best);
    return { x: best.x, y: best.y };
  };

  const labels = edges.map(
    ({ label }, edge) =>
      label &&
      takeBest(
        SHARES.map((share) => rectAt(pointAlong(routes[edge], share), label)),
        { edge },
      ),
  );
  const captions: (Point | undefined)[] = nodes.map(() => undefined);
  const widestFirst = [...nodes.keys()].sort((a, b) => (nodes[b].caption?.width ?? 0) - (nodes[a].caption?.width ?? 0));
  for (const node of widestFirst) {
    const { caption } = nodes[node];
    if (caption) captions[node] = takeBest(spotsAround(taken[node], caption), { node });
  }
  return { captions, labels };
}

function spotsAround({ x, y, width, height }: Rect, caption: Size): Rect[] {
  return SPOTS.map(([across, down]) => {
    const gap = across === 0 || down === 0 ? 3 : width === height ? -3 : 0;
    const reach = { x: (width + caption.width) / 2 + gap, y: (height + caption.height) / 2 + gap };
    return { ...caption, x: x + across * reach.x, y: y + down * reach.y };
  });
}

function segmentsOf(points: readonly Point[], edge?: number): Segment[] {
  return points
    .slice(1)
    .map((to, leg) => ({ from: points[leg], to, bounds: boundsOf([rectAt(points[leg]), rectAt(to)]), edge }));
}

/** All the way round. */
function cornersOf({ x, y, width, height }: Rect): Point[] {
  const [left, right, top, bottom] = [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
  return [left, right, right, left, left].map((across, corner) => ({ x: across, y: corner % 4 < 2 ? top : bottom }));
}

function pointAlong(route: readonly Point[], share: number): Point {
  const lengths = route.slice(1).map((to, leg) => distance(route[leg], to));
  let ahead = share * lengths.reduce((sum, length) => sum + length, 0);
  let leg = 0;
  while (leg < lengths.length - 1 && ahead > lengths[leg]) ahead -= lengths[leg++];
  return towards(route[leg], route[leg + 1], ahead);
}
