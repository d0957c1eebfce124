/**
 * The file beside a net that says where its nodes stand. It has one line for each node, such as
 * `place "P1" 120 80`, so that a move changes one line and damage costs only the lines that it hits.
 */
import type { Point } from './geometry.js';

/** The centre of a node, with y running down. Inside a box, it counts from that box's own origin. */
export interface Position extends Point {
  readonly kind: 'place' | 'transition' | 'box';
  /** As shown to people: `Named.name`. */
  readonly name: string;
}

/** A larger file is not a sidecar, and is neither read nor replaced. */
export const MAX_SIDECAR_BYTES = 8_000_000;

const HEADING = '# Where pnguard draws each node of the net. Delete a line, or this file, to leave that to pnguard.';
const LINE = /^\s*(place|transition|box)\s+(".*")\s+(-?\d+(?:\.\d+)?)\s+(-?\d+(?:\.\d+)?)\s*$/s;
const FARTHEST = 1_000_000;

/** Works on a path and on the path of a URI. */
export function sidecarPath(netPath: string): string {
  return `${netPath}.layout`;
}

export function keyOf({ kind, name }: Pick<Position, 'kind' | 'name'>): string {
  return `${kind} ${name}`;
}

/** Never fails: a line that is no position is passed over. Of two lines for one node, the later counts. */
export function readSidecar(text: string): Position[] {
  return latestOf(linesOf(text).flatMap((line) => positionIn(line) ?? []));
}

/** `earlier` with the positions put in. Its other lines stay, those that cannot be read too. */
export function writeSidecar(positions: readonly Position[], earlier = ''): string {
  const others = linesOf(earlier).filter((line) => line !== HEADING && !positionIn(line));
  const lines = latestOf([...readSidecar(earlier), ...positions.filter(isNear)]).map(
    ({ kind, name, x, y }) => `${kind} ${JSON.stringify(name)} ${rounded(x)} ${rounded(y)}`,
  );
  const lineBreak = earlier.includes('\r\n') ? '\r\n' : '\n';
  return [HEADING, ...others, ...lines.sort(), ''].join(lineBreak);
}

function linesOf(text: string): string[] {
  const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  return lines.filter((line) => line.trim() !== '');
}

function positionIn(line: string): Position | undefined {
  const match = LINE.exec(line);
  if (!match) return undefined;
  const [, kind, quoted, x, y] = match;
  try {
    const position = { kind: kind as Position['kind'], name: JSON.parse(quoted) as string, x: Number(x), y: Number(y) };
    return isNear(position) ? position : undefined;
  } catch {
    return undefined;
  }
}

function latestOf(positions: readonly Position[]): Position[] {
  return [...new Map(positions.map((position) => [keyOf(position), position])).values()];
}

function isNear({ x, y }: Point): boolean {
  return Math.abs(x) <= FARTHEST && Math.abs(y) <= FARTHEST;
}

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}
