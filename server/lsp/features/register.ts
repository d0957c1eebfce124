import {
  LSPErrorCodes,
  ResponseError,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { clientSupport } from '../client-support.js';
import { workspaceEdit } from '../workspace-edit.js';
import { Importers } from '../workspace/importers.js';
import type { Workspace } from '../workspace/services.js';
import { completionsAt, TRIGGER_CHARACTERS } from './completion/completion.js';
import { DocumentView } from './document-view.js';
import { foldingRanges } from './folding.js';
import { formattingEdits } from './formatting.js';
import { hoverAt, type Findings } from './hover.js';
import { definitionsAt, highlightsAt, referencesAt, type ProgramsWith } from './navigation.js';
import { flatOutline, outline } from './outline.js';
import { renameEdits } from './rename.js';
import { LEGEND, semanticTokens } from './semantic-tokens.js';

export const FEATURE_CAPABILITIES: ServerCapabilities = {
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  definitionProvider: true,
  documentFormattingProvider: true,
  documentHighlightProvider: true,
  documentRangeFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  semanticTokensProvider: { legend: LEGEND, full: true },
  workspace: { workspaceFolders: { supported: true } },
};

export function registerFeatures(
  connection: Connection,
  params: InitializeParams,
  workspace: Workspace,
  findingsOf: (uri: string) => Findings | undefined,
): void {
  const { texts, documents } = workspace;
  const support = clientSupport(params);
  const importers = new Importers(workspace, connection, params);

  const viewOf = ({ uri }: TextDocumentIdentifier): DocumentView => {
    const text = texts.get(uri);
    if (!text) throw new ResponseError(LSPErrorCodes.RequestFailed, `${uri} is not open.`);
    return DocumentView.of(documents.programOf(documents.ofText(text)));
  };

  /** For a feature that reaches beyond what the document imports. */
  const wideViewOf = async (document: TextDocumentIdentifier): Promise<[DocumentView, ProgramsWith]> => {
    const { text } = viewOf(document);
    const candidates = await importers.candidates(document.uri);
    const view = viewOf(document);
    if (view.text !== text) throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
    return [view, (file) => importers.of(file, candidates)];
  };

  connection.onCompletion(({ textDocument, position, context }) => ({
    isIncomplete: false,
    items: completionsAt(viewOf(textDocument), position, context?.triggerCharacter),
  }));
  connection.onDefinition(({ textDocument, position }) => {
    const links = definitionsAt(viewOf(textDocument), position);
    return support.locationLinks
      ? links
      : links?.map((link) => ({ uri: link.targetUri, range: link.targetSelectionRange }));
  });
  connection.onDocumentFormatting(({ textDocument }) => formattingEdits(viewOf(textDocument)));
  connection.onDocumentRangeFormatting(({ textDocument, range }) => formattingEdits(viewOf(textDocument), range));
  connection.onDocumentHighlight(({ textDocument, position }) => highlightsAt(viewOf(textDocument), position));
  connection.onDocumentSymbol(({ textDocument }) =>
    (support.hierarchicalSymbols ? outline : flatOutline)(viewOf(textDocument)),
  );
  connection.onFoldingRanges(({ textDocument }) => foldingRanges(viewOf(textDocument)));
  connection.onHover(({ textDocument, position }) =>
    hoverAt(viewOf(textDocument), position, findingsOf(textDocument.uri), support),
  );
  connection.onReferences(async ({ textDocument, position, context }) => {
    const [view, programsWith] = await wideViewOf(textDocument);
    return referencesAt(view, position, programsWith, context.includeDeclaration);
  });
  connection.onPrepareRename(({ textDocument, position }) => {
    const view = viewOf(textDocument);
    const occurrence = view.occurrenceAt(position);
    return occurrence && view.rangeOf(occurrence.span);
  });
  connection.onRenameRequest(async ({ textDocument, position, newName }) => {
    const [view, programsWith] = await wideViewOf(textDocument);
    const files = renameEdits(view, position, newName, programsWith);
    const versioned = files?.map((file) => ({ ...file, version: texts.get(file.uri)?.version ?? null }));
    return versioned && workspaceEdit(versioned, support);
  });
  connection.languages.semanticTokens.on(({ textDocument }) => semanticTokens(viewOf(textDocument)));
}
