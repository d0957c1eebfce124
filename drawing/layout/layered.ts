import type { ElkNode, LayoutOptions } from 'elkjs/lib/elk-api.js';
import type { Point, Rect } from '../geometry.js';
import type { Elk, Layout, Skeleton } from './skeleton.js';

/** Past this many edges, layout trades beauty for time. */
const MANY_EDGES = 150;

const COMMON: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.edgeRouting': 'POLYLINE',
  'elk.padding': '[top=16,left=24,bottom=16,right=24]',
  'elk.spacing.edgeLabel': '0',
  'elk.spacing.nodeSelfLoop': '16',
  // Nodes come breadth first, so this puts the initial marking first and lets time run one way.
  'elk.layered.cycleBreaking.strategy': 'MODEL_ORDER',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.spacing.nodeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeNodeBetweenLayers': '8',
  'elk.spacing.nodeNode': '20',
  'elk.spacing.edgeNode': '14',
  'elk.spacing.edgeEdge': '12',
};

const HURRIED: LayoutOptions = {
  'elk.layered.thoroughness': '1',
  'elk.layered.nodePlacement.strategy': 'SIMPLE',
  // Sloping edges push the layers apart in proportion to this.
  'elk.layered.spacing.edgeEdgeBetweenLayers': '3',
  'elk.layered.crossingMinimization.greedySwitch.type': 'OFF',
};

type Direction = 'DOWN' | 'RIGHT';

/** For a reachability graph. */
export async function layeredLayout(skeleton: Skeleton, direction: Direction, elk: Elk): Promise<Layout> {
  return readLayout(await elk.layout(elkGraph(skeleton, direction)));
}

function elkGraph({ nodes, edges }: Skeleton, direction: Direction): ElkNode {
  return {
    id: 'root',
    layoutOptions: { ...COMMON, ...(edges.length > MANY_EDGES && HURRIED), 'elk.direction': direction },
    children: nodes.map(({ width, height }, index) => ({ id: `n${index}`, width, height })),
    edges: edges.map(({ from, to, label }, index) => ({
      id: `e${index}`,
      sources: [`n${from}`],
      targets: [`n${to}`],
      // ELK ignores a label without text.
      labels: label ? [{ ...label, text: '.', layoutOptions: { 'elk.edgeLabels.inline': String(from !== to) } }] : [],
    })),
  };
}

function readLayout({ width = 0, height = 0, children = [], edges = [] }: ElkNode): Layout {
  const centre = (box: Partial<Rect>): Point => ({ x: box.x! + box.width! / 2, y: box.y! + box.height! / 2 });
  return {
    bounds: { x: width / 2, y: height / 2, width, height },
    nodes: children.map(centre),
    edges: edges.map(({ sections = [], labels }) => ({
      route: sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]),
      label: labels?.[0] && centre(labels[0]),
    })),
  };
}
