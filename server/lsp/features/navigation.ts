import type { DefinitionProvider, DocumentHighlightProvider, ReferencesProvider } from 'langium/lsp';
import { DocumentHighlightKind } from 'vscode-languageserver';
import { nameSpan, spanOf } from '../../../language/syntax/tree.js';
import { DocumentView, isDeclaration } from './document-view.js';

export const definitionProvider: DefinitionProvider = {
  getDefinition(document, { textDocument, position }) {
    const view = DocumentView.of(document);
    const occurrence = view.occurrenceAt(position);
    return occurrence?.declarations.map((declaration) => ({
      originSelectionRange: view.rangeOf(occurrence.span),
      targetUri: textDocument.uri,
      targetRange: view.rangeOf(spanOf(declaration)),
      targetSelectionRange: view.rangeOf(nameSpan(declaration)),
    }));
  },
};

export const referencesProvider: ReferencesProvider = {
  findReferences(document, { textDocument, position, context }) {
    const view = DocumentView.of(document);
    return view
      .occurrencesLike(view.occurrenceAt(position))
      .filter((occurrence) => context.includeDeclaration || !isDeclaration(occurrence))
      .map(({ span }) => ({ uri: textDocument.uri, range: view.rangeOf(span) }));
  },
};

export const documentHighlightProvider: DocumentHighlightProvider = {
  getDocumentHighlight(document, { position }) {
    const view = DocumentView.of(document);
    return view.occurrencesLike(view.occurrenceAt(position)).map((occurrence) => ({
      range: view.rangeOf(occurrence.span),
      kind: isDeclaration(occurrence) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  },
};
