import type { Size } from './geometry.js';
import { onGrid, WORK } from './layout/grid.js';
import { layeredLayout } from './layout/layered.js';
import { placeNested } from './layout/nested.js';
import { joinUp } from './layout/routes.js';
import type { Elk, Layout, Skeleton } from './layout/skeleton.js';

/** A graph with more edges than this is laid out once, in layers, which keep edges clear of nodes. */
const FEW_EDGES = 100;
/** Half a screen, or most of a page. No layout depends on the room that there really is. */
const ROOM: Size = { width: 680, height: 680 };
/** Text is easily read at this scale. */
export const LEGIBLE = 0.85;

/** The same skeleton always gets the same layout. */
export async function layOut(skeleton: Skeleton, elk: Elk): Promise<Layout> {
  const { kind, nodes, edges } = skeleton;
  if (kind === 'net') return joinUp(skeleton, await placeNested(skeleton, elk));
  const down = (): Promise<Layout> => layeredLayout(skeleton, 'DOWN', elk);
  const right = (): Promise<Layout> => layeredLayout(skeleton, 'RIGHT', elk);
  const grid = async (): Promise<Layout> => joinUp(skeleton, await onGrid(skeleton, WORK.picture, elk));
  if (nodes.length === 0 || edges.length > FEW_EDGES) return down();
  // Layers show how a graph unfolds, but stretch one that keeps coming back.
  const returns = edges.filter(({ from, to }) => to < from).length;
  return returns > nodes.length / 4 ? grid() : firstLegible([down, right, grid]);
}

/** Or, when none is legible, the one that comes out largest. */
async function firstLegible(attempts: readonly (() => Promise<Layout>)[]): Promise<Layout> {
  const scale = ({ bounds }: Layout): number => Math.min(ROOM.width / bounds.width, ROOM.height / bounds.height);
  let best = await attempts[0]();
  for (const attempt of attempts.slice(1)) {
    if (scale(best) >= LEGIBLE) break;
    const layout = await attempt();
    if (scale(layout) > 1.1 * scale(best)) best = layout;
  }
  return best;
}
