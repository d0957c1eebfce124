import { MarkupKind, type InitializeParams } from 'vscode-languageserver';
import type { InitializationOptions } from './protocol.js';

/** The optional parts of the protocol that the editor has declared. The server uses no others. */
export interface ClientSupport {
  readonly applyEdit: boolean;
  readonly versionedEdits: boolean;
  readonly codeActionLiterals: boolean;
  readonly locationLinks: boolean;
  readonly hierarchicalSymbols: boolean;
  readonly markdown: boolean;
  readonly hintRefresh: boolean;
  readonly colourRefresh: boolean;
  readonly fileWatching: boolean;
  /** The commands of the extension's view. */
  readonly view: boolean;
}

export function clientSupport({ capabilities, initializationOptions }: InitializeParams): ClientSupport {
  const { workspace, textDocument } = capabilities;
  const options: InitializationOptions = initializationOptions ?? {};
  return {
    applyEdit: workspace?.applyEdit === true,
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    codeActionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    locationLinks: textDocument?.definition?.linkSupport === true,
    hierarchicalSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    markdown: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true,
    hintRefresh: workspace?.inlayHint?.refreshSupport === true,
    colourRefresh: workspace?.semanticTokens?.refreshSupport === true,
    fileWatching: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    view: options.view === true,
  };
}
