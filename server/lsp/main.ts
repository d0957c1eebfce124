/** The language server: Langium's language features and the synthesis side, on one connection. */
import { startLanguageServer } from 'langium/lsp';
import { TextDocumentSyncKind, type InitializeResult } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createLanguageServices } from './features/services.js';
import { createLifecycleConnection } from './lifecycle.js';
import { SynthesisServer } from './synthesis-server.js';

const connection = createLifecycleConnection();
let synthesis: SynthesisServer | undefined;
const { shared, parsedOf } = createLanguageServices(connection, (uri) => synthesis?.sessions.get(uri)?.snapshot.answer);
startLanguageServer(shared);

// Handlers registered from here on take the place of Langium's.
connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
  // Langium would respell the URI, and some editors know a document by their own spelling alone.
  shared.workspace.TextDocuments.set(TextDocument.create(uri, languageId, version, text));
});

connection.onInitialize(async (params): Promise<InitializeResult> => {
  synthesis = new SynthesisServer(connection, params, shared.workspace.TextDocuments, parsedOf);
  const { capabilities } = await shared.lsp.LanguageServer.initialize(params);
  const textDocumentSync = { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } as const;
  return {
    serverInfo: { name: 'pnguard' },
    capabilities: { ...capabilities, ...synthesis.capabilities, textDocumentSync },
  };
});

connection.onInitialized((params) => {
  // Not Langium's whole start-up: that would ask the editor for settings of its own.
  void shared.workspace.WorkspaceManager.initialized(params);
  synthesis?.initialized();
});

connection.onShutdown(() => synthesis?.sessions.closeAll());
