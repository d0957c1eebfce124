const STRIDE = 6;
const INITIAL_SLOTS = 256;

export const UNKNOWN = -1;

/** Remembers a node and an offset under four integers, of which the first is never zero. */
export class Memo {
  /** The offset that goes with the node that `get` last found. */
  offset = 0;
  private table = new Int32Array(INITIAL_SLOTS * STRIDE);
  private mask = INITIAL_SLOTS - 1;
  private size = 0;

  /** `beforeGrowth` is told the bytes about to be allocated, and may refuse by throwing. */
  constructor(private readonly beforeGrowth: (bytes: number) => void) {}

  get bytes(): number {
    return this.table.byteLength;
  }

  get(a: number, b: number, c: number, d: number): number {
    const at = this.locate(a, b, c, d);
    if (this.table[at] === 0) return UNKNOWN;
    this.offset = this.table[at + 5];
    return this.table[at + 4];
  }

  set(a: number, b: number, c: number, d: number, node: number, offset: number): number {
    if (++this.size * 3 > this.mask * 2) this.grow();
    const { table } = this;
    const at = this.locate(a, b, c, d);
    table[at] = a;
    table[at + 1] = b;
    table[at + 2] = c;
    table[at + 3] = d;
    table[at + 4] = node;
    table[at + 5] = offset;
    return node;
  }

  private locate(a: number, b: number, c: number, d: number): number {
    const { table, mask } = this;
    let hash =
      Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35) + Math.imul(d, 0x27d4eb2f);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * STRIDE;
      const key = table[at];
      if (key === 0 || (key === a && table[at + 1] === b && table[at + 2] === c && table[at + 3] === d)) return at;
    }
  }

  private grow(): void {
    const old = this.table;
    this.beforeGrowth(old.byteLength * 2);
    const table = (this.table = new Int32Array(old.length * 2));
    this.mask = this.mask * 2 + 1;
    for (let from = 0; from < old.length; from += STRIDE) {
      if (old[from] === 0) continue;
      const to = this.locate(old[from], old[from + 1], old[from + 2], old[from + 3]);
      for (let cell = 0; cell < STRIDE; cell++) table[to + cell] = old[from + cell];
    }
  }
}
