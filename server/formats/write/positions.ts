import type { ElkNode } from 'elkjs';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Between nodes, by their index. */
export interface Link {
  readonly from: number;
  readonly to: number;
}

export interface Drawing {
  readonly centres: readonly Point[];
  /** For each link, the corners between its ends. */
  readonly bends: readonly (readonly Point[])[];
}

const NODE_SIZE = 40;
const GAP = 50;
const MARGIN = 40;
const CHARACTER_WIDTH = 7;
const WIDEST_NAME = 160;
/** Past this, the layered layout takes seconds and gives a tangle all the same. */
const MOST_ROUTED_ELEMENTS = 600;

/** Lays a net out from left to right, starting at its marked places, with room for the name under each node. */
export async function drawNet(
  nodes: readonly { readonly name: string; readonly initial?: number }[],
  links: readonly Link[],
): Promise<Drawing> {
  const sources = nodes.flatMap(({ initial }, index) => (initial ? index : []));
  const depths = depthsFrom([...sources, ...nodes.keys()], nodes.length, links);
  if (nodes.length + links.length > MOST_ROUTED_ELEMENTS)
    return { centres: inColumns(depths), bends: links.map(() => []) };

  // elkjs is large, so it loads only when it is needed.
  const { default: Elk } = await import('elkjs/lib/elk.bundled.js');
  const { children = [], edges = [] } = await new Elk().layout<ElkNode>({
    id: 'net',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.edgeRouting': 'POLYLINE',
      'elk.spacing.nodeNode': String(GAP),
      'elk.spacing.componentComponent': String(GAP),
      'elk.layered.spacing.nodeNodeBetweenLayers': String(GAP),
      'elk.padding': `[top=${MARGIN},left=${MARGIN},bottom=${MARGIN},right=${MARGIN}]`,
    },
    children: nodes.map(({ name }, index) => ({
      id: String(index),
      width: Math.max(NODE_SIZE, Math.min(WIDEST_NAME, name.length * CHARACTER_WIDTH)),
      height: NODE_SIZE,
    })),
    edges: links.map((link, index) => {
      const [from, to] = leadsBack(link, depths) ? [link.to, link.from] : [link.from, link.to];
      return { id: `link${index}`, sources: [String(from)], targets: [String(to)] };
    }),
  });
  return {
    centres: children.map(({ x = 0, y = 0, width = 0, height = 0 }) => ({ x: x + width / 2, y: y + height / 2 })),
    bends: edges.map(({ sections }, index) => {
      const bends = sections?.[0].bendPoints ?? [];
      return leadsBack(links[index], depths) ? bends.toReversed() : bends;
    }),
  };
}

function leadsBack({ from, to }: Link, depths: readonly number[]): boolean {
  return depths[to] < depths[from];
}

/** Breadth-first distances. Each root that no earlier one reaches starts again from 0. */
function depthsFrom(roots: readonly number[], count: number, links: readonly Link[]): number[] {
  const successors = Array.from({ length: count }, (): number[] => []);
  for (const { from, to } of links) successors[from].push(to);
  const depths = new Array<number>(count).fill(-1);
  for (const root of roots) {
    if (depths[root] >= 0) continue;
    depths[root] = 0;
    const queue = [root];
    for (const node of queue) {
      for (const next of successors[node]) {
        if (depths[next] >= 0) continue;
        depths[next] = depths[node] + 1;
        queue.push(next);
      }
    }
  }
  return depths;
}

function inColumns(depths: readonly number[]): Point[] {
  const heights = new Map<number, number>();
  return depths.map((depth) => {
    const row = heights.get(depth) ?? 0;
    heights.set(depth, row + 1);
    return { x: MARGIN + NODE_SIZE + depth * (WIDEST_NAME + GAP), y: MARGIN + row * (NODE_SIZE + GAP) };
  });
}
