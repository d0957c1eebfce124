import { grown } from '../grown.js';
import type { Meter } from '../meter.js';
import { Cache, UNKNOWN } from './cache.js';

export const EMPTY = 0;
export const TERMINAL = 2;

/** A node is the cells from its number on: where it ends, a mark for `nodesBelow`, then a value and a child an edge. */
export const HEADER = 2;

const UNION = 0;
const INTERSECTION = 1;
const DIFFERENCE = 2;

/** No one cache takes more than this share of the memory allowed, nor more than this many bytes for a byte of nodes. */
const CACHE_SHARE = 1 / 12;
const CACHE_BYTES_PER_NODE_BYTE = 4;
const FREE_CACHE_BYTES = 2 ** 22;
/** A cache that is overwritten again and again is too small, and the work would grow without making new nodes. */
const REFUSALS_TO_INSIST = 8;
const REFUSALS_TO_GIVE_UP = 32;
const MAX_CELLS = 2 ** 31 - 1;

/** What the forest's user holds besides, and who answers to the limit on memory for the whole. */
export interface Budget {
  readonly meter: Meter;
  /** Throws if that many more bytes would pass the limit. */
  reserve(bytes: number): void;
  hasRoomFor(bytes: number): boolean;
}

/** For a forest that lives only as long as one operation. */
export function passingBudget(meter: Meter): Budget {
  return {
    meter,
    reserve: (bytes) => meter.checkMemory(bytes * 2),
    hasRoomFor: (bytes) => meter.hasRoomFor(bytes * 2),
  };
}

/**
 * Shared nodes of multi-valued decision diagrams. Every path visits every level; a node lists only the values that lead
 * somewhere, rising, so no bound is needed beforehand. Equal sets are the same node, and children precede their parents.
 */
export class Forest {
  /** It moves as it grows. */
  cells = new Int32Array(4096);
  /** Where the next edge of a node under construction goes. Nodes are built inside one another, as on a stack. */
  top = 0;
  private used = TERMINAL + HEADER;
  private nodeCount = 0;
  private stack = new Int32Array(1024);
  /** Open addressing: a node's hash, then the node. */
  private slots = new Int32Array(2048);
  private readonly results = this.newCache();

  constructor(private readonly budget: Budget) {
    this.cells[EMPTY] = EMPTY + HEADER;
    this.cells[TERMINAL] = TERMINAL + HEADER;
  }

  get bytes(): number {
    return this.cells.byteLength + this.slots.byteLength + this.results.bytes;
  }

  /** What the nodes take, in use or not. */
  get nodeBytes(): number {
    return this.used * Int32Array.BYTES_PER_ELEMENT;
  }

  newCache(): Cache {
    return new Cache((bytes, refusals) => {
      if (refusals >= REFUSALS_TO_GIVE_UP) {
        this.budget.reserve(bytes);
        return true;
      }
      const isDue = bytes <= Math.max(FREE_CACHE_BYTES, this.nodeBytes * CACHE_BYTES_PER_NODE_BYTE);
      const isModest = bytes <= this.budget.meter.memoryLimit * CACHE_SHARE;
      return (isDue || refusals >= REFUSALS_TO_INSIST) && isModest && this.budget.hasRoomFor(bytes);
    });
  }

  /** Adds an edge to the node under construction, unless it leads nowhere. Values must rise. */
  push(value: number, child: number): void {
    if (child === EMPTY) return;
    if (this.top === this.stack.length) this.stack = grown(this.stack, this.top * 2);
    const { stack, top } = this;
    stack[top] = value;
    stack[top + 1] = child;
    this.top = top + 2;
  }

  /** The node of the edges pushed since `top` was `start`. */
  finish(start: number): number {
    const end = this.top;
    this.top = start;
    this.budget.meter.tick(1 + ((end - start) >> 3));
    return start === end ? EMPTY : this.intern(start, end);
  }

  /** The node with one edge. */
  single(value: number, child: number): number {
    const start = this.top;
    this.push(value, child);
    return this.finish(start);
  }

  child(node: number, value: number): number {
    const { cells } = this;
    let low = node + HEADER;
    let high = cells[node];
    while (high - low > 8) {
      const middle = low + (((high - low) >> 2) << 1);
      if (cells[middle] <= value) low = middle;
      else high = middle;
    }
    for (; low < high; low += 2) if (cells[low] === value) return cells[low + 1];
    return EMPTY;
  }

  union(a: number, b: number): number {
    if (a === EMPTY || a === b) return b;
    if (b === EMPTY) return a;
    const low = a < b ? a : b;
    const high = a < b ? b : a;
    const known = this.results.get(low, high, UNION);
    if (known !== UNKNOWN) return known;
    const start = this.top;
    const endA = this.cells[a];
    const endB = this.cells[b];
    for (let atA = a + HEADER, atB = b + HEADER; atA < endA || atB < endB;) {
      const { cells } = this;
      if (atB === endB || (atA < endA && cells[atA] < cells[atB])) {
        this.push(cells[atA], cells[atA + 1]);
        atA += 2;
      } else if (atA === endA || cells[atB] < cells[atA]) {
        this.push(cells[atB], cells[atB + 1]);
        atB += 2;
      } else {
        this.push(cells[atA], this.union(cells[atA + 1], cells[atB + 1]));
        atA += 2;
        atB += 2;
      }
    }
    return this.results.set(low, high, UNION, this.finish(start));
  }

  intersect(a: number, b: number): number {
    return a < b ? this.restrict(a, b, INTERSECTION) : this.restrict(b, a, INTERSECTION);
  }

