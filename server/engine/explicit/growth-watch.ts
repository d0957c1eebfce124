import type { Condition } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import type { Meter } from '../meter.js';
import { grown } from '../grown.js';
import { refuseEndlessGrowth } from '../spaces/unbounded.js';

const FIRST_INSPECTION = 16;
const TRACES_INSPECTED = 4;

/** Keeps the tree of a breadth-first search, and looks for endless growth along it each time it doubles. */
export class GrowthWatch {
  /** By order of discovery: the parent's place in that order, and the transition from it. */
  private parent = new Int32Array(FIRST_INSPECTION);
  private via = new Int32Array(FIRST_INSPECTION);
  private size = 1;
  private inspectAt = FIRST_INSPECTION;

  constructor(
    private readonly net: Net,
    private readonly stop: Condition,
    private readonly meter: Meter,
  ) {}

  /** A search needs no watch when the invariants bound every place. */
  static unless(bounds: readonly number[], net: Net, stop: Condition, meter: Meter): GrowthWatch | undefined {
    return bounds.includes(Infinity) ? new GrowthWatch(net, stop, meter) : undefined;
  }

  discovered(parent: number, transition: number): void {
    if (this.size === this.parent.length) {
      this.parent = grown(this.parent, this.size * 2);
      this.via = grown(this.via, this.size * 2);
    }
    this.parent[this.size] = parent;
    this.via[this.size++] = transition;
  }

  /**
   * Throws `Unbounded` if the traces to the newest markings show endless growth. The meter may stop it too, so call it
   * only where the search can be taken up again.
   */
  inspectIfDue(): void {
    if (this.size < this.inspectAt) return;
    // The markings not yet expanded follow the newest one's parent; they are spread over every branch.
    const newest = this.size - 1;
    const stride = Math.max(1, Math.floor((newest - this.parent[newest]) / TRACES_INSPECTED));
    for (let end = newest, tried = 0; end > this.parent[newest] && tried < TRACES_INSPECTED; end -= stride, tried++) {
      const trace: number[] = [];
      for (let at = end; at > 0; at = this.parent[at]) trace.push(this.via[at]);
      refuseEndlessGrowth(this.net, this.stop, trace.reverse(), this.meter);
    }
    this.inspectAt = this.size * 2;
  }
}
