/**
 * The file beside a net that says where its nodes stand. It has one line for each node, such as
 * `place "P1" 120 80`, so that a move changes one line and damage costs only the lines that it hits.
 */
import type { Point } from './geometry.js';

/** The centre of a node, with y running down. */
export interface Position extends Point {
  readonly kind: 'place' | 'transition' | 'box';
  /** As shown to people: `Named.name`. */
  readonly name: string;
  /** The box that holds the node. Its position counts from that box's. */
  readonly inside?: string;
}

export interface Placement {
  readonly positions: readonly Position[];
  /** Positions are drawn this many times as far apart, since other tools' nodes are smaller than ours. */
  readonly spread: number;
}

export const UNPLACED: Placement = { positions: [], spread: 1 };

/** A larger file is not a sidecar, and is neither read nor replaced. */
export const MAX_SIDECAR_BYTES = 8_000_000;
export const MAX_SPREAD = 200;

const HEADING = '# Where pnguard draws each node of the net. Delete a line, or this file, to leave that to pnguard.';
const QUOTED = String.raw`("[^"\\]*(?:\\.[^"\\]*)*")`;
const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;
const POSITION = new RegExp(
  String.raw`^(place|transition|box)\s+${QUOTED}\s+${NUMBER}\s+${NUMBER}(?:\s+in\s+${QUOTED})?$`,
);
const SPREAD = new RegExp(String.raw`^spread\s+${NUMBER}$`);
const FARTHEST = 1_000_000;

/** Works on a path and on the path of a URI. */
export function sidecarPath(netPath: string): string {
  return `${netPath}.layout`;
}

export function keyOf({ kind, name }: Pick<Position, 'kind' | 'name'>): string {
  return `${kind} ${name}`;
}

/** It is written in UTF-8, but an editor may have saved it in UTF-16. */
export function decodeSidecar(bytes: Uint8Array): string {
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
  return new TextDecoder(encoding).decode(bytes);
}

/** Never fails: a line that cannot be read is passed over. Of two lines for one node, the later counts. */
export function readSidecar(text: string): Placement {
  const lines = linesOf(text);
  return {
    positions: latestOf(lines.flatMap((line) => positionIn(line) ?? [])),
    spread: lines.map(spreadIn).findLast((spread) => spread !== undefined) ?? 1,
  };
}

/** `earlier` with the placement put in. Its other lines stay, those that cannot be read too. */
export function writeSidecar(placement: Placement, earlier = ''): string {
  const { positions, spread } = withPositions(
    { ...readSidecar(earlier), spread: placement.spread },
    placement.positions,
  );
  const others = linesOf(earlier).filter((line) => line !== HEADING && !positionIn(line) && !spreadIn(line));
  const lineBreak = earlier.includes('\r\n') ? '\r\n' : '\n';
  const spreading = spread === 1 ? [] : [`spread ${rounded(spread)}`];
  return [HEADING, ...others, ...spreading, ...positions.map(lineOf).sort(), ''].join(lineBreak);
}

export function withPositions({ positions, spread }: Placement, newer: readonly Position[]): Placement {
  return { positions: latestOf([...positions, ...newer.filter(isNear)]), spread };
}

function lineOf({ kind, name, x, y, inside }: Position): string {
  const box = inside === undefined ? '' : ` in ${JSON.stringify(inside)}`;
  return `${kind} ${JSON.stringify(name)} ${rounded(x)} ${rounded(y)}${box}`;
}

function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/).flatMap((line) => line.trim() || []);
}

function positionIn(line: string): Position | undefined {
  try {
    const match = POSITION.exec(line);
    if (!match) return undefined;
    const [, kind, name, x, y, inside] = match;
    const position: Position = {
      kind: kind as Position['kind'],
      name: JSON.parse(name),
      x: Number(x),
      y: Number(y),
      ...(inside !== undefined && { inside: JSON.parse(inside) }),
    };
    return isNear(position) ? position : undefined;
  } catch {
    return undefined;
  }
}

function spreadIn(line: string): number | undefined {
  const spread = Number(SPREAD.exec(line)?.[1]);
  return spread >= 1 && spread <= MAX_SPREAD ? spread : undefined;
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
