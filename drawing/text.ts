import { round, svg, type Attributes, type Svg } from './svg.js';

/** These share their metrics, so text can be measured without a browser. */
export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";

const WIDTH_CLASSES: readonly (readonly [RegExp, number])[] = [
  [/[ijl'|]/, 0.23],
  [/[ ftI.,:;!/[\]]/, 0.28],
  [/[r()*-]/, 0.34],
  [/[cksvxyzJ]/, 0.5],
  [/[mwMW@%]/, 0.88],
  [/[A-Z&]/, 0.69],
  [/[<>=+−]/, 0.59],
  [/[ -~]/, 0.56],
  [/[\u00a0-\u052f]/, 0.68],
];

export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += WIDTH_CLASSES.find(([pattern]) => pattern.test(character))?.[1] ?? 1;
  return width * size;
}

/** As much of the text as fits, with an ellipsis if that is not all. */
export function clipped(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, size) > width) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

/** What a line is never broken in. */
export interface Word {
  readonly text: string;
  readonly exponent?: string;
  readonly fill?: string;
}

export interface TextBlock {
  readonly width: number;
  readonly height: number;
  /** Centred on the origin. */
  draw(attributes: Attributes): Svg;
}

export const wordsOf = (text: string): Word[] => text.split(' ').map((word) => ({ text: word }));

const EXPONENT_SCALE = 0.75;
const LINE_HEIGHT = 1.25;

/** Centred lines of about equal length, as few as fit `maxWidth`. */
export function textBlock(words: readonly Word[], size: number, maxWidth = Infinity): TextBlock {
  const space = textWidth(' ', size);
  const widthOf = (word: Word): number =>
    textWidth(word.text, size) + textWidth(word.exponent ?? '', size * EXPONENT_SCALE) + space;
  const lineWidth = (line: readonly Word[]): number => line.reduce((sum, word) => sum + widthOf(word), 0);
  const total = lineWidth(words);
  const target = total / Math.max(1, Math.ceil(total / maxWidth));
  const lines: Word[][] = [[]];
  let used = 0;
  for (const word of words) {
    const line = lines[lines.length - 1];
    if (line.length > 0 && used + widthOf(word) / 2 > target * lines.length) lines.push([word]);
    else line.push(word);
    used += widthOf(word);
  }
  const baseline = (row: number): number => round(((row - (lines.length - 1) / 2) * LINE_HEIGHT + 0.36) * size);
  return {
    width: Math.ceil(Math.max(...lines.map(lineWidth)) - space),
    height: Math.ceil(lines.length * size * LINE_HEIGHT),
    draw: (attributes) =>
      svg(
        'g',
        { 'font-size': size, 'text-anchor': 'middle', ...attributes },
        lines.map((line, row) => svg('text', { y: baseline(row) }, spans(line, size))),
      ),
  };
}

/** Exponents are raised with `dy`, which more programs honour than `baseline-shift`. */
function spans(line: readonly Word[], size: number): (Svg | string)[] {
  const rise = round(size * 0.33);
  return line.flatMap(({ text, exponent, fill }, index) => {
    const dy = line[index - 1]?.exponent ? rise : undefined;
    const spaced = index > 0 ? ` ${text}` : text;
    const base = dy || fill ? svg('tspan', { dy, fill }, [spaced]) : spaced;
    return exponent ? [base, svg('tspan', { dy: -rise, fill, 'font-size': size * EXPONENT_SCALE }, [exponent])] : base;
  });
}
