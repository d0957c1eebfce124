import { posix } from 'node:path';
import { Disposable, Uri, window, workspace, type WebviewPanel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CONDITION, VIEW, type ConditionResult, type ViewResult } from '../../server/lsp/protocol.js';
import { onStatus, statusOf } from '../statuses.js';
import type { FromWebview, Request, ToWebview } from './messages.js';
import { pageHtml } from './page.js';
import { savePicture } from './save-picture.js';
import { SourceLink } from './source-link.js';

/** Joins one webview to its document. The webview keeps its own state; this only carries messages. */
export class ViewPanel {
  private readonly source: SourceLink;
  /** A hidden webview is unloaded, and says `ready` when it is back. */
  private ready = false;
  private waitingTrace: readonly string[] | undefined;

  constructor(
    private readonly panel: WebviewPanel,
    private readonly uri: Uri,
    extensionUri: Uri,
    private readonly client: LanguageClient,
  ) {
    const { webview } = panel;
    const assets = Uri.joinPath(extensionUri, 'dist', 'webview');
    this.source = new SourceLink(uri, client, (elements) => this.post({ type: 'cursor', elements }));
    const subscriptions = Disposable.from(
      this.source,
      webview.onDidReceiveMessage((message: FromWebview) => this.receive(message).catch(showFailure)),
      panel.onDidChangeViewState(() => (this.ready &&= panel.visible)),
      onStatus((status) => status.uri === uri.toString() && this.post({ type: 'status', status })),
    );
    panel.onDidDispose(() => {
      this.ready = false;
      subscriptions.dispose();
    });
    panel.title = `Graph: ${posix.basename(uri.path)}`;
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = pageHtml({
      uri: uri.toString(),
      assets: webview.asWebviewUri(assets).toString(),
      cspSource: webview.cspSource,
    });
  }

  show(): void {
    this.panel.reveal(undefined, true);
  }

  close(): void {
    this.panel.dispose();
  }

  replay(trace: readonly string[]): void {
    this.waitingTrace = this.ready ? undefined : trace;
    this.post({ type: 'replay', trace });
  }

  private post(message: ToWebview): void {
    if (this.ready) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromWebview): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.greet();
      case 'request':
        return this.post({ type: 'reply', id: message.id, result: await this.ask(message.request) });
      case 'reveal':
        return this.source.reveal(message.element, this.panel.viewColumn);
      case 'export':
        return savePicture(this.uri, message);
    }
  }

  private async greet(): Promise<void> {
    this.ready = true;
    const status = statusOf(this.uri.toString());
    if (status) this.post({ type: 'status', status });
    if (this.waitingTrace) this.replay(this.waitingTrace);
    await this.source.followCursor();
  }

  private async ask({ method, params }: Request): Promise<ViewResult | ConditionResult | undefined> {
    const uri = this.uri.toString();
    try {
      // The server knows only open documents, and the panel may have outlived the editor.
      await workspace.openTextDocument(this.uri);
      return method === 'view'
        ? await this.client.sendRequest<ViewResult>(VIEW, { uri, query: params })
        : await this.client.sendRequest<ConditionResult>(CONDITION, { uri, text: params });
    } catch (error) {
      this.post({ type: 'status', status: { state: 'failed', summary: (error as Error).message } });
      return undefined;
    }
  }
}

function showFailure(error: Error): void {
  void window.showErrorMessage(error.message);
}
