import type { Meter } from '../meter.js';
import type { Diagram } from '../sets/diagram.js';
import { exportDiagram } from '../symbolic/export-diagram.js';
import { EMPTY, Forest, passingBudget, TERMINAL } from '../symbolic/forest.js';
import { has, type Bitset } from './bitset.js';
import type { MarkingStore } from './marking-store.js';

const DIGIT_BITS = 10;

/** Turns sets of stored markings into diagrams, in one pass each over the markings sorted once. */
export class DiagramMaker {
  private sorted: Int32Array = new Int32Array(0);
  /** The first depth at which each sorted marking differs from the one before. */
  private branchDepth: Int32Array = new Int32Array(0);

  constructor(
    private readonly store: MarkingStore,
    private readonly order: readonly number[],
  ) {}

  diagramOf(set: Bitset, meter: Meter): Diagram {
    if (this.sorted.length !== this.store.size) this.sort(meter);
    const { store, order, sorted, branchDepth } = this;
    const forest = new Forest(passingBudget(meter));
    // The nodes along the latest member's path are unfinished; their edges so far lie on the forest's stack.
    const opened = new Int32Array(order.length);
    let latest = -1;
    const finishBelow = (branch: number): number => {
      let node = TERMINAL;
      for (let depth = order.length - 1; depth >= Math.max(0, branch); depth--) {
        // A node's edges must lie together, so those of deeper nodes are taken off first.
        forest.push(store.tokens(latest, order[depth]), node);
        if (depth > branch) node = forest.finish(opened[depth]);
      }
      return node;
    };
    for (let at = 0, branch = -1; at < sorted.length; at++) {
      branch = Math.min(branch, branchDepth[at]);
      if (!has(set, sorted[at])) continue;
      if (latest >= 0) finishBelow(branch);
      opened.fill(forest.top, branch + 1);
      latest = sorted[at];
      branch = order.length;
    }
    return exportDiagram(forest, latest < 0 ? EMPTY : finishBelow(-1), order);
  }

  /** A radix sort, from the last place of the order to the first. */
  private sort(meter: Meter): void {
    const { store, order } = this;
    let sorted = Int32Array.from({ length: store.size }, (_, state) => state);
    let spare = new Int32Array(store.size);
    const digits = new Uint16Array(store.size);
    for (const place of order.toReversed()) {
      const { width } = store.packing.fields[place];
      for (let shift = 0; shift < width; shift += DIGIT_BITS) {
        const mask = (1 << Math.min(DIGIT_BITS, width - shift)) - 1;
        const next = new Int32Array(mask + 2);
        for (let state = 0; state < store.size; state++) {
          next[(digits[state] = (store.tokens(state, place) >> shift) & mask) + 1]++;
        }
        for (let digit = 0; digit < mask; digit++) next[digit + 1] += next[digit];
        for (let at = 0; at < sorted.length; at++) spare[next[digits[sorted[at]]]++] = sorted[at];
        [sorted, spare] = [spare, sorted];
        meter.tick(store.size);
      }
    }
    this.branchDepth = sorted.map((state, at) => {
      let depth = 0;
      while (at > 0 && store.tokens(state, order[depth]) === store.tokens(sorted[at - 1], order[depth])) depth++;
      return depth;
    });
    this.sorted = sorted;
  }
}
