import { UNKNOWN, type Cache } from './cache.js';
import type { Events, MoveTable } from './events.js';
import { EMPTY, HEADER, TERMINAL, type Forest } from './forest.js';
import { IDENTITY, NO_MOVES, type Relations } from './relations.js';
import type { Workshop } from './workshop.js';

// The second key of a cache entry is a node, or else one of these.
const IMAGE = -1;
const STUCK = -2;

/** One firing, forward or back. */
export class Images {
  private readonly cache: Cache;
  private readonly forest: Forest;
  private readonly relations: Relations;

  constructor(private readonly workshop: Workshop) {
    this.cache = workshop.newCache();
    this.forest = workshop.forest;
    this.relations = workshop.relations;
  }

  /** Where one firing of a transition of the table leads. */
  successors(set: number, table: MoveTable): number {
    const { forest, workshop } = this;
    const [cache, pass] = [this.workshop.passResults, this.workshop.newPass()];
    const visit = (depth: number, node: number): number => {
      if (node <= TERMINAL) return EMPTY;
      const known = cache.get(node, 0, pass);
      if (known !== UNKNOWN) return known;
      const openNode = workshop.openNodes[depth];
      for (let at = node + HEADER, end = forest.cells[node]; at < end; at += 2) {
        const value = forest.cells[at];
        const child = forest.cells[at + 1];
        openNode.merge(value, visit(depth + 1, child));
        const moves = table.from(depth, value);
        for (let move = 0; move < moves.length; move += 2) {
          openNode.merge(moves[move], this.image(depth + 1, moves[move + 1], child));
        }
      }
      return cache.set(node, 0, pass, openNode.finish());
    };
    return visit(0, set);
  }

  /** The members of `set` from which one firing of a transition of the table leads into `target`. */
  predecessors(target: number, set: number, table: MoveTable): number {
    const { forest } = this;
    const [cache, pass] = [this.workshop.passResults, this.workshop.newPass()];
    const visit = (depth: number, goal: number, node: number): number => {
      if (node <= TERMINAL || goal === EMPTY) return EMPTY;
      const known = cache.get(node, goal, pass);
      if (known !== UNKNOWN) return known;
      const start = forest.top;
      for (let at = node + HEADER, end = forest.cells[node]; at < end; at += 2) {
        const value = forest.cells[at];
        const child = forest.cells[at + 1];
        const moves = table.from(depth, value);
        let found = visit(depth + 1, forest.child(goal, value), child);
        for (let move = 0; move < moves.length && found !== child; move += 2) {
          found = forest.union(found, this.sources(depth + 1, moves[move + 1], forest.child(goal, moves[move]), child));
        }
        forest.push(value, found);
      }
      return cache.set(node, goal, pass, forest.finish(start));
    };
    return visit(0, target, set);
  }

  /** The members of `set` from which the relation leads into `target`. */
  sources(depth: number, relation: number, target: number, set: number): number {
    const { forest, relations } = this;
    if (target === EMPTY || set === EMPTY) return EMPTY;
    if (relation === IDENTITY) return forest.intersect(set, target);
    const known = this.cache.get(set, target, relation);
    if (known !== UNKNOWN) return known;
    const start = forest.top;
    const acts = relations.depths[relation] === depth;
    for (let at = set + HEADER, end = forest.cells[set]; at < end; at += 2) {
      const value = forest.cells[at];
      const child = forest.cells[at + 1];
      let found = acts ? EMPTY : this.sources(depth + 1, relation, forest.child(target, value), child);
      const moves = acts ? relations.step(relation, value) : NO_MOVES;
      for (let move = 0; move < moves.length; move += 2) {
        found = forest.union(found, this.sources(depth + 1, moves[move + 1], forest.child(target, moves[move]), child));
      }
      forest.push(value, found);
    }
    return this.cache.set(set, target, relation, forest.finish(start));
  }

