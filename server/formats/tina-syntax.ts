export const TINA_KEYWORDS: ReadonlySet<string> = new Set(['net', 'tr', 'pl', 'pr', 'nt', 'lb']);

/** Each line of the overlay is a note, since notes are part of the net where comments are not. Lines count from 1. */
export function overlayNoteName(line: number, lines: number): string {
  return `pnguard_${line}_of_${lines}`;
}

export const OVERLAY_NOTE = /^pnguard_\d+_of_\d+$/;

export function tinaName(name: string): string {
  const isPlain = /^[A-Za-z0-9_']+$/.test(name) && !TINA_KEYWORDS.has(name);
  return isPlain ? name : `{${name.replace(/[\\{}]/g, '\\$&')}}`;
}
