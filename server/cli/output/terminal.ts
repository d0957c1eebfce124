/** All text for people leaves through here, so that nothing from a user's file can drive the terminal. */

const STYLES = { bold: '1', dim: '2', red: '1;31', green: '1;32', yellow: '1;33', cyan: '36' };
export type Style = keyof typeof STYLES;

export type Piece = string | { readonly text: string; readonly style: Style };
export type Line = Piece | readonly Piece[];

/** Control characters, and the marks that break a line or reorder it. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;

export function styled(style: Style, text: string): Piece {
  return { text, style };
}

export function textOf(piece: Piece): string {
  return typeof piece === 'string' ? piece : piece.text;
}

/** Escapes as JSON does, so the result of `JSON.stringify` stays valid. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The columns that `text` takes once printed. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...printable(text).replace(ZERO_WIDTH, '').replace(DOUBLE_WIDTH, '  ')].length;
}

export function printLines(stream: NodeJS.WriteStream, lines: readonly Line[]): void {
  if (lines.length === 0) return;
  const coloured = stream.isTTY && stream.hasColors();
  const render = (piece: Piece): string =>
    coloured && typeof piece !== 'string'
      ? `\x1b[${STYLES[piece.style]}m${printable(piece.text)}\x1b[0m`
      : printable(textOf(piece));
  stream.write(lines.map((line) => `${[line].flat().map(render).join('').trimEnd()}\n`).join(''));
}

/** Prints a file's content: byte for byte, unless it goes to a terminal. */
export function printDocument(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.replace(/[^\t\n]+/g, printable) : text);
}

/** Breaks `text` at spaces, for a terminal that is too narrow for it; a file or a pipe gets one line. */
export function wrap(text: string, stream: NodeJS.WriteStream, indent: number): string[] {
  if (!stream.isTTY || !stream.columns) return [text];
  const width = Math.max(stream.columns - indent - 1, 30);
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'gsu')) ?? [];
}
