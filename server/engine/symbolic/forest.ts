import type { Meter } from '../meter.js';
import { grown } from '../grown.js';
import { Memo, UNKNOWN } from './memo.js';

export const EMPTY = 0;
export const TERMINAL = 1;

/** An edge is three cells: tokens, child and cost. */
export const EDGE = 3;

/**
 * Shared nodes of multi-valued decision diagrams. Every path visits every level; a node lists only the token counts
 * that lead somewhere, rising, so no bound is needed beforehand.
 *
 * Edges carry costs, and the least cost of a node's edges is zero. In a plain set all costs are zero; otherwise the sum
 * along a path is a value of that marking, which is how distances are held.
 */
export class Forest {
  /** The edges of node `n` are the cells `first[n]` up to `first[n + 1]` of `cells`. Both arrays move as they grow. */
  first = new Int32Array(1024);
  cells = new Int32Array(4096);
  size = 2;
  /** Where the next edge of a node under construction goes. Nodes are built inside one another, as on a stack. */
  top = 0;
  /** The cost that was taken off the edges of the node that was last returned. */
  offset = 0;
  private stack = new Int32Array(1024);
  private slots = new Int32Array(2048);
  private readonly unions = new Memo((bytes) => this.reserve(bytes));
  private readonly restrictions = new Memo((bytes) => this.reserve(bytes));
  private passMemo: Memo | undefined;

  constructor(public meter: Meter) {}

  get bytes(): number {
    const tables = this.first.byteLength + this.cells.byteLength + this.slots.byteLength;
    return tables + this.unions.bytes + this.restrictions.bytes + (this.passMemo?.bytes ?? 0);
  }

  /** A memo for one pass over the diagrams. Passes do not overlap, so only the latest is charged for. */
  newMemo(): Memo {
    return (this.passMemo = new Memo((bytes) => this.reserve(bytes)));
  }

  /** Throws if that many more bytes would pass the limit. */
  reserve(bytes: number): void {
    this.meter.checkMemory(this.bytes + bytes);
  }

  /** Adds an edge to the node under construction, unless it leads nowhere. Tokens must rise. */
  push(tokens: number, child: number, cost: number): void {
    if (child === EMPTY) return;
    if (this.top + EDGE > this.stack.length) this.stack = grown(this.stack, this.stack.length * 2);
    const { stack, top } = this;
    stack[top] = tokens;
    stack[top + 1] = child;
    stack[top + 2] = cost;
    this.top = top + EDGE;
  }

  /** The node of the edges pushed since `top` was `start`. */
  finish(start: number): number {
    const { stack, top: end } = this;
    this.top = start;
    this.meter.tick(1 + ((end - start) >> 3));
    if (start === end) return EMPTY;
    let least = stack[start + 2];
    for (let at = start + EDGE; at < end && least > 0; at += EDGE) least = Math.min(least, stack[at + 2]);
    if (least > 0) for (let at = start; at < end; at += EDGE) stack[at + 2] -= least;
    this.offset = least;
    return this.intern(start, end);
  }

