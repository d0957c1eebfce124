import { commands, Uri, ViewColumn, window, type ExtensionContext, type WebviewPanel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { OPEN_VIEW_COMMAND, REPLAY_TRACE_COMMAND } from '../../server/lsp/protocol.js';
import type { SavedDocument } from './messages.js';
import { ViewPanel } from './view-panel.js';

const VIEW_TYPE = 'pnguard.view';

/** One panel for each document, opened beside it. */
export function registerNetView(context: ExtensionContext, client: LanguageClient): void {
  const panels = new Map<string, ViewPanel>();

  const adopt = (webviewPanel: WebviewPanel, uri: Uri): ViewPanel => {
    panels.get(uri.toString())?.close();
    const panel = new ViewPanel(webviewPanel, uri, context.extensionUri, client);
    panels.set(uri.toString(), panel);
    webviewPanel.onDidDispose(() => panels.delete(uri.toString()));
    return panel;
  };

  const open = (target?: Uri | string): ViewPanel | undefined => {
    const uri = typeof target === 'string' ? Uri.parse(target) : (target ?? netInEditor());
    if (!uri) {
      void window.showInformationMessage('Open a .pn file to see its graph and net.');
      return undefined;
    }
    const existing = panels.get(uri.toString());
    existing?.show();
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    return existing ?? adopt(window.createWebviewPanel(VIEW_TYPE, '', beside), uri);
  };

  context.subscriptions.push(
    commands.registerCommand(OPEN_VIEW_COMMAND, (uri?: Uri | string) => void open(uri)),
    commands.registerCommand(REPLAY_TRACE_COMMAND, (uri: Uri | string, trace: string[]) => open(uri)?.replay(trace)),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(webviewPanel, saved: SavedDocument | undefined) {
        if (saved?.uri) adopt(webviewPanel, Uri.parse(saved.uri));
        else webviewPanel.dispose();
      },
    }),
  );
}

function netInEditor(): Uri | undefined {
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  return editors.find((editor) => editor?.document.languageId === 'pn')?.document.uri;
}
