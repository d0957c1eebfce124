import type { Range, TextEdit } from 'vscode-languageserver';
import { formatEdits } from '../../../language/editing/format.js';
import { spanOf, toLspEdits } from '../ranges.js';
import type { DocumentView } from './document-view.js';

/** The layout is that of `pnguard format`, whatever the editor's tab size. */
export function formattingEdits({ document, text }: DocumentView, range?: Range): TextEdit[] {
  const { start, end } = range ? spanOf(document, range) : { start: 0, end: Infinity };
  const edits = formatEdits(text).filter(({ span }) => span.end >= start && span.start < end);
  return toLspEdits(document, edits);
}
