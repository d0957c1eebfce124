export const TINA_KEYWORDS: ReadonlySet<string> = new Set(['net', 'tr', 'pl', 'pr', 'nt', 'lb']);

/** Line `n` of the overlay is the note of this name followed by `n`. Unlike comments, notes survive TINA's editor. */
export const TINA_OVERLAY_NOTE = 'pnguard_';

export function tinaName(name: string): string {
  const isPlain = /^[A-Za-z0-9_']+$/.test(name) && !TINA_KEYWORDS.has(name);
  return isPlain ? name : `{${name.replace(/[\\{}]/g, '\\$&')}}`;
}
