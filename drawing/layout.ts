import type { Size } from './figure.js';
import { gridLayout } from './layout/grid.js';
import { layeredLayout } from './layout/layered.js';
import type { Elk, Layout, Skeleton } from './layout/skeleton.js';

/** The grid's search is quadratic, so a larger net goes into layers. */
const MOST_NET_NODES_ON_A_GRID = 250;
/** A graph with more edges than this is laid out once, in layers, which keep edges clear of nodes. */
const FEW_EDGES = 100;
/** Text is easily read at this scale, so there is no need to try on. */
const LEGIBLE = 0.85;

/** `frame` is the room that the picture should suit. The same arguments always give the same layout. */
export async function layOut(skeleton: Skeleton, frame: Size, elk: Elk): Promise<Layout> {
  const { kind, nodes, edges } = skeleton;
  const down = (): Promise<Layout> => layeredLayout(skeleton, 'DOWN', elk);
  const right = (): Promise<Layout> => layeredLayout(skeleton, 'RIGHT', elk);
  const grid = (): Promise<Layout> => gridLayout(skeleton, frame, elk);
  if (nodes.length === 0) return down();
  if (kind === 'net') return nodes.length <= MOST_NET_NODES_ON_A_GRID ? grid() : down();
  if (edges.length > FEW_EDGES) return down();
  // Layers show how a graph unfolds, but stretch one that keeps coming back.
  const returns = edges.filter(({ from, to }) => to < from).length;
  return returns > nodes.length / 4 ? grid() : firstLegible([down, right, grid], frame);
}

/** Or, when none is legible, the one that comes out largest. */
async function firstLegible(attempts: readonly (() => Promise<Layout>)[], frame: Size): Promise<Layout> {
  const scale = ({ width, height }: Size): number => Math.min(frame.width / width, frame.height / height);
  let best = await attempts[0]();
  for (const attempt of attempts.slice(1)) {
    if (scale(best) >= LEGIBLE) break;
    const layout = await attempt();
    if (scale(layout) > 1.1 * scale(best)) best = layout;
  }
  return best;
}
