import type { Size } from '../figure.js';
import { distance, towards, type Point } from '../geometry.js';
import type { Layout, Skeleton } from './layout.js';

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

/** Arcs are tested as rows of dots this far apart. */
const DOT_SPACING = 4;

/** Puts each caption on the side of its node where it covers least; the large ones choose first. */
export function placeCaptions(
  { nodes }: Skeleton,
  centres: readonly Point[],
  edges: Layout['edges'],
): (Point | undefined)[] {
  const taken: Box[] = nodes.map(({ width, height }, node) => ({ ...centres[node], width, height }));
  const dots = edges.flatMap(({ route }) => route.slice(1).flatMap((to, leg) => dotsAlong(route[leg], to)));
  const placed: (Point | undefined)[] = nodes.map(() => undefined);
  const widestFirst = [...nodes.keys()].sort((a, b) => (nodes[b].caption?.width ?? 0) - (nodes[a].caption?.width ?? 0));
  for (const node of widestFirst) {
    const { width, height, caption } = nodes[node];
    if (!caption) continue;
    const boxes = SPOTS.map(([across, down]): Box => {
      const gap = across === 0 || down === 0 ? 3 : width === height ? -3 : 0;
      const x = centres[node].x + across * ((width + caption.width) / 2 + gap);
      return { ...caption, x, y: centres[node].y + down * ((height + caption.height) / 2 + gap) };
    });
    const others = taken.filter((_, index) => index !== node);
    const costs = boxes.map((box) => 3 * covered(box, others, 8) + covered(box, dots, 0));
    const best = boxes[costs.indexOf(Math.min(...costs))];
    taken.push(best);
    placed[node] = { x: best.x, y: best.y };
  }
  return placed;
}

function dotsAlong(from: Point, to: Point): Box[] {
  const length = Math.ceil(distance(from, to) / DOT_SPACING);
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
