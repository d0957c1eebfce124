import type { Size } from '../figure.js';
import { distance, towards, type Point } from '../geometry.js';
import type { Skeleton } from './skeleton.js';

type Box = Point & Size;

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

/** Edges are tested as rows of dots this far apart. */
const DOT_SPACING = 4;

/** Where along its edge a label may go, best first. */
const SHARES = [0.47, 0.36, 0.58, 0.26];

/** Puts each edge's label, then each node's caption, where it covers least. Wide captions choose first. */
export function placeTexts(
  { nodes, edges }: Skeleton,
  centres: readonly Point[],
  routes: readonly (readonly Point[])[],
): { captions: (Point | undefined)[]; labels: (Point | undefined)[] } {
  const taken: Box[] = nodes.map(({ width, height }, node) => ({ ...centres[node], width, height }));
  const dots = routes.map((route) => route.slice(1).flatMap((to, leg) => dotsAlong(route[leg], to)));
  const takeBest = (boxes: readonly Box[], owner: { node?: number; edge?: number }): Point => {
    const others = taken.filter((_, node) => node !== owner.node);
    const lines = dots.filter((_, edge) => edge !== owner.edge).flat();
    const costs = boxes.map((box) => 3 * covered(box, others, 8) + covered(box, lines, 0));
    const best = boxes[costs.indexOf(Math.min(...costs))];
    taken.push(best);
    return { x: best.x, y: best.y };
  };

  const labels = edges.map(({ label }, edge) => {
    if (!label) return undefined;
    const spots = SHARES.map((share) => dots[edge][Math.floor(share * dots[edge].length)]);
    return takeBest(
      spots.map((spot) => ({ ...spot, ...label })),
      { edge },
    );
  });
  const captions: (Point | undefined)[] = nodes.map(() => undefined);
  const widestFirst = [...nodes.keys()].sort((a, b) => (nodes[b].caption?.width ?? 0) - (nodes[a].caption?.width ?? 0));
  for (const node of widestFirst) {
    const { caption } = nodes[node];
    if (caption) captions[node] = takeBest(spotsAround(taken[node], caption), { node });
  }
  return { captions, labels };
}

function spotsAround({ x, y, width, height }: Box, caption: Size): Box[] {
  return SPOTS.map(([across, down]) => {
    const gap = across === 0 || down === 0 ? 3 : width === height ? -3 : 0;
    const reach = { x: (width + caption.width) / 2 + gap, y: (height + caption.height) / 2 + gap };
    return { ...caption, x: x + across * reach.x, y: y + down * reach.y };
  });
}

function dotsAlong(from: Point, to: Point): Box[] {
  const length = Math.floor(distance(from, to) / DOT_SPACING) + 1;
  return Array.from({ length }, (_, dot) => ({ ...towards(from, to, dot * DOT_SPACING), width: 5, height: 5 }));
}

/** The area that the box, with a margin, shares with the others. */
function covered(box: Box, others: readonly Box[], margin: number): number {
  const shared = (a: number, aSize: number, b: number, bSize: number): number =>
    Math.max(0, Math.min(a + aSize / 2, b + bSize / 2) - Math.max(a - aSize / 2, b - bSize / 2));
  return others.reduce(
    (sum, { x, y, width, height }) =>
      sum + shared(box.x, box.width + margin, x, width) * shared(box.y, box.height + margin, y, height),
    0,
  );
}
