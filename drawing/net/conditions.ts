/** A transition's `when` and guard stand in its box, clear of every arc. What does not fit is in a note beneath the net. */
import type { Glyph } from '../figure.js';
import type { Palette } from '../palette.js';
import type { NetGuard, NetTransition } from '../subjects.js';
import { moved, svg, type Attributes } from '../svg.js';
import { clipped, textBlock, textWidth, wordsOf } from '../text.js';

const SIZE = 11;
const LINE = 14;
/** A row stands whole up to the first width. Otherwise it is cut to the second, or to that of the name. */
const ROW_WIDTH = { whole: 124, cut: 72 };
const NOTE_WIDTH = 600;
/** The more notes there are, the shorter each is cut. The transition's tooltip has more. */
const NOTE_WORDS = { together: 600, most: 60, least: 12 };

interface Phrase {
  readonly text: string;
  /** Without the name of the transition's own unit. */
  readonly local: string;
  /** Ends the text, even when that is cut short. */
  readonly closing: string;
  readonly paint: Attributes;
}

export function guardPaint({ written, fault }: Omit<NetGuard, 'text'>, palette: Palette): Attributes {
  return {
    fill: fault ? { unsafe: palette.danger, restrictive: palette.critical }[fault] : palette.control,
    'font-style': written ? undefined : 'italic',
    'text-decoration': fault && 'underline',
  };
}

function phrasesOf({ conditions, guard, path }: NetTransition, colour: string, palette: Palette): Phrase[] {
  const unit = path && `${path.slice(0, -1).join('.').replaceAll(',', ', ')}.`;
  const phrase = (text: string, closing: string, paint: Attributes): Phrase => {
    const local = unit ? [' ', '(', '[', '*'].reduce((rest, lead) => rest.replaceAll(lead + unit, lead), text) : text;
    return { text, local, closing, paint };
  };
  return [
    conditions !== undefined && phrase(conditions, '', { fill: colour }),
    guard !== undefined && phrase(`[${guard.text}`, ']', guardPaint(guard, palette)),
  ].filter((each) => each !== false);
}

function isLong({ local }: Phrase): boolean {
  return textWidth(local, SIZE) > ROW_WIDTH.whole;
}

/** The rows beneath the transition's name. */
export function conditionRows(transition: NetTransition, nameWidth: number, palette: Palette): Glyph {
  const phrases = phrasesOf(transition, transition.controllable ? palette.ink : palette.background, palette);
  const rows = phrases.map((phrase) => {
    const text = isLong(phrase) ? clipped(phrase.local, SIZE, Math.max(ROW_WIDTH.cut, nameWidth)) : phrase.local;
    return textBlock([{ text: text + phrase.closing }], SIZE);
  });
  return {
    width: Math.max(0, ...rows.map(({ width }) => width)),
    height: rows.length * LINE,
    parts: rows.map((row, index) => moved(0, (index - (rows.length - 1) / 2) * LINE, [row.draw(phrases[index].paint)])),
  };
}

export function conditionNotes(transitions: readonly NetTransition[], palette: Palette): Glyph | undefined {
  const long = transitions.flatMap((transition) =>
    phrasesOf(transition, palette.muted, palette)
      .filter(isLong)
      .map((phrase) => ({ ...phrase, name: transition.name })),
  );
  if (long.length === 0) return undefined;
  const most = Math.max(NOTE_WORDS.least, Math.min(NOTE_WORDS.most, Math.floor(NOTE_WORDS.together / long.length)));
  const notes = long.map(({ name, text, closing, paint }) => {
    const words = text.split(' ');
    const shown = words.length > most ? `${words.slice(0, most).join(' ')} …` : text;
    return { name, paint, block: textBlock(wordsOf(shown + closing), SIZE, NOTE_WIDTH) };
  });
  const indent = notes.reduce((most, { name }) => Math.max(most, textWidth(name, SIZE)), 0) + 2 * LINE;
  const width = Math.ceil(indent + notes.reduce((most, { block }) => Math.max(most, block.width), 0) + LINE);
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
