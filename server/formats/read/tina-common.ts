/** What TINA's two formats, `.net` and `.ndr`, have in common. */
import { quote } from '../file-problem.js';
import { OVERLAY_NOTE, overlayNoteName } from '../tina-syntax.js';
import { checkedCount, ImportRefusal, type ArcKind, type Overlay } from './draft.js';
import type { Scanner } from './scanner.js';

const MULTIPLIERS = ' KMGTPE';

/** `text` is digits, perhaps followed by a multiplier such as K. */
export function scaledCount(text: string, at: number): number {
  return checkedCount(parseInt(text, 10) * 1000 ** Math.max(0, MULTIPLIERS.indexOf(text.slice(-1))), at);
}

export function takeBracedName(scanner: Scanner): string {
  return scanner.takeDelimited('}').replace(/\\([\\{}])/g, '$1');
}

/** The kind of an arc from a place, by the sign before its weight. */
export function inputKind(sign: string, place: string, transition: string, at: number): ArcKind {
  if (sign.startsWith('!')) {
    const message = `The stopwatch arc from ${quote(place)} to ${quote(transition)} cannot be translated: a .pn net has no clocks.`;
    throw new ImportRefusal('import-unsupported', message, at);
  }
  if (sign === '?') return 'read';
  return sign === '?-' ? 'inhibitor' : 'input';
}

/** Gathers the notes that hold pnguard's overlay, in whatever order TINA saved them. */
export class OverlayNotes {
  private readonly notes = new Map<string, { text: string; at: number }>();

  add(name: string, text: string, at: number): void {
    if (OVERLAY_NOTE.test(name)) this.notes.set(name, { text, at });
  }

  joined(): Overlay | undefined {
    const { size } = this.notes;
    if (size === 0) return undefined;
    const [{ at }] = this.notes.values();
    const lines = Array.from({ length: size }, (_, index) => this.notes.get(overlayNoteName(index + 1, size)));
    if (lines.includes(undefined)) throw new ImportRefusal('import-stale', "Some of pnguard's notes are missing.", at);
    return { text: lines.map((line) => line?.text).join('\n'), tests: 'arcs', at };
  }
}