  /** For each transition, whether it leads from `set` into `target`. Only those flagged in `asked` are looked at. */
  firable(set: number, target: number, events: Events, asked: Uint8Array): Uint8Array {
    const { forest } = this;
    const found = new Uint8Array(asked.length);
    const [cache, pass] = [this.workshop.passResults, this.workshop.newPass()];
    const visit = (depth: number, node: number, goal: number): void => {
      if (node <= TERMINAL || goal === EMPTY || cache.get(node, goal, pass) !== UNKNOWN) return;
      cache.set(node, goal, pass, 0);
      for (let at = node + HEADER, end = forest.cells[node]; at < end; at += 2) {
        const value = forest.cells[at];
        const child = forest.cells[at + 1];
        for (const { transition, next, rest } of events.startsAt(depth, value)) {
          if (found[transition] || !asked[transition]) continue;
          if (this.meets(depth + 1, rest, forest.child(goal, next), child)) found[transition] = 1;
        }
        visit(depth + 1, child, forest.child(goal, value));
      }
      this.workshop.meter.tick(1);
    };
    visit(0, set, target);
    return found;
  }

  /** The members that no transition of the table can fire in. */
  deadlocks(set: number, table: MoveTable): number {
    const { forest } = this;
    const [cache, pass] = [this.workshop.passResults, this.workshop.newPass()];
    const visit = (depth: number, node: number): number => {
      if (node <= TERMINAL) return node;
      const known = cache.get(node, 0, pass);
      if (known !== UNKNOWN) return known;
      const start = forest.top;
      for (let at = node + HEADER, end = forest.cells[node]; at < end; at += 2) {
        const value = forest.cells[at];
        const moves = table.from(depth, value);
        let stuck = visit(depth + 1, forest.cells[at + 1]);
        for (let move = 0; move < moves.length; move += 2) stuck = this.stuck(depth + 1, moves[move + 1], stuck);
        forest.push(value, stuck);
      }
      return cache.set(node, 0, pass, forest.finish(start));
    };
    return visit(0, set);
  }

  private image(depth: number, relation: number, set: number): number {
    if (relation === IDENTITY) return set;
    const known = this.cache.get(set, IMAGE, relation);
    if (known !== UNKNOWN) return known;
    const { forest, relations } = this;
    const openNode = this.workshop.openNodes[depth];
    const acts = relations.depths[relation] === depth;
    for (let at = set + HEADER, end = forest.cells[set]; at < end; at += 2) {
      const value = forest.cells[at];
      const child = forest.cells[at + 1];
      if (!acts) openNode.merge(value, this.image(depth + 1, relation, child));
      const moves = acts ? relations.step(relation, value) : NO_MOVES;
      for (let move = 0; move < moves.length; move += 2) {
        openNode.merge(moves[move], this.image(depth + 1, moves[move + 1], child));
      }
    }
    return this.cache.set(set, IMAGE, relation, openNode.finish());
  }

  /** Whether `sources` would find any, without building them. */
  private meets(depth: number, relation: number, target: number, set: number): boolean {
    if (target === EMPTY) return false;
    if (relation === IDENTITY && target === set) return true;
    const known = this.cache.get(set, target, -1 - relation);
    if (known !== UNKNOWN) return known === 1;
    const { forest, relations } = this;
    const acts = relations.depths[relation] === depth;
    let met = false;
    for (let at = set + HEADER, end = forest.cells[set]; at < end && !met; at += 2) {
      const value = forest.cells[at];
      const child = forest.cells[at + 1];
      if (!acts) met = this.meets(depth + 1, relation, forest.child(target, value), child);
      const moves = acts ? relations.step(relation, value) : NO_MOVES;
      for (let move = 0; move < moves.length && !met; move += 2) {
        met = this.meets(depth + 1, moves[move + 1], forest.child(target, moves[move]), child);
      }
    }
    this.workshop.meter.tick(1);
    this.cache.set(set, target, -1 - relation, met ? 1 : 0);
    return met;
  }

  private stuck(depth: number, relation: number, set: number): number {
    if (relation === IDENTITY || set === EMPTY) return EMPTY;
    const known = this.cache.get(set, STUCK, relation);
    if (known !== UNKNOWN) return known;
    const { forest, relations } = this;
    const start = forest.top;
    const acts = relations.depths[relation] === depth;
    for (let at = set + HEADER, end = forest.cells[set]; at < end; at += 2) {
      const value = forest.cells[at];
      let left = acts ? forest.cells[at + 1] : this.stuck(depth + 1, relation, forest.cells[at + 1]);
      const moves = acts ? relations.step(relation, value) : NO_MOVES;
      for (let move = 0; move < moves.length; move += 2) left = this.stuck(depth + 1, moves[move + 1], left);
      forest.push(value, left);
    }
    return this.cache.set(set, STUCK, relation, forest.finish(start));
  }
}
