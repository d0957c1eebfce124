/** Pictures as SVG text that needs nothing else: no style sheet, script or font file. */
import type { Figure } from '../../drawing/figure.js';
import { graphFigure } from '../../drawing/graph-figure.js';
import { layOut } from '../../drawing/layout.js';
import { skeletonOf, type Elk } from '../../drawing/layout/skeleton.js';
import { netFigure } from '../../drawing/net/net-figure.js';
import { sceneOf, type Folds } from '../../drawing/net/scene.js';
import { PAPER } from '../../drawing/palette.js';
import { svgDocument } from '../../drawing/render.js';
import type { Placement } from '../../drawing/sidecar.js';
import type { MarkingGraph } from '../../drawing/subjects.js';
import type { Net } from '../../language/model/net.js';
import type { Synthesis } from '../engine/results.js';
import { markedNet } from './marked-net.js';

/** Nodes and arcs together. */
export const MOST_NET_PARTS = 3000;

export interface NetPictureOptions {
  /** Adds its guards, and marks the written ones that it finds wrong. */
  readonly synthesis?: Synthesis;
  readonly placement?: Placement;
  /** By default, as the view opens. */
  readonly folds?: Folds;
}

/** The net in its initial marking; undefined past `MOST_NET_PARTS`. */
export async function netSvg(net: Net, options: NetPictureOptions = {}): Promise<string | undefined> {
  const figure = figureOf(net, options);
  return isDrawable(figure) ? svgOf(figure) : undefined;
}

/** Whether `netSvg` will give a picture. It needs no synthesis. */
export function canDraw(net: Net, options: NetPictureOptions): boolean {
  return isDrawable(figureOf(net, options));
}

export function figureOf(net: Net, { synthesis, placement, folds }: NetPictureOptions): Figure {
  return netFigure(sceneOf(markedNet(net, synthesis), placement, folds), PAPER);
}

export function graphSvg(graph: MarkingGraph): Promise<string> {
  return svgOf(graphFigure(graph, PAPER));
}

export function isDrawable({ nodes, edges }: Figure): boolean {
  return nodes.length + edges.length <= MOST_NET_PARTS;
}

/** elkjs is large, so it loads only when a node has no position yet. */
export function lazyElk(): Elk {
  let elk: Promise<Elk> | undefined;
  const load = async (): Promise<Elk> => new (await import('elkjs/lib/elk.bundled.js')).default();
  return { layout: async (graph) => (await (elk ??= load())).layout(graph) };
}

async function svgOf(figure: Figure): Promise<string> {
  return svgDocument(figure, await layOut(skeletonOf(figure), lazyElk()));
}
