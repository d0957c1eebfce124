/** Between the positions in another tool's file, which are absolute and suit its small nodes, and a sidecar's. */
import type { Figure } from '../../drawing/figure.js';
import { rectAt, type Point } from '../../drawing/geometry.js';
import { placeNested } from '../../drawing/layout/nested.js';
import { skeletonOf } from '../../drawing/layout/skeleton.js';
import { netFigure } from '../../drawing/net/net-figure.js';
import { sceneOf } from '../../drawing/net/scene.js';
import { PAPER } from '../../drawing/palette.js';
import { MAX_SPREAD, readSidecar, writeSidecar, type Placement, type Position } from '../../drawing/sidecar.js';
import type { Net } from '../../language/model/net.js';
import { markedNet } from './marked-net.js';
import { figureOf, isDrawable, lazyElk } from './pictures.js';

/** Room for an arrow between two nodes. */
const GAP = 20;
/** This share of the nodes gets room; the few that a file has nearly on top of each other must not blow it up. */
const ROOMY_SHARE = 0.9;

export function importedPlacement(net: Net, positions: readonly Position[]): Placement {
  const figure = figureOf(net, { placement: { positions, spread: 1 } });
  return { positions, spread: isDrawable(figure) ? spreadOf(figure) : 1 };
}

/** Undefined when there are no positions to keep. */
export function importedSidecar(net: Net, positions: readonly Position[]): string | undefined {
  return positions.length > 0 ? writeSidecar(importedPlacement(net, positions)) : undefined;
}

function spreadOf({ nodes }: Figure): number {
  const rects = nodes.flatMap((node) => (node.pin ? rectAt(node.pin, node) : []));
  const needs = rects.map((a) =>
    rects.reduce((most, b) => {
      const across = ((a.width + b.width) / 2 + GAP) / Math.abs(a.x - b.x);
      const down = ((a.height + b.height) / 2 + GAP) / Math.abs(a.y - b.y);
      const need = Math.min(across, down);
      return need <= MAX_SPREAD ? Math.max(most, need) : most;
    }, 1),
  );
  const need = needs.sort((a, b) => a - b).at(Math.floor(ROOMY_SHARE * (needs.length - 1))) ?? 1;
  return Math.ceil(need * 10) / 10;
}

/** Where the view draws each place and transition with every box unfolded; none if the user has placed nothing. */
export async function exportedPositions(net: Net, sidecar = ''): Promise<Position[]> {
  const placement = readSidecar(sidecar);
  if (placement.positions.length === 0) return [];
  const scene = sceneOf(markedNet(net), placement, { unfolded: true });
  const figure = netFigure(scene, PAPER);
  if (!scene.shown.some(({ pin }) => pin)) return [];
  const spots: readonly (Point | undefined)[] = isDrawable(figure)
    ? await placeNested(skeletonOf(figure), lazyElk())
    : scene.shown.map(({ pin, parent }) => (parent === undefined ? pin : undefined));
  return scene.shown.flatMap(({ member: { kind, name } }, node): Position | [] => {
    const spot = spots[node];
    return spot && kind !== 'box' ? { kind, name, x: spot.x / placement.spread, y: spot.y / placement.spread } : [];
  });
}
