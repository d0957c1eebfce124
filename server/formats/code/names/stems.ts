/** A stem is what a name becomes in code: ASCII letters and digits with single underscores between them. */

/** With prefixes and suffixes, identifiers stay within the 31 (external) and 63 characters that C99 tells apart. */
export const LONGEST_NET_STEM = 20;
/** Behind the longest prefix, `allowed_`, it fills the 40 characters that Logix allows a tag. */
export const LONGEST_STEM = 32;

export type NodeKind = 'place' | 'transition';

export function cut(stem: string, longest: number): string {
  return stem.slice(0, longest).replace(/_$/, '');
}

/** The constants of math.h in glibc and newlib, less their `M_`. */
const MATH_CONSTANT =
  /^(E|LOG2_?E|LOG10E|LN2(LO|HI)?|LN10|INVLN2|IVLN10|PI(_[24])?|[12]_PI|3PI_4|TWOPI|(2_)?SQRTPI|SQRT([23]|1_2))$/i;

/** Compilers that turn Structured Text into C write a place's `m_e` as `M_E`, which is a macro there. */
export function clashesWithMacro(kind: NodeKind, stem: string): boolean {
  return kind === 'place' && MATH_CONSTANT.test(stem);
}
