import { grown } from '../grown.js';
import { EMPTY, type Forest } from './forest.js';

/** A node that is still being added to. Its edges come in any order; those that changed wait to be taken. */
export class OpenNode {
  private children = new Int32Array(8);
  /** One bit a value. No word before `firstWaiting`, or from `endWaiting` on, has one. */
  private waiting = new Int32Array(1);
  private firstWaiting = 0;
  private endWaiting = 0;
  /** The values that have a child. */
  private values = new Int32Array(8);
  private size = 0;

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
    const word = value >> 5;
    this.waiting[word] |= 1 << value;
    if (word < this.firstWaiting) this.firstWaiting = word;
    if (word >= this.endWaiting) this.endWaiting = word + 1;
    return true;
  }

  /**
   * The least value whose child changed since it was last taken, or -1. Low values were met early and lead to the
   * others, so settling them first spares firing again and again along a counter.
   */
  take(): number {
    const { waiting } = this;
    for (; this.firstWaiting < this.endWaiting; this.firstWaiting++) {
      const bits = waiting[this.firstWaiting];
      if (bits === 0) continue;
      waiting[this.firstWaiting] = bits & (bits - 1);
      return this.firstWaiting * 32 + 31 - Math.clz32(bits & -bits);
    }
    return -1;
  }

  /** Makes the node, and leaves this one empty. */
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
    for (let at = 0; at < this.size; at++) this.children[this.values[at]] = this.waiting[this.values[at] >> 5] = 0;
    this.size = this.endWaiting = 0;
    this.firstWaiting = this.waiting.length;
  }

  private grow(): void {
    const length = this.children.length * 2;
    this.children = grown(this.children, length);
    this.values = grown(this.values, length);
    this.waiting = grown(this.waiting, (length + 31) >> 5);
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
