import { commands, Uri, ViewColumn, window, type ExtensionContext, type WebviewPanel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { OPEN_VIEW_COMMAND, REPLAY_TRACE_COMMAND } from '../../server/lsp/protocol.js';
import { currentNet } from '../current-net.js';
import { onStatus } from '../statuses.js';
import { columnOf } from '../tabs.js';
import type { SavedDocument } from './protocol.js';
import { keepSidecarsBeside } from './sidecar-file.js';
import { elementsOf } from './source-link.js';
import { ViewPanel } from './view-panel.js';

const VIEW_TYPE = 'pnguard.view';

/** One panel, which opens beside a net and then follows the active one. */
export function registerNetView(context: ExtensionContext, client: LanguageClient): void {
  let view: ViewPanel | undefined;
  /** The active file, while it has no places or transitions: a library, or a net that is still to be written. */
  let passedOver: string | undefined;

  const show = (panel: WebviewPanel, uri: Uri): ViewPanel => {
    if (view?.panel === panel && view.uri.toString() === uri.toString()) return view;
    view?.dispose();
    return (view = new ViewPanel(panel, uri, context.extensionUri, client));
  };

  const adopt = (panel: WebviewPanel): WebviewPanel => {
    view?.panel.dispose();
    panel.onDidDispose(() => {
      view?.dispose();
      view = undefined;
    });
    return panel;
  };

  const open = (target?: Uri | string): ViewPanel | undefined => {
    const uri = typeof target === 'string' ? Uri.parse(target) : (target ?? currentNet()?.uri);
    if (!uri) {
      void window.showInformationMessage('Open a .pn file to see its graph and net.');
      return undefined;
    }
    const netColumn = columnOf(uri);
    const viewColumn = netColumn ? netColumn + 1 : ViewColumn.Beside;
    view?.panel.reveal(view.panel.viewColumn === netColumn ? viewColumn : undefined, true);
    return show(
      view?.panel ?? adopt(window.createWebviewPanel(VIEW_TYPE, '', { viewColumn, preserveFocus: true })),
      uri,
    );
  };

  const follow = async (): Promise<void> => {
    const document = window.activeTextEditor?.document;
    passedOver = undefined;
    if (!view || document?.languageId !== 'pn' || !['file', 'untitled'].includes(document.uri.scheme)) return;
    const elements = await elementsOf(document.uri, client);
    if (!view || window.activeTextEditor?.document !== document) return;
    if (elements?.length === 0) passedOver = document.uri.toString();
    else show(view.panel, document.uri);
  };

  context.subscriptions.push(
    commands.registerCommand(OPEN_VIEW_COMMAND, (uri?: Uri | string) => void open(uri)),
    commands.registerCommand(REPLAY_TRACE_COMMAND, (uri: Uri | string, trace: string[]) => open(uri)?.replay(trace)),
    window.onDidChangeActiveTextEditor(follow),
    onStatus(({ uri, state }) => uri === passedOver && state !== 'invalid' && follow()),
    keepSidecarsBeside(),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, saved: SavedDocument | undefined) {
        if (!saved?.uri) return void panel.dispose();
        show(adopt(panel), Uri.parse(saved.uri));
        void follow();
      },
    }),
  );
}
