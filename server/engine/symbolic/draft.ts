import { grown } from '../grown.js';
import type { Forest } from './forest.js';

/** A node that saturation is still adding to. Its edges come in any order; those that changed wait in a queue. */
export class Draft {
  tokens = new Int32Array(8);
  child = new Int32Array(8);
  cost = new Int32Array(8);
  private size = 0;
  private waiting = new Int32Array(8);
  /** A ring as long as the other arrays, since an edge waits at most once. */
  private queue = new Int32Array(8);
  private head = 0;
  private queued = 0;
  /** Open addressing from tokens to the edge's number plus one. */
  private slots = new Int32Array(16);
  private slotOf = new Int32Array(8);

  constructor(private readonly forest: Forest) {}

  merge(tokens: number, child: number, cost: number): void {
    if (this.size === this.tokens.length) this.grow();
    const slot = this.slotFor(tokens);
    let edge = this.slots[slot] - 1;
    if (edge < 0) {
      edge = this.size++;
      this.slots[slot] = edge + 1;
      this.slotOf[edge] = slot;
      this.tokens[edge] = tokens;
    } else {
      const gap = cost - this.cost[edge];
      child = this.forest.union(this.child[edge], child, gap);
      if (gap >= 0) {
        if (child === this.child[edge]) return;
        cost = this.cost[edge];
      }
    }
    this.child[edge] = child;
    this.cost[edge] = cost;
    if (this.waiting[edge] === 1) return;
    this.waiting[edge] = 1;
    this.queue[(this.head + this.queued++) & (this.queue.length - 1)] = edge;
  }

  /** An edge that changed since it was last taken, or -1. */
  take(): number {
    if (this.queued === 0) return -1;
    const edge = this.queue[this.head];
    this.head = (this.head + 1) & (this.queue.length - 1);
    this.queued--;
    this.waiting[edge] = 0;
    return edge;
  }

  /** Makes the node, once no edge waits, and leaves the draft empty. */
  finish(): number {
    const { forest, tokens, size, slots } = this;
    const start = forest.top;
    let rising = true;
    for (let edge = 1; edge < size && rising; edge++) rising = tokens[edge - 1] < tokens[edge];
    const sorted = rising ? tokens : tokens.slice(0, size).sort();
    for (let at = 0; at < size; at++) {
      const edge = rising ? at : slots[this.slotFor(sorted[at])] - 1;
      forest.push(tokens[edge], this.child[edge], this.cost[edge]);
    }
    for (let edge = 0; edge < size; edge++) slots[this.slotOf[edge]] = 0;
    this.size = 0;
    return forest.finish(start);
  }

  private slotFor(tokens: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (Math.imul(tokens, 0x9e3779b1) >>> Math.clz32(mask)) | 0;
    while (slots[slot] !== 0 && this.tokens[slots[slot] - 1] !== tokens) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const length = this.size * 2;
    this.forest.reserve(length * 8 * Int32Array.BYTES_PER_ELEMENT);
    this.tokens = grown(this.tokens, length);
    this.child = grown(this.child, length);
    this.cost = grown(this.cost, length);
    this.waiting = grown(this.waiting, length);
    this.slotOf = new Int32Array(length);
    const ring = this.queue;
    this.queue = grown(ring, length);
    this.queue.set(ring, ring.length);
    this.slots = new Int32Array(length * 2);
    for (let edge = 0; edge < this.size; edge++) {
      this.slots[(this.slotOf[edge] = this.slotFor(this.tokens[edge]))] = edge + 1;
    }
  }
}