  subtract(a: number, b: number): number {
    return this.restrict(a, b, DIFFERENCE);
  }

  /**
   * The nodes of a diagram, level by level from its root. Until the next call, `cells[node + 1]` is each one's index in
   * the list.
   */
  nodesBelow(root: number): number[] {
    const { cells } = this;
    const nodes = root === EMPTY ? [] : [root];
    cells[root + 1] = 0;
    for (let next = 0; next < nodes.length; next++) {
      for (let at = nodes[next] + HEADER, end = cells[nodes[next]]; at < end; at += 2) {
        const child = cells[at + 1];
        if (cells[child + 1] < nodes.length && nodes[cells[child + 1]] === child) continue;
        cells[child + 1] = nodes.length;
        nodes.push(child);
      }
    }
    this.budget.meter.tick(nodes.length >> 1);
    return nodes;
  }

  /** Drops the nodes that are below none of `roots`, which are renumbered in place. Every cache of nodes is then void. */
  compact(roots: Iterable<{ node: number }>): void {
    const { cells } = this;
    const nodes: number[] = [];
    for (let node = TERMINAL + HEADER; node < this.used; node = cells[node]) cells[node + 1] = 0;
    const keep = (node: number): void => {
      if (node <= TERMINAL || cells[node + 1] !== 0) return;
      cells[node + 1] = 1;
      nodes.push(node);
    };
    for (const { node } of roots) keep(node);
    for (const node of nodes) for (let at = node + HEADER; at < cells[node]; at += 2) keep(cells[at + 1]);
    const kept = Int32Array.from(nodes).sort();

    cells[EMPTY + 1] = EMPTY;
    cells[TERMINAL + 1] = TERMINAL;
    this.used = TERMINAL + HEADER;
    for (const node of kept) {
      cells[node + 1] = this.used;
      this.used += cells[node] - node;
      for (let at = node + HEADER; at < cells[node]; at += 2) cells[at + 1] = cells[cells[at + 1] + 1];
    }
    for (const root of roots) root.node = cells[root.node + 1];
    this.slots.fill(0);
    for (const node of kept) {
      const moved = cells[node + 1];
      const end = moved + cells[node] - node;
      cells.copyWithin(moved, node, cells[node]);
      cells[moved] = end;
      enter(this.slots, hashCells(cells, moved + HEADER, end), moved);
    }
    this.nodeCount = kept.length;
    this.results.clear();
  }

  private restrict(node: number, filter: number, operation: number): number {
    if (node === EMPTY) return EMPTY;
    if (filter === EMPTY) return operation === INTERSECTION ? EMPTY : node;
    if (filter === node) return operation === INTERSECTION ? node : EMPTY;
    const known = this.results.get(node, filter, operation);
    if (known !== UNKNOWN) return known;
    const start = this.top;
    const filterEnd = this.cells[filter];
    for (let at = node + HEADER, end = this.cells[node], other = filter + HEADER; at < end; at += 2) {
      const { cells } = this;
      while (other < filterEnd && cells[other] < cells[at]) other += 2;
      const below = other < filterEnd && cells[other] === cells[at] ? cells[other + 1] : EMPTY;
      this.push(cells[at], this.restrict(cells[at + 1], below, operation));
    }
    return this.results.set(node, filter, operation, this.finish(start));
  }

  private intern(start: number, end: number): number {
    const { stack, cells, slots } = this;
    const length = end - start;
    const hash = hashCells(stack, start, end);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== EMPTY; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const base = slots[slot + 1] + HEADER;
      if (cells[base - HEADER] - base !== length) continue;
      let at = 0;
      while (at < length && cells[base + at] === stack[start + at]) at++;
      if (at === length) return base - HEADER;
    }
    const node = this.used;
    if (node + HEADER + length > cells.length || this.nodeCount * 3 > slots.length) {
      this.grow(node + HEADER + length);
      return this.intern(start, end);
    }
    for (let at = 0; at < length; at++) cells[node + HEADER + at] = stack[start + at];
    cells[node] = this.used = node + HEADER + length;
    this.nodeCount++;
    slots[slot] = hash;
    slots[slot + 1] = node;
    return node;
  }

  private grow(cellsNeeded: number): void {
    if (cellsNeeded > this.cells.length) {
      if (cellsNeeded > MAX_CELLS) throw new RangeError('the diagrams have reached their maximum size');
      const roomy = cellsNeeded * 2;
      const hasRoom = this.budget.hasRoomFor(roomy * Int32Array.BYTES_PER_ELEMENT);
      const length = Math.min(MAX_CELLS, hasRoom ? roomy : Math.ceil(cellsNeeded * 1.25));
      this.budget.reserve(length * Int32Array.BYTES_PER_ELEMENT);
      this.cells = grown(this.cells, length);
      return;
    }
    const old = this.slots;
    this.budget.reserve(old.byteLength * 2);
    this.slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== EMPTY) enter(this.slots, old[at], old[at + 1]);
  }
}

function enter(slots: Int32Array, hash: number, node: number): void {
  const mask = slots.length - 2;
  let slot = hash & mask;
  while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & mask;
  slots[slot] = hash;
  slots[slot + 1] = node;
}

function hashCells(cells: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at += 2) {
    hash = (Math.imul(hash ^ cells[at + 1], 0x9e3779b1) + Math.imul(cells[at], 0x85ebca6b)) | 0;
    hash ^= hash >>> 15;
  }
  return hash;
}
