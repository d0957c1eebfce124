import { allOf, anyOf, not, type Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { OTHER_SIDE, type Side } from '../sets/marking-set.js';
import { both, firstRow, without, type Bits } from './bits.js';
import { chooseRows } from './cover-table.js';
import { exactCube, type Cube } from './exact-cube.js';
import type { MarkingTable } from './marking-table.js';
import { minimalOverStates } from './over-states.js';
import type { Sample } from './sample.js';
import { LONG_COVER } from './tuning.js';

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
      .map((literals) => ({
        cube: literals.map((literal) => literal.comparison),
        covers: literals.reduce((held, literal) => both(held, literal.rows), wanted),
        size: literals.length,
      }))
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
    const uncovered = (table: MarkingTable): Bits =>
      this.terms.reduce((rows, term) => without(rows, table.where(term)), sample.now[side]);
    let seed = firstRow(uncovered(sample.now.table));
    for (let added = 0; added < batch && seed >= 0; added++) {
      const cube = exactCube(sample, seed, uncovered, OTHER_SIDE[side], this.usesUpperBounds);
      if (cube === undefined) {
        this.obstacle = sample.now.table.markings[seed];
        this.state = 'impossible';
        return;
      }
      this.add(cube);
      meter.tick(this.terms.length * sample.now.table.markings.length);
      seed = firstRow(uncovered(sample.now.table));
    }
    const { table, [side]: wanted } = sample.now;
    const rows = this.cubes.map((cube, index) => ({ covers: table.where(this.terms[index]), size: cube.length }));
    ({ chosen: this.chosen, essential: this.essential } = chooseRows(rows, wanted, meter));
    const missed = not(this.union);
    if (seed >= 0 || (this.size > LONG_COVER && sample.probe(side, missed, batch))) return;
    if (sample.confirmNever(side, missed, batch)) this.state = 'complete';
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
