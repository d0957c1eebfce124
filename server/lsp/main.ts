/** The language server: the language's features and the synthesis side, on one connection and one workspace. */
import { TextDocumentSyncKind, type InitializeResult } from 'vscode-languageserver';
import { FEATURE_CAPABILITIES, registerFeatures } from './features/register.js';
import { createLifecycleConnection } from './lifecycle.js';
import { SynthesisServer } from './synthesis-server.js';
import { createWorkspace } from './workspace/services.js';

const connection = createLifecycleConnection();
const workspace = createWorkspace(connection);

connection.onInitialize((params): InitializeResult => {
  const synthesis = new SynthesisServer(connection, params, workspace);
  registerFeatures(connection, params, workspace, (uri) => synthesis.findingsOf(uri));
  connection.onInitialized(() => synthesis.initialized());
  connection.onShutdown(() => synthesis.sessions.closeAll());
  const textDocumentSync = { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } as const;
  return {
    serverInfo: { name: 'pnguard' },
    capabilities: { ...FEATURE_CAPABILITIES, ...synthesis.capabilities, textDocumentSync },
  };
});

connection.listen();
