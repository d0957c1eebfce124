/** A transition's `when` and guard: beside it when they are short, and otherwise in a note beneath the net. */
import type { Glyph } from './figure.js';
import type { Palette } from './palette.js';
import type { NetTransition } from './subjects.js';
import { moved, svg, type Attributes } from './svg.js';
import { textBlock, textWidth, wordsOf } from './text.js';

const SIZE = 11;
const LINE = 14;
const CAPTION_WIDTH = 84;
const NOTE_WIDTH = 600;
/** A longer note is cut short; the transition's tooltip has all of it. */
const MOST_WORDS = 150;

interface Phrase {
  readonly full: string;
  /** Stands beside the transition when `full` is in a note. */
  readonly short: string;
  readonly paint: Attributes;
}

export function guardPaint(written: boolean, palette: Palette): Attributes {
  return { fill: palette.danger, 'font-style': written ? undefined : 'italic' };
}

function phrasesOf({ when, guard }: NetTransition, palette: Palette): Phrase[] {
  return [
    when !== undefined && { full: `when ${when}`, short: 'when …', paint: { fill: palette.muted } },
    guard !== undefined && { full: `[${guard.text}]`, short: '[…]', paint: guardPaint(guard.written, palette) },
  ].filter((phrase) => phrase !== false);
}

const isLong = ({ full }: Phrase): boolean => textWidth(full, SIZE) > CAPTION_WIDTH;

export function conditionCaption(transition: NetTransition, palette: Palette): Glyph | undefined {
  const phrases = phrasesOf(transition, palette);
  if (phrases.length === 0) return undefined;
  const rows = phrases.map((phrase) => textBlock([{ text: isLong(phrase) ? phrase.short : phrase.full }], SIZE));
  return {
    width: Math.max(...rows.map(({ width }) => width)) + 2,
    height: rows.length * LINE,
    parts: rows.map((row, index) => moved(0, (index - (rows.length - 1) / 2) * LINE, [row.draw(phrases[index].paint)])),
  };
}

export function conditionNotes(transitions: readonly NetTransition[], palette: Palette): Glyph | undefined {
  const notes = transitions.flatMap((transition) =>
    phrasesOf(transition, palette)
      .filter(isLong)
      .map(({ full, paint }) => {
        const words = wordsOf(full);
        const shown = words.length > MOST_WORDS ? [...words.slice(0, MOST_WORDS), { text: '…' }] : words;
        return { name: transition.name, block: textBlock(shown, SIZE, NOTE_WIDTH), paint };
      }),
  );
  if (notes.length === 0) return undefined;
  const indent = Math.max(...notes.map(({ name }) => textWidth(name, SIZE))) + 2 * LINE;
  const width = Math.ceil(indent + Math.max(...notes.map(({ block }) => block.width)) + LINE);
  const height = notes.reduce((sum, { block }) => sum + block.height, LINE / 2);
  let top = -height / 2;
  const parts = notes.map(({ name, block, paint }) => {
    const heading = svg('text', { x: -8, y: SIZE, 'text-anchor': 'end', 'font-size': SIZE, fill: palette.ink }, [name]);
    const text = moved(0, block.height / 2, [block.draw({ ...paint, 'text-anchor': 'start' })]);
    top += block.height;
    return moved(indent - width / 2, top - block.height, [heading, text], { class: 'condition-note' });
  });
  return { width, height, parts };
}
