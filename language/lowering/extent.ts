import type { Value } from '../source-map.js';

/** How large a value is when it is written out. */
export interface Extent {
  /** Its operators and terms. */
  readonly size: number;
  /** Its operators inside one another. */
  readonly depth: number;
}

export function extentOf(value: Value): Extent {
  if ('terms' in value) return { size: value.terms.length, depth: 0 };
  const operands = value.kind === 'not' ? [value.operand] : 'operands' in value ? value.operands : [];
  let size = 1;
  let depth = 0;
  for (const operand of operands) {
    const inner = extentOf(operand);
    size += inner.size;
    depth = Math.max(depth, inner.depth + 1);
  }
  return { size, depth };
}