  /** The cell of the edge for `tokens`, or -1. */
  edgeFor(node: number, tokens: number): number {
    const { cells } = this;
    const start = this.first[node];
    let low = 0;
    for (let high = ((this.first[node + 1] - start) / EDGE) | 0; low < high;) {
      const middle = (low + high) >> 1;
      const found = cells[start + middle * EDGE];
      if (found === tokens) return start + middle * EDGE;
      if (found < tokens) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  child(node: number, tokens: number): number {
    const edge = this.edgeFor(node, tokens);
    return edge < 0 ? EMPTY : this.cells[edge + 1];
  }

  /** The markings of either, each at the lower of its costs, those of `b` being raised by `gap`. */
  union(a: number, b: number, gap = 0): number {
    if (a === EMPTY || a === b) return b;
    if (b === EMPTY) return a;
    if (a > b) return this.union(b, a, 0 - gap);
    const known = this.unions.get(a, b, gap, 0);
    if (known !== UNKNOWN) return known;
    const raiseA = gap < 0 ? -gap : 0;
    const raiseB = gap > 0 ? gap : 0;
    const start = this.top;
    const endA = this.first[a + 1];
    const endB = this.first[b + 1];
    for (let atA = this.first[a], atB = this.first[b]; atA < endA || atB < endB;) {
      const { cells } = this;
      if (atB === endB || (atA < endA && cells[atA] < cells[atB])) {
        this.push(cells[atA], cells[atA + 1], cells[atA + 2] + raiseA);
        atA += EDGE;
      } else if (atA === endA || cells[atB] < cells[atA]) {
        this.push(cells[atB], cells[atB + 1], cells[atB + 2] + raiseB);
        atB += EDGE;
      } else {
        const costA = cells[atA + 2] + raiseA;
        const costB = cells[atB + 2] + raiseB;
        this.push(cells[atA], this.union(cells[atA + 1], cells[atB + 1], costB - costA), Math.min(costA, costB));
        atA += EDGE;
        atB += EDGE;
      }
    }
    return this.unions.set(a, b, gap, 0, this.finish(start), 0);
  }

  /** The markings of `node`, with their costs, that are `inside` the set `filter`, or else outside it. */
  restrict(node: number, filter: number, inside: boolean): number {
    this.offset = 0;
    if (node === EMPTY) return EMPTY;
    if (filter === EMPTY) return inside ? EMPTY : node;
    if (filter === node) return inside ? node : EMPTY;
    const known = this.restrictions.get(node, filter, inside ? 1 : 0, 0);
    if (known !== UNKNOWN) {
      this.offset = this.restrictions.offset;
      return known;
    }
    const start = this.top;
    for (let at = this.first[node], end = this.first[node + 1]; at < end; at += EDGE) {
      const { cells } = this;
      const child = this.restrict(cells[at + 1], this.child(filter, cells[at]), inside);
      this.push(cells[at], child, cells[at + 2] + this.offset);
    }
    const result = this.finish(start);
    return this.restrictions.set(node, filter, inside ? 1 : 0, 0, result, this.offset);
  }

  /** A forest with only the nodes below `roots`, which are renumbered in place. */
  compacted(roots: readonly { node: number }[]): Forest {
    const moved = new Int32Array(this.size);
    for (const root of roots) moved[root.node] = 1;
    for (let node = this.size - 1; node > TERMINAL; node--) {
      if (moved[node] === 0) continue;
      for (let at = this.first[node]; at < this.first[node + 1]; at += EDGE) moved[this.cells[at + 1]] = 1;
    }
    moved[EMPTY] = EMPTY;
    moved[TERMINAL] = TERMINAL;
    const fresh = new Forest(this.meter);
    for (let node = TERMINAL + 1; node < this.size; node++) {
      if (moved[node] === 0) continue;
      for (let at = this.first[node]; at < this.first[node + 1]; at += EDGE) {
        fresh.push(this.cells[at], moved[this.cells[at + 1]], this.cells[at + 2]);
      }
      moved[node] = fresh.finish(0);
    }
    for (const root of roots) root.node = moved[root.node];
    return fresh;
  }

  private intern(start: number, end: number): number {
    const { stack, first, cells, slots } = this;
    const length = end - start;
    const mask = slots.length - 1;
    let slot = hashCells(stack, start, end) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const node = slots[slot];
      const base = first[node];
      if (first[node + 1] - base !== length) continue;
      let at = 0;
      while (at < length && cells[base + at] === stack[start + at]) at++;
      if (at === length) return node;
    }
    const base = first[this.size];
    if (base + length > cells.length || this.size + 2 > first.length) {
      this.grow(base + length);
      return this.intern(start, end);
    }
    for (let at = 0; at < length; at++) cells[base + at] = stack[start + at];
    first[this.size + 1] = base + length;
    return (slots[slot] = this.size++);
  }

  private grow(cellsNeeded: number): void {
    if (cellsNeeded > this.cells.length) {
      const length = Math.ceil(cellsNeeded * 1.6);
      this.reserve(length * Int32Array.BYTES_PER_ELEMENT);
      this.cells = grown(this.cells, length);
      return;
    }
    const nodeCount = this.first.length * 2;
    this.reserve(nodeCount * 3 * Int32Array.BYTES_PER_ELEMENT);
    const slots = new Int32Array(nodeCount * 2);
    for (let node = TERMINAL + 1; node < this.size; node++) {
      let slot = hashCells(this.cells, this.first[node], this.first[node + 1]) & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = node;
    }
    this.first = grown(this.first, nodeCount);
    this.slots = slots;
  }
}

function hashCells(cells: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at += EDGE) {
    hash = Math.imul(hash ^ cells[at + 1], 0x9e3779b1) + Math.imul(cells[at] + (cells[at + 2] << 12), 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  return hash;
}
