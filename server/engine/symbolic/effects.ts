import { addCounts, type Counts, type Levels } from './levels.js';

/** What a firing adds to the places of one level, and to those below. Equal effects are the same object. */
export interface Effect {
  readonly id: number;
  readonly depth: number;
  readonly changes: Counts;
  readonly rest: Effect | undefined;
}

export class Effects {
  private readonly known = new Map<string, Effect>();

  constructor(private readonly levels: Levels) {}

  of(changes: ReadonlyMap<number, number>): Effect | undefined {
    const { depthOf } = this.levels;
    const places = [...changes.keys()].sort((a, b) => depthOf[b] - depthOf[a] || a - b);
    let effect: Effect | undefined;
    let here: number[] = [];
    places.forEach((place, at) => {
      here.push(place, changes.get(place)!);
      if (depthOf[place] === depthOf[places[at + 1]]) return;
      effect = this.prepend(depthOf[place], here, effect);
      here = [];
    });
    return effect;
  }

  add(a: Effect | undefined, b: Effect | undefined): Effect | undefined {
    if (!a || !b) return a ?? b;
    if (a.depth > b.depth) return this.add(b, a);
    return a.depth < b.depth
      ? this.prepend(a.depth, a.changes, this.add(a.rest, b))
      : this.prepend(a.depth, addCounts(a.changes, b.changes), this.add(a.rest, b.rest));
  }

  private prepend(depth: number, changes: Counts, rest: Effect | undefined): Effect | undefined {
    if (changes.length === 0) return rest;
    const key = `${changes.join()} ${rest?.id}`;
    if (!this.known.has(key)) this.known.set(key, { id: this.known.size, depth, changes, rest });
    return this.known.get(key);
  }
}
