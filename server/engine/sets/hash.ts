/** Mixes three integers into 32 well-spread, unsigned bits. */
export function hash(a: number, b: number, c: number): number {
  return scramble(scramble(scramble(a + 0x9e3779b9) + b) + c) >>> 0;
}

export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}
