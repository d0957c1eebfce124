/** Finds positions for the nodes of one box, or of the net's top level, around those that the user has placed. */
import { boundsOf, grown, minus, overlap, plus, rectAt, type Point, type Rect, type Size } from '../geometry.js';
import { onGrid } from './grid.js';
import type { Elk, Skeleton, SkeletonEdge, SkeletonNode } from './skeleton.js';

/** More new nodes than this are arranged on their own, and not fitted in one by one. */
const MOST_FITTED = 30;
const GAP = 28;
const STEP = 35;

export interface Siblings {
  /** Those that need a position. */
  readonly newcomers: readonly number[];
  /** What the others cover. */
  readonly taken: ReadonlyMap<number, Rect>;
  readonly links: readonly SkeletonEdge[];
}

/** With room for its caption. */
export function footprint({ width, height, caption }: SkeletonNode): Size {
  return { width: Math.max(width, caption?.width ?? 0), height: height + 2 * (caption?.height ?? 0) };
}

/** New nodes go beside their neighbours. The rest go beneath: first those with links, then the others in rows. */
export async function placeSiblings(
  nodes: Skeleton['nodes'],
  siblings: Siblings,
  work: number,
  elk: Elk,
): Promise<Map<number, Point>> {
  const taken = new Map(siblings.taken);
  const waiting = (): number[] => siblings.newcomers.filter((node) => !taken.has(node));
  const putBeneath = (group: readonly number[], centres: readonly Point[]): void => {
    const rects = group.map((node, index) => rectAt(centres[index], footprint(nodes[node])));
    const [above, own] = [boundsOf([...taken.values()]), boundsOf(rects)];
    const shift = minus({ x: above.x, y: above.y + (above.height + own.height) / 2 + GAP }, own);
    group.forEach((node, index) => taken.set(node, rectAt(plus(rects[index], shift), rects[index])));
  };

  if (siblings.newcomers.length <= MOST_FITTED) fitIn(nodes, siblings, taken);
  const links = siblings.links.filter(({ from, to }) => !taken.has(from) && !taken.has(to));
  const ends = new Set(links.flatMap(({ from, to }) => [from, to]));
  const linked = waiting().filter((node) => ends.has(node));
  if (linked.length > 0) putBeneath(linked, await arranged(nodes, linked, links, work, elk));
  const loose = waiting();
  putBeneath(
    loose,
    inRows(
      loose.map((node) => footprint(nodes[node])),
      boundsOf([...taken.values()]).width,
    ),
  );
  return new Map(siblings.newcomers.map((node) => [node, taken.get(node)!]));
}

function fitIn(nodes: Skeleton['nodes'], { newcomers, links }: Siblings, taken: Map<number, Rect>): void {
  const placedAround = (node: number): Rect[] =>
    links.flatMap(({ from, to }) => (from === node ? taken.get(to) : to === node ? taken.get(from) : undefined) ?? []);
  for (;;) {
    const node = newcomers.find((each) => !taken.has(each) && placedAround(each).length > 0);
    if (node === undefined) return;
    const middle = boundsOf(placedAround(node).map((rect) => rectAt(rect)));
    taken.set(node, nearestFree(rectAt(middle, footprint(nodes[node])), [...taken.values()]));
  }
}

function nearestFree(wanted: Rect, taken: readonly Rect[]): Rect {
  for (let radius = 0; ; radius += Math.max(STEP, radius / 8)) {
    for (let turn = 0; turn < 16; turn++) {
      const angle = (turn * Math.PI) / 8;
      const spot = rectAt(plus(wanted, { x: radius * Math.cos(angle), y: radius * Math.sin(angle) }), wanted);
      if (!taken.some((rect) => overlap(grown(spot, GAP / 2), rect))) return spot;
    }
  }
}

function arranged(
  nodes: Skeleton['nodes'],
  group: readonly number[],
  links: readonly SkeletonEdge[],
  work: number,
  elk: Elk,
): Promise<readonly Point[]> {
  const indices = new Map(group.map((node, index) => [node, index]));
  const edges = links.map(({ from, to, label }) => ({ from: indices.get(from)!, to: indices.get(to)!, label }));
  return onGrid({ kind: 'net', nodes: group.map((node) => nodes[node]), edges }, work, elk);
}

/** In reading order, at least `width` wide, and otherwise about twice as wide as high. */
function inRows(sizes: readonly Size[], width: number): Point[] {
  const largest = boundsOf(sizes.map((size) => rectAt({ x: 0, y: 0 }, size)));
  const cell = grown(largest, GAP / 2);
  const columns = Math.max(
    Math.floor(width / cell.width),
    Math.ceil(Math.sqrt((2 * sizes.length * cell.height) / cell.width)),
  );
  return sizes.map((_, index) => ({ x: (index % columns) * cell.width, y: Math.floor(index / columns) * cell.height }));
}
