import type { Size } from '../figure.js';
import { gridLayout } from './grid.js';
import { layeredLayout } from './layered.js';
import type { Elk, Layout, Skeleton } from './layout.js';

/** The grid's search is quadratic; a larger net goes into layers like a graph. */
const MOST_ON_A_GRID = 250;

/** `frame` is the room that the picture should suit. The same arguments always give the same layout. */
export function layOut(skeleton: Skeleton, frame: Size, elk: Elk): Promise<Layout> {
  const { kind, nodes } = skeleton;
  const onGrid = kind === 'net' && nodes.length > 0 && nodes.length <= MOST_ON_A_GRID;
  return (onGrid ? gridLayout : layeredLayout)(skeleton, frame, elk);
}
