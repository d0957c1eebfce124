export const UNKNOWN = -1;

const STRIDE = 4;
const FIRST_SLOTS = 1 << 8;
const GROWTH = 4;

/**
 * Remembers a result under three integers, of which the first is never zero. An entry overwrites the one in its slot, so
 * a result may have to be worked out again. The table grows with its use, as far as `mayGrow` allows.
 */
export class Cache {
  private table = new Int32Array(FIRST_SLOTS * STRIDE);
  private shift = Math.clz32(FIRST_SLOTS - 1);
  private storesLeft = FIRST_SLOTS;
  private refusals = 0;

  /** `mayGrow` is told the bytes of the larger table, and how often it has refused them. */
  constructor(private readonly mayGrow: (bytes: number, refusals: number) => boolean) {}

  get bytes(): number {
    return this.table.byteLength;
  }

  get(a: number, b: number, c: number): number {
    const { table } = this;
    const at = this.cellOf(a, b, c);
    return table[at] === a && table[at + 1] === b && table[at + 2] === c ? table[at + 3] : UNKNOWN;
  }

  set(a: number, b: number, c: number, result: number): number {
    if (--this.storesLeft < 0) this.grow();
    this.store(a, b, c, result);
    return result;
  }

  clear(): void {
    this.table.fill(0);
  }

  private store(a: number, b: number, c: number, result: number): void {
    const { table } = this;
    const at = this.cellOf(a, b, c);
    table[at] = a;
    table[at + 1] = b;
    table[at + 2] = c;
    table[at + 3] = result;
  }

  private cellOf(a: number, b: number, c: number): number {
    const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
    return (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> this.shift) << 2;
  }

  private grow(): void {
    const old = this.table;
    if (this.mayGrow(old.byteLength * GROWTH, this.refusals++)) {
      this.refusals = 0;
      this.table = new Int32Array(old.length * GROWTH);
      this.shift = Math.clz32(this.table.length / STRIDE - 1);
      for (let at = 0; at < old.length; at += STRIDE) {
        if (old[at] !== 0) this.store(old[at], old[at + 1], old[at + 2], old[at + 3]);
      }
    }
    this.storesLeft = this.table.length / STRIDE;
  }
}
