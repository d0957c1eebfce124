/** A set of row numbers. Words hold 30 bits, so that they stay small integers in every build of V8. */
export type Bits = number[];

const WORD = 30;

export function noBits(rows: number): Bits {
  return padded([], rows);
}

export function allBits(rows: number): Bits {
  return noBits(rows).map((_, word) => 0x3fffffff >> Math.max(0, (word + 1) * WORD - rows));
}

/** Lengthens `bits`, in place, to have room for `rows`. */
export function padded(bits: Bits, rows: number): Bits {
  while (bits.length * WORD < rows) bits.push(0);
  return bits;
}

export function bitsWhere(rows: number, test: (row: number) => boolean): Bits {
  const bits = noBits(rows);
  for (let row = 0; row < rows; row++) if (test(row)) addBit(bits, row);
  return bits;
}

export function addBit(bits: Bits, row: number): void {
  bits[(row / WORD) | 0] |= 1 << (row % WORD);
}

export function hasBit(bits: Bits, row: number): boolean {
  return (bits[(row / WORD) | 0] & (1 << (row % WORD))) !== 0;
}

export function both(a: Bits, b: Bits): Bits {
  const result = a.slice();
  for (let word = 0; word < a.length; word++) result[word] &= b[word];
  return result;
}

export function either(a: Bits, b: Bits): Bits {
  const result = a.slice();
  for (let word = 0; word < a.length; word++) result[word] |= b[word];
  return result;
}

export function without(a: Bits, b: Bits): Bits {
  const result = a.slice();
  for (let word = 0; word < a.length; word++) result[word] &= ~b[word];
  return result;
}

export function meets(a: Bits, b: Bits): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & b[word]) !== 0) return true;
  return false;
}

export function isWithin(a: Bits, b: Bits): boolean {
  for (let word = 0; word < a.length; word++) if ((a[word] & ~b[word]) !== 0) return false;
  return true;
}

export function isEmpty(bits: Bits): boolean {
  return !meets(bits, bits);
}

export function countBoth(a: Bits, b: Bits): number {
  let count = 0;
  for (let word = 0; word < a.length; word++) {
    let bits = a[word] & b[word];
    if (bits === 0) continue;
    bits -= (bits >> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333);
    count += Math.imul((bits + (bits >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
  }
  return count;
}

/** The lowest row, or -1. */
export function firstRow(bits: Bits): number {
  const word = bits.findIndex((value) => value !== 0);
  return word < 0 ? -1 : word * WORD + 31 - Math.clz32(bits[word] & -bits[word]);
}

export function rowsOf(bits: Bits): number[] {
  const rows: number[] = [];
  for (let word = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1) rows.push(word * WORD + 31 - Math.clz32(rest & -rest));
  }
  return rows;
}
