/** A set of marking numbers. Words past the end count as zero, so a set stays valid when the graph grows. */
export type Bitset = Int32Array;

export function emptyBitset(size: number): Bitset {
  return new Int32Array((size + 31) >> 5);
}

export function has(set: Bitset, member: number): boolean {
  return member >> 5 < set.length && (set[member >> 5] & (1 << member)) !== 0;
}

export function add(set: Bitset, member: number): void {
  set[member >> 5] |= 1 << member;
}

export function remove(set: Bitset, member: number): void {
  set[member >> 5] &= ~(1 << member);
}

export function unite(a: Bitset, b: Bitset): Bitset {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  const result = long.slice();
  for (let word = 0; word < short.length; word++) result[word] |= short[word];
  return result;
}

export function intersection(a: Bitset, b: Bitset): Bitset {
  return a.slice(0, b.length).map((word, at) => word & b[at]);
}

export function difference(a: Bitset, b: Bitset): Bitset {
  const result = a.slice();
  for (let word = Math.min(a.length, b.length) - 1; word >= 0; word--) result[word] &= ~b[word];
  return result;
}

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function sizeOf(set: Bitset): number {
  let size = 0;
  for (let word = 0; word < set.length; word++) size += bitCount(set[word]);
  return size;
}

/** The members, rising, in an array with room for `capacity`. */
export function listOf(set: Bitset, capacity = sizeOf(set)): Int32Array {
  const list = new Int32Array(capacity);
  for (let word = 0, at = 0; word < set.length && at < capacity; word++) {
    for (let bits = set[word]; bits !== 0 && at < capacity; bits &= bits - 1) {
      list[at++] = word * 32 + 31 - Math.clz32(bits & -bits);
    }
  }
  return list;
}
