import { not, type Condition } from '../../../language/model/condition.js';
import type { Marking } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import type { MarkingSet, Penalty } from '../sets/marking-set.js';
import { bitsWhere, without, type Bits } from './bits.js';
import { MarkingTable } from './marking-table.js';
import type { GuardProblem } from './problem.js';

export type Side = 'sound' | 'critical';

export const OTHER_SIDE = { sound: 'critical', critical: 'sound' } as const;

/** The sample at one moment. Its sets of rows mean nothing in a later one. */
export interface Snapshot extends Readonly<Record<Side, Bits>> {
  readonly table: MarkingTable;
}

const FIRST_DRAWS = 12;
const DRAWS_PER_MISTAKE = 6;

/** Some sound and critical markings to try candidates on. It grows by the counterexamples to those that fail. */
export class Sample {
  private readonly markings: Marking[] = [];
  private readonly sides: Side[] = [];
  private readonly seen = new Set<string>();
  private latest?: Snapshot;
  private seed = 0;

  /** With `isComplete`, the sample is both sets in full. Neither may be empty. */
  constructor(
    private readonly sets: Pick<GuardProblem, Side>,
    readonly isComplete: boolean,
    private readonly meter: Meter,
  ) {
    for (const side of ['critical', 'sound'] as const) {
      this.seed = 0;
      if (isComplete) for (const marking of sets[side].list(meter)) this.push(side, marking);
      else this.draw(side, sets[side], FIRST_DRAWS);
    }
  }

  get now(): Snapshot {
    if (this.latest) return this.latest;
    const table = new MarkingTable([...this.markings]);
    const sound = bitsWhere(this.sides.length, (row) => this.sides[row] === 'sound');
    return (this.latest = { table, sound, critical: without(table.all, sound) });
  }

  /**
   * Whether `condition`, which holds in no sampled marking of `side`, holds in none at all.
   * If it does hold in some, a few of them join the sample.
   */
  confirmNever(side: Side, condition: Condition, draws = DRAWS_PER_MISTAKE, penalty?: Penalty): boolean {
    if (this.isComplete) return true;
    const mistakes = this.sets[side].where(condition, this.meter);
    if (!mistakes.isEmpty) this.draw(side, mistakes, draws, penalty);
    return mistakes.isEmpty;
  }

  /** Whether `guard`, which is exact on the sample, is exact. If not, counterexamples join the sample. */
  confirm(guard: Condition): boolean {
    const isSafe = this.confirmNever('critical', guard);
    return this.confirmNever('sound', not(guard)) && isSafe;
  }

  private draw(side: Side, set: MarkingSet, draws: number, penalty?: Penalty): void {
    for (let draw = 0; draw < draws; draw++) {
      const marking = set.pick(this.seed++, this.meter, penalty);
      const key = marking.join();
      if (this.seen.has(key)) continue;
      this.seen.add(key);
      this.push(side, marking);
    }
  }

  private push(side: Side, marking: Marking): void {
    this.markings.push(marking);
    this.sides.push(side);
    this.latest = undefined;
  }
}
