export interface Point {
  readonly x: number;
  readonly y: number;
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
export function side(from: Point, to: Point, point: Point): number {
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
