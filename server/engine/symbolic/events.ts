import type { Condition } from '../../../language/model/condition.js';
import type { Outline } from '../structure/outline.js';
import type { Levels } from './levels.js';
import type { Moves, Relations } from './relations.js';

/** A transition's move on the first level that it reads or changes, and the relation that remains below. */
export interface Start {
  readonly transition: number;
  readonly next: number;
  readonly rest: number;
}

/** The transitions of a net, each filed under its first level. */
export class Events {
  /** Undefined for a transition that can never fire. */
  readonly relationOf: readonly (number | undefined)[];
  /** By a place of that level that they take from, so that a long state machine does not try all at every state. */
  private readonly needing = new Map<number, number[]>();
  private readonly others: number[][];
  private readonly starts: (readonly Start[])[][];

  constructor(
    outlines: readonly Outline[],
    private readonly levels: Levels,
    private readonly relations: Relations,
    guards?: ReadonlyMap<number, Condition>,
  ) {
    this.others = levels.at.map(() => []);
    this.starts = levels.at.map(() => []);
    this.relationOf = outlines.map((outline, transition) => {
      const relation = relations.of(outline, guards?.get(transition));
      if (relation === undefined) return undefined;
      const depth = Math.min(relations.depths[relation], levels.constantDepth);
      const needed = outline.fixed.inputs.find(({ place }) => levels.depthOf[place] === depth)?.place;
      if (needed === undefined) this.others[depth].push(transition);
      else if (this.needing.has(needed)) this.needing.get(needed)!.push(transition);
      else this.needing.set(needed, [transition]);
      return relation;
    });
  }

  /** By rising transition. */
  startsAt(depth: number, value: number): readonly Start[] {
    return (this.starts[depth][value] ??= this.findStarts(depth, value));
  }

  private findStarts(depth: number, value: number): Start[] {
    const marked = this.levels.at[depth].tokens[value].filter((_, at) => at % 2 === 0);
    const candidates = this.others[depth].concat(marked.flatMap((place) => this.needing.get(place) ?? []));
    const starts: Start[] = [];
    for (const transition of candidates.sort((a, b) => a - b)) {
      const moves = this.relations.stepAt(this.relationOf[transition]!, depth, value);
      for (let at = 0; at < moves.length; at += 2) starts.push({ transition, next: moves[at], rest: moves[at + 1] });
    }
    return starts;
  }
}

/** The first moves of some of the transitions, joined where one pass can serve several. */
export class MoveTable {
  private readonly forwards: (Moves | undefined)[][];
  private readonly backwards: ((Moves | undefined)[] | undefined)[];

  /** `includes` picks the starts that count. */
  constructor(
    readonly events: Events,
    private readonly levels: Levels,
    private readonly relations: Relations,
    readonly includes: (start: Start, value: number) => boolean,
  ) {
    this.forwards = levels.at.map(() => []);
    this.backwards = levels.at.map(() => undefined);
  }

  from(depth: number, value: number): Moves {
    return (this.forwards[depth][value] ??= this.relations.joined(
      this.events
        .startsAt(depth, value)
        .flatMap((start) => (this.includes(start, value) ? [start.next, start.rest] : [])),
    ));
  }

  /** Pairs of an earlier value and a relation. It knows the values that the level had when it was first asked. */
  into(depth: number, value: number): Moves | undefined {
    return (this.backwards[depth] ??= this.inverted(depth))[value];
  }

  forgetInverse(): void {
    this.backwards.fill(undefined);
  }

  private inverted(depth: number): (Moves | undefined)[] {
    const known = this.levels.at[depth].tokens.length;
    const inverse = new Array<number[] | undefined>(known).fill(undefined);
    for (let value = 0; value < known; value++) {
      const moves = this.from(depth, value);
      for (let at = 0; at < moves.length; at += 2) {
        if (moves[at] < known) (inverse[moves[at]] ??= []).push(value, moves[at + 1]);
      }
    }
    return inverse;
  }
}
