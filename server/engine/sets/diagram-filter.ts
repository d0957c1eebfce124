import type { Meter } from '../meter.js';
import { grown } from '../grown.js';
import { emptyDiagram, type Diagram } from './diagram.js';
import { scramble } from './hash.js';
import { FAILS, type Residual } from './residual.js';

/** A pair's share of all tables below, with room for them to double. */
const BYTES_PER_SLOT = 96;
const FIRST_CAPACITY = 1024;
const MAX_KEPT_CAPACITY = 1 << 17;

/**
 * The nodes of a diagram, each paired with the residuals that reach it: a layered graph like a `Diagram`, but some of
 * its paths end early.
 */
class Product {
  capacity = FIRST_CAPACITY;
  private layerStart: number[] = [];
  private node: Int32Array = new Int32Array(FIRST_CAPACITY);
  private firstEdge: Int32Array = new Int32Array(FIRST_CAPACITY);
  private tokens: Int32Array = new Int32Array(FIRST_CAPACITY);
  private child: Int32Array = new Int32Array(FIRST_CAPACITY);

  /** False when no path gets through. */
  build({ order, firstEdge, tokens, child }: Diagram, condition: Residual, meter: Meter): boolean {
    const residuals = [condition];
    let slots: Int32Array = new Int32Array(64);
    let pair = 0;
    let edges = 0;
    this.layerStart = [0];
    for (let depth = 0; depth < order.length; depth++) {
      const end = residuals.length;
      let most = 0;
      for (let other = pair; other < end; other++)
        most += firstEdge[this.node[other] + 1] - firstEdge[this.node[other]];
      this.reserve(edges + most + 3, meter);
      meter.tick(4 * most);
      // An open-addressed index of the next layer's pairs. What earlier layers left in it is below `end`, so free.
      if (slots.length < 2 * most) slots = new Int32Array(2 ** (34 - Math.clz32(most)));
      const mask = slots.length - 1;
      const { node: nodes, firstEdge: newFirstEdge, tokens: newTokens, child: newChild } = this;
      this.layerStart.push(end);
      for (; pair < end; pair++) {
        const residual = residuals[pair];
        const isRead = residual.depth === depth;
        newFirstEdge[pair] = edges;
        for (let edge = firstEdge[nodes[pair]], last = firstEdge[nodes[pair] + 1]; edge < last; edge++) {
          const next = isRead ? residual.after(tokens[edge]) : residual;
          if (next === FAILS) continue;
          let slot = scramble(child[edge] + Math.imul(next.id, 0x3d4d51cb)) & mask;
          while (slots[slot] >= end && (nodes[slots[slot]] !== child[edge] || residuals[slots[slot]] !== next)) {
            slot = (slot + 1) & mask;
          }
          if (slots[slot] < end) {
            nodes[(slots[slot] = residuals.length)] = child[edge];
            residuals.push(next);
          }
          newTokens[edges] = tokens[edge];
          newChild[edges++] = slots[slot];
        }
      }
      if (residuals.length === end) return false;
    }
    this.layerStart.push(pair + 1);
    this.firstEdge[pair] = this.firstEdge[pair + 1] = edges;
    return true;
  }

  withoutDeadEnds(order: readonly number[]): Diagram {
    const { layerStart: oldStart, firstEdge: oldFirst, tokens: oldTokens, child: oldChild } = this;
    const terminal = oldStart[order.length];
    // A node's rank counts the live nodes from it to the end; it is 0 for a dead one.
    const rank = new Int32Array(terminal + 1);
    let nodeCount = (rank[terminal] = 1);
    let edgeCount = 0;
    for (let node = terminal - 1; node >= 0; node--) {
      const before = edgeCount;
      for (let edge = oldFirst[node]; edge < oldFirst[node + 1]; edge++) if (rank[oldChild[edge]] > 0) edgeCount++;
      if (edgeCount > before) rank[node] = ++nodeCount;
    }
    const layerStart = new Int32Array(order.length + 2);
    const firstEdge = new Int32Array(nodeCount + 1).fill(edgeCount);
    const tokens = new Int32Array(edgeCount);
    const child = new Int32Array(edgeCount);
    for (let depth = 0, kept = 0, written = 0; depth <= order.length; depth++) {
      for (let node = oldStart[depth]; node < oldStart[depth + 1]; node++) {
        if (rank[node] === 0) continue;
        firstEdge[kept++] = written;
        for (let edge = oldFirst[node]; edge < oldFirst[node + 1]; edge++) {
          if (rank[oldChild[edge]] === 0) continue;
          tokens[written] = oldTokens[edge];
          child[written++] = nodeCount - rank[oldChild[edge]];
        }
      }
      layerStart[depth + 1] = kept;
    }
    return { order, layerStart, firstEdge, tokens, child };
  }

  private reserve(slots: number, meter: Meter): void {
    if (slots <= this.capacity) return;
    meter.checkMemory(slots * BYTES_PER_SLOT);
    this.capacity = 2 * slots;
    for (const table of ['node', 'firstEdge', 'tokens', 'child'] as const) {
      this[table] = grown(this[table], this.capacity);
    }
  }
}

/** A search filters thousands of times, so tables of a modest size are kept for the next call. */
let spare: Product | undefined;

/** The members of a non-empty diagram that meet a condition. Equal suffixes of the result may stay apart. */
export function filterDiagram(diagram: Diagram, condition: Residual, meter: Meter): Diagram {
  const product = spare ?? new Product();
  spare = undefined;
  const isMet = condition !== FAILS && product.build(diagram, condition, meter);
  if (product.capacity <= MAX_KEPT_CAPACITY) spare = product;
  return isMet ? product.withoutDeadEnds(diagram.order) : emptyDiagram(diagram.order);
}
