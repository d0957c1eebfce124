import type { Outline } from '../structure/outline.js';
import { EMPTY, HEADER, TERMINAL } from './forest.js';
import { depthsOf } from './readings.js';
import { Sweeps } from './sweeps.js';
import type { Workshop } from './workshop.js';

const FIRST_TURN_STEPS = 150_000;

/**
 * Searches backward in the diagrams' order and in its reverse, by turns. Saturation is linear along a line of machines
 * when tokens enter at the bottom, and quadratic when they enter at the top; backward they enter at the other end.
 */
export class Mirror {
  private reflection: { workshop: Workshop; sweeps: Sweeps } | undefined;
  private hasWon = false;

  constructor(
    private readonly workshop: Workshop,
    private readonly sweeps: Sweeps,
    private readonly outlines: readonly Outline[],
  ) {}

  coreach(target: number, within: number, transitions: readonly number[]): number {
    const direct = (): number => this.sweeps.of(transitions).backward.close(target, within);
    const mirrored = (): number => this.mirroredCoreach(target, within, transitions);
    const [favourite, other] = this.hasWon ? [mirrored, direct] : [direct, mirrored];
    for (let steps = FIRST_TURN_STEPS; ; steps *= 2) {
      for (const search of [favourite, other]) {
        const result = this.workshop.meter.attempt(search === favourite ? steps : steps / 2, search);
        if (result !== undefined) {
          this.hasWon = search === mirrored;
          return result;
        }
        this.workshop.tidy();
      }
    }
  }

  /** Frees the reversed diagrams. */
  forget(): void {
    if (this.reflection) this.workshop.meter.enrol(this.reflection.workshop, 0);
    this.reflection = undefined;
  }

  private mirroredCoreach(target: number, within: number, transitions: readonly number[]): number {
    if (!this.reflection) {
      const workshop = this.workshop.reversed();
      this.reflection = { workshop, sweeps: new Sweeps(workshop, this.outlines) };
    }
    const { workshop, sweeps } = this.reflection;
    workshop.meter = this.workshop.meter;
    workshop.tidy();
    const fence = reverse(within, this.workshop, workshop);
    const found = sweeps.of(transitions).backward.close(reverse(target, this.workshop, workshop), fence);
    return found === fence ? within : reverse(found, workshop, this.workshop);
  }
}

/** Level by level from the root, each node gets the set of the paths that lead to it, read upward. */
function reverse(root: number, from: Workshop, to: Workshop): number {
  if (root === EMPTY) return EMPTY;
  const { cells } = from.forest;
  const { forest } = to;
  const nodes = from.forest.nodesBelow(root);
  const depths = depthsOf(from.forest, nodes);
  const { constantDepth } = from.levels;
  const incoming = nodes.map(() => new Map<number, number>());
  let above = forest.single(0, TERMINAL);
  for (let index = 0; ; index++) {
    if (index > 0) {
      const start = forest.top;
      for (const [value, child] of [...incoming[index]].sort(([a], [b]) => a - b)) forest.push(value, child);
      above = forest.finish(start);
    }
    if (depths[index] === constantDepth) return above;
    for (let at = nodes[index] + HEADER; at < cells[nodes[index]]; at += 2) {
      const edges = incoming[cells[cells[at + 1] + 1]];
      edges.set(cells[at], forest.union(edges.get(cells[at]) ?? EMPTY, above));
    }
  }
}
