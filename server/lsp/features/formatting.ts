import type { LangiumDocument } from 'langium';
import type { Formatter } from 'langium/lsp';
import type { TextEdit } from 'vscode-languageserver';
import { formatEdits } from '../../../language/format.js';
import { DocumentView } from './document-view.js';

/** The layout is that of `pnguard format`, whatever the editor's tab size. */
export const formatter: Formatter = {
  formatDocument: (document) => editsBetween(document, 0, Infinity),
  formatDocumentRange: (document, { range: { start, end } }) =>
    editsBetween(document, document.textDocument.offsetAt(start), document.textDocument.offsetAt(end)),
  formatDocumentOnType: () => [],
  formatOnTypeOptions: undefined,
};

function editsBetween(document: LangiumDocument, start: number, end: number): TextEdit[] {
  const view = DocumentView.of(document);
  return formatEdits(view.text)
    .filter(({ span }) => span.end >= start && span.start < end)
    .map(({ span, text }) => ({ range: view.rangeOf(span), newText: text }));
}
