type Column = Int32Array | Uint32Array | Uint16Array;

/** A longer copy. */
export function grown<T extends Column>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  return copy;
}
