import { allOf, anyOf, not, type Comparison, type Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { firstRow, without } from './bits.js';
import { chooseRows } from './cover-table.js';
import { growCube } from './cube.js';
import { minimalOverStates } from './over-states.js';
import { OTHER_SIDE, type Sample, type Side } from './sample.js';

/** A conjunction of bounds on single places. */
export type Cube = readonly Comparison[];

/**
 * Cubes that hold in no marking of one side, and a choice of them that covers the other, `side`: the paper's
 * forbidding form when that is `critical`, its enabling form when it is `sound`. It is built in steps, so that a form
 * can be dropped as soon as it is longer than another.
 */
export class Cover {
  state: 'growing' | 'complete' | 'impossible' = 'growing';
  readonly cubes: Cube[] = [];
  /** Indices into `cubes`. */
  chosen: readonly number[] = [];
  essential: readonly number[] = [];
  /** Whether `cubes` are all the minimal over-states, as in the paper. */
  isExhaustive = false;
  /** When impossible: a marking of `side` that no cube can hold in. */
  obstacle?: Marking;
  private readonly terms: Condition[] = [];

  constructor(
    private readonly sample: Sample,
    readonly side: Side,
    readonly usesUpperBounds: boolean,
    private readonly meter: Meter,
  ) {}

  get size(): number {
    return this.chosen.reduce((size, cube) => size + this.cubes[cube].length, 0);
  }

  get guard(): Condition {
    return this.side === 'critical' ? not(this.union) : this.union;
  }

  /** Finishes the cover from all minimal over-states, if they can be found in `budget` steps. */
  enumerate(budget: number): void {
    const { table, [this.side]: wanted, [OTHER_SIDE[this.side]]: avoided } = this.sample.now;
    const overStates = minimalOverStates(table, wanted, avoided, budget, this.meter);
    if (overStates === undefined) return;
    const rows = overStates
      .map(({ literals, covers }) => ({ cube: literals.map((l) => l.comparison), covers, size: literals.length }))
      .sort((a, b) => compareCubes(a.cube, b.cube));
    for (const { cube } of rows) this.add(cube);
    const { chosen, essential, uncovered } = chooseRows(rows, wanted, this.meter);
    this.chosen = chosen;
    this.essential = essential;
    this.isExhaustive = true;
    this.obstacle = table.markings[firstRow(uncovered)];
    this.state = this.obstacle ? 'impossible' : 'complete';
  }

  /** Adds cubes for some markings that are not covered yet, and chooses afresh. */
  step(): void {
    const { sample, side, meter } = this;
    const batch = 4 + (this.cubes.length >> 1);
    let isSampleCovered = false;
    for (let added = 0; added < batch && !isSampleCovered;) {
      const { table, [side]: all, [OTHER_SIDE[side]]: avoided } = sample.now;
      const wanted = this.terms.reduce((rows, term) => without(rows, table.where(term)), all);
      const seed = firstRow(wanted);
      isSampleCovered = seed < 0;
      if (isSampleCovered) break;
      const literals = table.markings[seed].flatMap((_, place) => {
        const { lower, upper } = table.column(place);
        return this.usesUpperBounds ? [...lower, ...upper] : lower;
      });
      meter.tick((literals.length + this.terms.length) * all.length);
      const cube = growCube(table, literals, seed, wanted, avoided)?.map((literal) => literal.comparison);
      if (cube === undefined) {
        this.obstacle = table.markings[seed];
        this.state = 'impossible';
        return;
      }
      if (!sample.confirmNever(OTHER_SIDE[side], allOf(cube))) continue;
      this.add(cube);
      added++;
    }
    const { table, [side]: wanted } = sample.now;
    const rows = this.cubes.map((cube, index) => ({ covers: table.where(this.terms[index]), size: cube.length }));
    ({ chosen: this.chosen, essential: this.essential } = chooseRows(rows, wanted, meter));
    if (isSampleCovered && sample.confirmNever(side, not(this.union), 2 * batch)) this.state = 'complete';
  }

  private get union(): Condition {
    return anyOf(this.chosen.map((cube) => this.terms[cube]));
  }

  private add(cube: Cube): void {
    this.cubes.push(cube);
    this.terms.push(allOf(cube));
  }
}

/**
 * Grows whichever cover is the shortest so far, until that one is complete; the earlier wins a tie.
 * Undefined when all are impossible or longer than `limit`.
 */
export function shortestCover(covers: readonly Cover[], limit: number): Cover | undefined {
  for (;;) {
    const [shortest] = covers.filter(({ state }) => state !== 'impossible').sort((a, b) => a.size - b.size);
    if (shortest === undefined || shortest.state === 'complete') return shortest;
    if (shortest.size > limit) return undefined;
    shortest.step();
  }
}

function compareCubes(a: Cube, b: Cube): number {
  let order = a.length - b.length;
  for (let index = 0; order === 0 && index < a.length; index++) {
    order = a[index].terms[0].place - b[index].terms[0].place || a[index].bound - b[index].bound;
  }
  return order;
}
