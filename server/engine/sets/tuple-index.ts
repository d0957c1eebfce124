import { grown } from '../grown.js';

const FIRST_CAPACITY = 256;
const MAX_BASE = 2 ** 29;

/** Numbers tuples of integers from 0, equal ones alike. A tuple is `push`ed cell by cell, then `commit`ted. */
export class TupleIndex {
  size = 0;
  /** Tuple `n` is the cells `start[n]` up to `start[n + 1]`. Both arrays move as they grow. */
  start: Int32Array = new Int32Array(FIRST_CAPACITY);
  cells: Int32Array = new Int32Array(FIRST_CAPACITY);
  private end = 0;
  private hash = 0;
  private hashes: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** Open-addressed, and holding `base` plus a tuple's number. A slot below `base` is free, so clearing is quick. */
  private slots: Int32Array = new Int32Array(2 * FIRST_CAPACITY);
  private base = 1;

  get bytes(): number {
    return this.cells.byteLength + 4 * this.start.byteLength;
  }

  /** Whether a tuple has been begun. */
  get isPending(): boolean {
    return this.end > this.start[this.size];
  }

  clear(): void {
    this.base += this.size;
    if (this.base > MAX_BASE) {
      this.slots.fill(0);
      this.base = 1;
    }
    this.size = this.end = this.hash = 0;
  }

  push(cell: number): void {
    if (this.end === this.cells.length) this.cells = grown(this.cells, 2 * this.end);
    this.cells[this.end++] = cell;
    const mixed = Math.imul(this.hash + cell + 1, 0x9e3779b1);
    this.hash = mixed ^ (mixed >> 15);
  }

  commit(): number {
    const { start, cells, slots, hashes, base, hash, end } = this;
    const from = start[this.size];
    const mask = slots.length - 1;
    this.hash = 0;
    let slot = hash & mask;
    for (; slots[slot] >= base; slot = (slot + 1) & mask) {
      const known = slots[slot] - base;
      if (hashes[known] !== hash || start[known + 1] - start[known] !== end - from) continue;
      let at = from;
      while (at < end && cells[at] === cells[at - from + start[known]]) at++;
      if (at < end) continue;
      this.end = from;
      return known;
    }
    const tuple = this.size++;
    slots[slot] = base + tuple;
    hashes[tuple] = hash;
    start[tuple + 1] = end;
    if (tuple + 2 === start.length) this.grow();
    return tuple;
  }

  private grow(): void {
    const capacity = 2 * this.start.length;
    this.start = grown(this.start, capacity);
    this.hashes = grown(this.hashes, capacity);
    const slots = (this.slots = new Int32Array(2 * capacity));
    for (let tuple = 0; tuple < this.size; tuple++) {
      let slot = this.hashes[tuple] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = this.base + tuple;
    }
  }
}
