import type { ProblemFix, Span, TextEdit } from '../problem.js';

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_]/u;
const SPACED_WORDS: readonly string[] = ['and', 'or', 'implies'];

/** Replaces `span`, with spaces where the new text would run into a word, and around an operator that is one. */
export function wordEdit(text: string, { start, end }: Span, written: string): TextEdit {
  const needsGap = SPACED_WORDS.includes(written) ? /\S/ : WORD_CHARACTER;
  const gap = (left = '', right = ''): string => (needsGap.test(left) && needsGap.test(right) ? ' ' : '');
  return { span: { start, end }, text: gap(text[start - 1], written[0]) + written + gap(written.at(-1), text[end]) };
}

/** A fix for each word that may have been meant at `span`. */
export function changesTo(text: string, span: Span, words: readonly string[]): ProblemFix[] {
  return words.map((word) => ({ title: `Change to '${word}'`, edits: [wordEdit(text, span, word)] }));
}

/** Replaces the keyword `uncontrollable` at `span`. */
export function controllableEdit(text: string, { start, end }: Span): TextEdit {
  return { span: { start, end }, text: alignsTransitionNames(text) ? 'controllable  ' : 'controllable' };
}

/** Whether the file pads `controllable` to the length of `uncontrollable`, so that the names line up. */
export function alignsTransitionNames(text: string): boolean {
  return /^[ \t]*controllable {3}[^\s/]/m.test(text);
}
