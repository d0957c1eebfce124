import { effectOf } from '../../../language/model/firing.js';
import type { Net } from '../../../language/model/net.js';
import { outlineOf } from './outline.js';

/** The ways in which a transition changes places: a way is twice the place, plus one for a loss. */
interface Changes {
  readonly always: readonly number[];
  readonly maybe: readonly number[];
}

const opposite = (way: number): number => way ^ 1;

/** Tells from the arcs alone which transitions may lie on a cycle of firings: what one does, another must undo. */
export class CycleCandidates {
  private readonly changes: Changes[];

  constructor(net: Net) {
    const waysOf = (effect: ReadonlyMap<number, number>): number[] =>
      Array.from(effect, ([place, change]) => place * 2 + (change < 0 ? 1 : 0));
    this.changes = net.transitions.map(outlineOf).map(({ fixed, choices }) => {
      const own = waysOf(effectOf(fixed));
      const chosen = choices.flatMap((part) => part.alternatives.map(effectOf).flatMap(waysOf));
      return { always: own.filter((way) => !chosen.includes(opposite(way))), maybe: [...new Set([...own, ...chosen])] };
    });
  }

  /** Those of `transitions` that may lie on a cycle of them. The first is one that others can least do without. */
  among(transitions: readonly number[]): number[] {
    const makers = new Map<number, number>();
    const needing = new Map<number, number[]>();
    for (const transition of transitions) {
      const { always, maybe } = this.changes[transition];
      for (const way of maybe) makers.set(way, (makers.get(way) ?? 0) + 1);
      for (const way of always.map(opposite)) needing.set(way, [...(needing.get(way) ?? []), transition]);
    }
    const ruledOut = new Set([...needing].flatMap(([way, dependants]) => (makers.has(way) ? [] : dependants)));
    for (const transition of ruledOut) {
      for (const way of this.changes[transition].maybe) {
        makers.set(way, makers.get(way)! - 1);
        if (makers.get(way) === 0) for (const dependant of needing.get(way) ?? []) ruledOut.add(dependant);
      }
    }
    const weightOf = (transition: number): number =>
      this.changes[transition].maybe.reduce((sum, way) => sum + makers.get(way)! ** -2, 0);
    return transitions.filter((transition) => !ruledOut.has(transition)).sort((a, b) => weightOf(b) - weightOf(a));
  }
}
