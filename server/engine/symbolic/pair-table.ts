const STRIDE = 3;

/** Non-zero integers under pairs of integers. Unlike a `Cache`, it forgets nothing. */
export class PairTable {
  private cells = new Int32Array(64 * STRIDE);
  private size = 0;

  /** Zero if there is none. */
  get(a: number, b: number): number {
    return this.cells[this.cellOf(a, b) + 2];
  }

  add(a: number, b: number, value: number): void {
    if (++this.size * STRIDE * 2 > this.cells.length) {
      const old = this.cells;
      this.cells = new Int32Array(old.length * 2);
      for (let at = 0; at < old.length; at += STRIDE)
        if (old[at + 2] !== 0) this.store(old[at], old[at + 1], old[at + 2]);
    }
    this.store(a, b, value);
  }

  private store(a: number, b: number, value: number): void {
    const at = this.cellOf(a, b);
    this.cells[at] = a;
    this.cells[at + 1] = b;
    this.cells[at + 2] = value;
  }

  private cellOf(a: number, b: number): number {
    const { cells } = this;
    const mask = cells.length / STRIDE - 1;
    const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b)) | 0;
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * STRIDE;
      if (cells[at + 2] === 0 || (cells[at] === a && cells[at + 1] === b)) return at;
    }
  }
}
