import type { Point } from '../../../drawing/geometry.js';
import type { Position } from '../../../drawing/sidecar.js';
import type { Net } from '../../../language/model/net.js';
import type { Draft, DraftNode } from './draft.js';

const SHEET_GAP = 120;

/** Where the file draws the nodes, with its sheets one below the other. Empty if it has no drawing to speak of. */
export function positionsOf(net: Net, draft: Draft): Position[] {
  const sheets = new Map<DraftNode['sheet'], Position[]>();
  const add = (kind: Position['kind'], name: string, { point, sheet }: DraftNode): void => {
    if (!point) return;
    if (!sheets.has(sheet)) sheets.set(sheet, []);
    sheets.get(sheet)!.push({ kind, name, ...point });
  };
  net.places.forEach(({ name }, index) => add('place', name, draft.places[index]));
  net.transitions.forEach(({ name }, index) => add('transition', name, draft.transitions[index]));

  const all = [...sheets.values()].flat();
  if (all.every(({ x, y }) => x === all[0].x && y === all[0].y)) return [];
  const origin = topLeft([...sheets.values()][0]);
  let top = origin.y;
  return [...sheets.values()].flatMap((sheet) => {
    const corner = topLeft(sheet);
    const shift = { x: origin.x - corner.x, y: top - corner.y };
    const shifted = sheet.map((node) => ({ ...node, x: node.x + shift.x, y: node.y + shift.y }));
    top = shifted.reduce((bottom, { y }) => Math.max(bottom, y), top) + SHEET_GAP;
    return shifted;
  });
}

export function topLeft(points: readonly Point[]): Point {
  return {
    x: points.reduce((least, { x }) => Math.min(least, x), Infinity),
    y: points.reduce((least, { y }) => Math.min(least, y), Infinity),
  };
}
