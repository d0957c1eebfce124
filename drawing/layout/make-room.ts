import { distance, grown, overlap, plus, rectAt, type Point, type Rect, type Size } from '../geometry.js';

export interface Occupant {
  readonly position: Point;
  /** What it covers, counted from its position. */
  readonly extent: Rect;
  /** Present on an unfolded box: its size when folded. */
  readonly folded?: Size;
}

/** A neighbour nearer to a box than the first is pushed away to the second, so that pushing once is enough. */
const GAP = { least: 8, made: 36 };
/** One round suffices, unless a box's members were dragged far from its position. */
const MOST_ROUNDS = 4;
const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;

/**
 * The positions, with room for the unfolded boxes. A band of space goes in between a box and what it would cover, so
 * rows, columns and their order are kept, and nothing moves where there is room already.
 */
export function makeRoom(occupants: readonly Occupant[]): Point[] {
  const positions = occupants.map(({ position: { x, y } }) => ({ x, y }));
  const covered = (index: number): Rect =>
    rectAt(plus(positions[index], occupants[index].extent), occupants[index].extent);
  const apart = ([a, b]: readonly number[]): number => distance(occupants[a].position, occupants[b].position);
  const collide = ([a, b]: readonly number[]): boolean => overlap(grown(covered(a), GAP.least), covered(b));

  const separate = ([a, b]: readonly number[]): void => {
    const [aSize, bSize] = [a, b].map((index) => occupants[index].folded ?? occupants[index].extent);
    const ways = AXES.map(([axis, side]) => {
      const [first, second] = positions[a][axis] <= positions[b][axis] ? [a, b] : [b, a];
      const [before, after] = [covered(first), covered(second)];
      const lack = before[axis] + (before[side] + after[side]) / 2 + GAP.made - after[axis];
      // Two boxes of one column stay in it.
      const natural = 2 * (positions[second][axis] - positions[first][axis]) >= aSize[side] + bSize[side];
      return { axis, second, lack, natural };
    });
    const [{ axis, second, lack }] = ways.sort((x, y) => Number(y.natural) - Number(x.natural) || x.lack - y.lack);
    const cut = (positions[a][axis] + positions[b][axis]) / 2;
    positions.forEach((position, index) => {
      if (position[axis] > cut || index === second) position[axis] += Math.round(lack);
    });
  };

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const collisions = occupants.flatMap(({ folded }, box) =>
      folded ? occupants.map((_, other) => [box, other]).filter((pair) => pair[1] !== box && collide(pair)) : [],
    );
    if (collisions.length === 0) break;
    for (const pair of collisions.sort((a, b) => apart(a) - apart(b))) if (collide(pair)) separate(pair);
  }
  return positions;
}
