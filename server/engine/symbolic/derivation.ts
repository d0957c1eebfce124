import type { Addition, Fence, ForwardSaturation } from './forward-saturation.js';
import { hasPath } from './readings.js';
import { IDENTITY } from './relations.js';
import type { Workshop } from './workshop.js';

/** A level that a firing changed or read, and the value that it left there. */
type Outcome = readonly [depth: number, value: number];

/**
 * Reads a trace off a saturation: the first addition that brought a marking tells the marking that it came from. That
 * costs next to nothing however far the marking lies, but the trace need not be a shortest one.
 */
export class Derivation {
  private readonly histories = new Map<string, Addition[]>();
  private path: number[] = [];
  private undone: number[] = [];

  constructor(
    private readonly workshop: Workshop,
    private readonly saturation: ForwardSaturation,
  ) {}

  /** `path` must lie in the closure of `origin` inside `fence`. */
  traceTo(path: readonly number[], origin: number, fence: Fence): number[] {
    this.path = [...path];
    this.undone = [];
    this.retrace(0, IDENTITY, origin, fence, []);
    return this.undone.reverse();
  }

  /** Takes the path, from `depth` down, out of the closed image of `node` and back into `node`. */
  private retrace(depth: number, relation: number, node: number, fence: Fence, outcomes: Outcome[]): void {
    const { forest, meter } = this.workshop;
    const { path } = this;
    if (relation === IDENTITY && hasPath(forest, node, path, depth)) return;
    const history = this.historyOf(depth, relation, node, fence);
    for (let before = history.length; ;) {
      before = this.firstBringing(history, before, depth);
      const addition = history[before];
      const own: Outcome[] = addition.isFiring ? [] : outcomes;
      if (addition.value !== addition.from) own.push([depth, addition.value]);
      this.retrace(depth + 1, addition.relation, addition.source, addition.fence, own);
      path[depth] = addition.from;
      meter.tick(1 + ((path.length - depth) >> 3));
      if (!addition.isFiring) return;
      this.undone.push(this.transitionWith(depth, own));
    }
  }

  /** One of the additions before `end` has the path, so the last candidate needs no test. */
  private firstBringing(history: readonly Addition[], end: number, depth: number): number {
    let candidate = -1;
    for (let at = 0; at < end; at++) {
      if (history[at].value !== this.path[depth]) continue;
      if (candidate >= 0 && hasPath(this.workshop.forest, history[candidate].image, this.path, depth + 1)) break;
      candidate = at;
    }
    return candidate;
  }

  private historyOf(depth: number, relation: number, node: number, fence: Fence): Addition[] {
    const key = `${relation} ${node} ${fence}`;
    if (!this.histories.has(key)) this.histories.set(key, this.saturation.history(depth, relation, node, fence));
    return this.histories.get(key)!;
  }

  /** The moves were joined, so the transition is told by what it does. */
  private transitionWith(top: number, outcomes: readonly Outcome[]): number {
    const { relations } = this.workshop;
    const { table } = this.saturation;
    const { path } = this;
    const after = new Map(outcomes);
    const leadsThere = (depth: number, next: number, relation: number, changed: number): boolean => {
      if (next !== (after.get(depth) ?? path[depth])) return false;
      if (next !== path[depth]) changed++;
      if (relation === IDENTITY) return changed === after.size;
      const below = relations.depths[relation];
      const moves = relations.step(relation, path[below]);
      return moves.some((value, at) => at % 2 === 0 && leadsThere(below, value, moves[at + 1], changed));
    };
    return table.events
      .startsAt(top, path[top])
      .find((start) => table.includes(start, path[top]) && leadsThere(top, start.next, start.rest, 0))!.transition;
  }
}
