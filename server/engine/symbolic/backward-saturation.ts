import { UNKNOWN, type Cache } from './cache.js';
import type { OpenNode } from './open-node.js';
import type { MoveTable } from './events.js';
import { EMPTY, HEADER, type Forest } from './forest.js';
import { IDENTITY, type Relations } from './relations.js';
import type { Workshop } from './workshop.js';

/**
 * The members of a set from which some transitions lead to a target, inside the set. It mirrors `ForwardSaturation`,
 * but needs no inverse of a firing: the set's own edges are the candidates.
 */
export class BackwardSaturation {
  readonly cache: Cache;
  private readonly forest: Forest;
  private readonly relations: Relations;
  private readonly openNodes: readonly OpenNode[];

  constructor(
    private readonly workshop: Workshop,
    private readonly table: MoveTable,
  ) {
    this.cache = workshop.newCache();
    this.forest = workshop.forest;
    this.relations = workshop.relations;
    this.openNodes = workshop.openNodes;
  }

  close(target: number, within: number): number {
    return within === EMPTY ? EMPTY : this.closedSources(0, IDENTITY, target, within);
  }

  private closedSources(depth: number, relation: number, target: number, within: number): number {
    if (target === EMPTY || (relation === IDENTITY && target === within)) return target;
    const known = this.cache.get(target, within, relation);
    if (known !== UNKNOWN) return known;
    const { forest, relations, table } = this;
    const acts = relations.depths[relation] === depth;
    for (let at = within + HEADER, end = forest.cells[within]; at < end; at += 2) {
      const value = forest.cells[at];
      const below = forest.cells[at + 1];
      if (!acts) {
        this.add(depth, value, relation, forest.child(target, value), below);
        continue;
      }
      const moves = relations.step(relation, value);
      for (let move = 0; move < moves.length; move += 2) {
        this.add(depth, value, moves[move + 1], forest.child(target, moves[move]), below);
      }
    }
    const openNode = this.openNodes[depth];
    for (let to = openNode.take(); to >= 0; to = openNode.take()) {
      const moves = table.into(depth, to);
      if (!moves) continue;
      for (let move = 0; move < moves.length; move += 2) {
        this.add(depth, moves[move], moves[move + 1], openNode.child(to), forest.child(within, moves[move]));
      }
      this.workshop.meter.tick(1 + (moves.length >> 2));
    }
    const result = openNode.finish();
    if (result !== EMPTY && result !== within) this.cache.set(result, within, IDENTITY, result);
    return this.cache.set(target, within, relation, result);
  }

  private add(depth: number, value: number, relation: number, target: number, within: number): void {
    const openNode = this.openNodes[depth];
    if (within === EMPTY || within === openNode.child(value)) return;
    openNode.merge(value, this.closedSources(depth + 1, relation, target, within));
  }
}
