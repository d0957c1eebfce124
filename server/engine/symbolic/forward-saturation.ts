import { UNKNOWN, type Cache } from './cache.js';
import type { OpenNode } from './open-node.js';
import type { MoveTable } from './events.js';
import { EMPTY, HEADER, type Forest } from './forest.js';
import { IDENTITY, type Relations } from './relations.js';
import type { Residuals } from './residuals.js';
import type { Workshop } from './workshop.js';

/** What a saturation stays inside: a set, as its node, or a condition, as its negated residual. Zero admits nothing. */
export type Fence = number;

export function conditionFence(residual: number): Fence {
  return 0 - residual;
}

/** One addition to a node: under `value`, the `image` of `source`, which lay under `from`. */
export interface Addition {
  readonly from: number;
  readonly source: number;
  readonly relation: number;
  readonly value: number;
  readonly fence: Fence;
  readonly image: number;
  /** A transition began on this level; otherwise the addition is part of the node's seed. */
  readonly isFiring: boolean;
}

/**
 * All that some transitions lead to from a set, inside a fence. Each node is closed under the transitions that start at
 * its level before any node above sees it, which keeps the intermediate diagrams close to the final one in size.
 * What an interrupted closure found stays in the cache, so the next goes on from there.
 */
export class ForwardSaturation {
  readonly cache: Cache;
  private readonly forest: Forest;
  private readonly relations: Relations;
  private readonly residuals: Residuals;
  private readonly openNodes: readonly OpenNode[];
  /** The fence below a level is the same on every path, so a closed node stays closed wherever it is put. */
  private isUniform = false;
  private logged: Addition[] = [];
  private loggedDepth = -1;

  constructor(
    private readonly workshop: Workshop,
    readonly table: MoveTable,
  ) {
    this.cache = workshop.newCache();
    this.forest = workshop.forest;
    this.relations = workshop.relations;
    this.residuals = workshop.residuals;
    this.openNodes = workshop.openNodes;
  }

  close(set: number, fence: Fence, isUniform = false): number {
    this.isUniform = isUniform;
    this.loggedDepth = -1;
    return set === EMPTY || fence === 0 ? EMPTY : this.closedImage(0, IDENTITY, set, fence, false);
  }

  /** How the closed image of `node` came about, in order. */
  history(depth: number, relation: number, node: number, fence: Fence): Addition[] {
    this.isUniform = false;
    this.logged = [];
    this.loggedDepth = depth;
    this.build(depth, relation, node, fence, false);
    this.loggedDepth = -1;
    return this.logged;
  }

  /** `isClosed` says that `node` was closed, if perhaps under another fence. */
  private closedImage(depth: number, relation: number, node: number, fence: Fence, isClosed: boolean): number {
    if (relation === IDENTITY && (node === fence || depth === this.openNodes.length || (isClosed && this.isUniform))) {
      return node;
    }
    const known = this.cache.get(node, fence, relation);
    if (known !== UNKNOWN) return known;
    const result = this.build(depth, relation, node, fence, isClosed);
    if (result !== EMPTY && !this.isUniform) this.cache.set(result, fence, IDENTITY, result);
    return this.cache.set(node, fence, relation, result);
  }

  private build(depth: number, relation: number, node: number, fence: Fence, isClosed: boolean): number {
    const { forest, relations, table } = this;
    const acts = relations.depths[relation] === depth;
    for (let at = node + HEADER, end = forest.cells[node]; at < end; at += 2) {
      const from = forest.cells[at];
      const source = forest.cells[at + 1];
      if (!acts) {
        this.add(depth, from, source, relation, from, fence, isClosed, false);
        continue;
      }
      const moves = relations.step(relation, from);
      for (let move = 0; move < moves.length; move += 2) {
        this.add(depth, from, source, moves[move + 1], moves[move], fence, isClosed, false);
      }
    }
    const openNode = this.openNodes[depth];
    let steps = 0;
    for (let from = openNode.take(); from >= 0; from = openNode.take()) {
      const moves = table.from(depth, from);
      for (let move = 0; move < moves.length; move += 2) {
        this.add(depth, from, openNode.child(from), moves[move + 1], moves[move], fence, true, true);
      }
      steps += 2 + moves.length;
      if (steps < 1024) continue;
      this.workshop.meter.tick(steps >> 2);
      steps = 0;
    }
    this.workshop.meter.tick(steps >> 2);
    return openNode.finish();
  }

  private add(
    depth: number,
    from: number,
    source: number,
    relation: number,
    value: number,
    outer: Fence,
    isClosed: boolean,
    isFiring: boolean,
  ): void {
    const fence = outer > 0 ? this.forest.child(outer, value) : 0 - this.residuals.step(0 - outer, depth, value);
    const openNode = this.openNodes[depth];
    if (fence === 0 || fence === openNode.child(value)) return;
    const image = this.closedImage(depth + 1, relation, source, fence, isClosed);
    if (openNode.merge(value, image) && depth === this.loggedDepth) {
      this.logged.push({ from, source, relation, value, fence, image, isFiring });
    }
  }
}
