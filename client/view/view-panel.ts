import { posix } from 'node:path';
import { Disposable, Uri, window, workspace, type WebviewPanel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { CONDITION, VIEW, type ConditionResult, type ViewResult } from '../../server/lsp/protocol.js';
import { onStatus, statusOf } from '../statuses.js';
import type { FromWebview, Request, ToWebview } from './protocol.js';
import { pageHtml } from './page.js';
import { savePicture } from './save-picture.js';
import { SidecarFile } from './sidecar-file.js';
import { SourceLink } from './source-link.js';

/** Joins the panel to one net, until disposed. The webview keeps its own state; this only carries messages. */
export class ViewPanel implements Disposable {
  private readonly source: SourceLink;
  private readonly sidecar: SidecarFile;
  private readonly subscriptions: Disposable;
  private disposed = false;
  /** A hidden webview is unloaded, and says `ready` when it is back. */
  private ready = false;
  private waitingTrace: readonly string[] | undefined;

  constructor(
    readonly panel: WebviewPanel,
    readonly uri: Uri,
    extensionUri: Uri,
    private readonly client: LanguageClient,
  ) {
    const { webview } = panel;
    const assets = Uri.joinPath(extensionUri, 'dist', 'webview');
    this.source = new SourceLink(uri, client, (elements) => this.post({ type: 'cursor', elements }));
    this.sidecar = new SidecarFile(uri, (placement) => this.post({ type: 'placement', placement }));
    this.subscriptions = Disposable.from(
      this.source,
      this.sidecar,
      webview.onDidReceiveMessage((message: FromWebview) => this.receive(message).catch(showFailure)),
      panel.onDidChangeViewState(() => (this.ready &&= panel.visible)),
      onStatus((status) => status.uri === uri.toString() && this.post({ type: 'status', status })),
    );
    panel.title = `Graph: ${posix.basename(uri.path)}`;
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = pageHtml({
      uri: uri.toString(),
      assets: webview.asWebviewUri(assets).toString(),
      cspSource: webview.cspSource,
    });
  }

  dispose(): void {
    this.disposed = true;
    this.subscriptions.dispose();
  }

  replay(trace: readonly string[]): void {
    this.waitingTrace = this.ready ? undefined : trace;
    this.post({ type: 'replay', trace });
  }

  private post(message: ToWebview): void {
    if (this.ready && !this.disposed) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromWebview): Promise<void> {
    if (message.uri !== this.uri.toString()) return;
    switch (message.type) {
      case 'ready':
        return this.greet();
      case 'request':
        return this.post({ type: 'reply', id: message.id, result: await this.ask(message.request) });
      case 'reveal':
        return this.source.reveal(message.element, this.panel.viewColumn);
      case 'move':
        return this.sidecar.move(message.positions);
      case 'forgetPositions':
        return this.sidecar.forget();
      case 'export':
        return savePicture(this.uri, message);
    }
  }

  private async greet(): Promise<void> {
    const [cursor, placement] = await Promise.all([this.source.atOpening(), this.sidecar.read()]);
    this.ready = true;
    this.post({ type: 'open', status: statusOf(this.uri), cursor, placement });
    if (this.waitingTrace) this.replay(this.waitingTrace);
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
