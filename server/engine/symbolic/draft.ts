import { grown } from '../grown.js';
import { EMPTY, type Forest } from './forest.js';

/** A node that is still being added to. Its edges come in any order; those that changed wait in a queue. */
export class Draft {
  private children = new Int32Array(8);
  private waiting = new Int32Array(8);
  /** The values that have a child. */
  private values = new Int32Array(8);
  private size = 0;
  /** A ring as long as the other arrays, since a value waits at most once. */
  private queue = new Int32Array(8);
  private head = 0;
  private queued = 0;

  constructor(private readonly forest: Forest) {}

  child(value: number): number {
    return value < this.children.length ? this.children[value] : EMPTY;
  }

  /** True if that added a marking. */
  merge(value: number, node: number): boolean {
    if (node === EMPTY) return false;
    while (value >= this.children.length) this.grow();
    const before = this.children[value];
    const after = this.forest.union(before, node);
    if (after === before) return false;
    if (before === EMPTY) this.values[this.size++] = value;
    this.children[value] = after;
    if (this.waiting[value] === 0) {
      this.waiting[value] = 1;
      this.queue[(this.head + this.queued++) & (this.queue.length - 1)] = value;
    }
    return true;
  }

  /** A value whose child changed since it was last taken, or -1. */
  take(): number {
    if (this.queued === 0) return -1;
    const value = this.queue[this.head];
    this.head = (this.head + 1) & (this.queue.length - 1);
    this.queued--;
    this.waiting[value] = 0;
    return value;
  }

  /** Makes the node, and leaves the draft empty. */
  finish(): number {
    const { forest, values, children, size } = this;
    if (size > 16) values.subarray(0, size).sort();
    else sortFew(values, size);
    const start = forest.top;
    for (let at = 0; at < size; at++) forest.push(values[at], children[values[at]]);
    this.clear();
    return forest.finish(start);
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.children[this.values[at]] = this.waiting[this.values[at]] = 0;
    this.size = this.queued = 0;
  }

  private grow(): void {
    const ring = this.queue;
    const length = ring.length * 2;
    this.children = grown(this.children, length);
    this.waiting = grown(this.waiting, length);
    this.values = grown(this.values, length);
    this.queue = grown(ring, length);
    this.queue.set(ring, ring.length);
  }
}

function sortFew(values: Int32Array, size: number): void {
  for (let next = 1; next < size; next++) {
    const value = values[next];
    let at = next;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
