export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Given by its centre. */
export interface Rect extends Point, Size {}

export const ORIGIN: Point = { x: 0, y: 0 };

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function rectAt({ x, y }: Point, { width, height }: Size = { width: 0, height: 0 }): Rect {
  return { x, y, width, height };
}

export function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x, y, width: width + 2 * margin, height: height + 2 * margin };
}

/** Of no rectangles, the origin. */
export function boundsOf(rects: readonly Rect[]): Rect {
  if (rects.length === 0) return rectAt(ORIGIN);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x - width / 2);
    top = Math.min(top, y - height / 2);
    right = Math.max(right, x + width / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

export function overlap(a: Rect, b: Rect): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}

export function sharedArea(a: Rect, b: Rect): number {
  const shared = (offset: number, aSize: number, bSize: number): number =>
    Math.max(0, Math.min(aSize, bSize, (aSize + bSize) / 2 - Math.abs(offset)));
  return shared(a.x - b.x, a.width, b.width) * shared(a.y - b.y, a.height, b.height);
}

/** How much of the segment lies in the rectangle. */
export function lengthInside(from: Point, to: Point, rect: Rect): number {
  let [enter, leave] = [0, 1];
  const clip = (start: number, run: number, reach: number): void => {
    if (run === 0 && Math.abs(start) >= reach) leave = 0;
    if (run === 0) return;
    enter = Math.max(enter, -start / run - reach / Math.abs(run));
    leave = Math.min(leave, -start / run + reach / Math.abs(run));
  };
  clip(from.x - rect.x, to.x - from.x, rect.width / 2);
  clip(from.y - rect.y, to.y - from.y, rect.height / 2);
  return leave > enter ? (leave - enter) * distance(from, to) : 0;
}

/** Where the line from the rectangle's centre to `target` meets its outline. */
export function onOutline(rect: Rect, target: Point): Point {
  const { x, y } = minus(target, rect);
  const share = Math.min(rect.width / 2 / Math.abs(x), rect.height / 2 / Math.abs(y));
  return Number.isFinite(share) ? { x: rect.x + share * x, y: rect.y + share * y } : { x: rect.x, y: rect.y };
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
}

/** The point `along` the way from `from` to `to`, and `across` to the side. */
export function towards(from: Point, to: Point, along: number, across = 0): Point {
  const length = distance(from, to) || 1;
  const [x, y] = [(to.x - from.x) / length, (to.y - from.y) / length];
  return { x: from.x + x * along - y * across, y: from.y + y * along + x * across };
}

/** Positive when `point` is on the side of the line to which `towards` goes across. */
function side(from: Point, to: Point, point: Point): number {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/** Segments that only touch do not cross. */
export function cross(a: Point, b: Point, c: Point, d: Point): boolean {
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** Whether the segment goes by `point`, between its ends and nearer than `clearance`. */
export function grazes(from: Point, to: Point, point: Point, clearance: number): boolean {
  const squaredLength = (to.x - from.x) ** 2 + (to.y - from.y) ** 2;
  const along = (point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y);
  return along > 0 && along < squaredLength && side(from, to, point) ** 2 < clearance ** 2 * squaredLength;
}
