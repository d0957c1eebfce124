import { CancellationError, Disposable, workspace } from 'vscode';
import { InlayHintRequest, type LanguageClient, type Middleware } from 'vscode-languageclient/node';
import { onStatus } from './statuses.js';

/** Longer than an answer takes from here to the window. */
const IN_TRANSIT_MS = 300;

/** Keeps the hints on the screen in step with the server, in the two cases where VS Code does not. */
export class HintKeeper {
  private asking = 0;
  private answeredAt = -Infinity;
  private repeat: NodeJS.Timeout | undefined;

  readonly middleware: Middleware = {
    provideInlayHints: async (document, range, token, next) => {
      this.asking++;
      try {
        return await next(document, range, token);
      } finally {
        this.asking--;
        this.answeredAt = performance.now();
      }
    },
    // VS Code resolves a hint before it applies it, but only until that has succeeded, and pointing at it is enough.
    // So a hint that still holds stays unresolved, and the server is asked again on the double click.
    resolveInlayHint: async (hint, token, next) => {
      const resolved = await next(hint, token);
      if (token.isCancellationRequested || resolved?.textEdits?.length) throw new CancellationError();
      return { ...hint, textEdits: [] };
    },
  };

  watch(client: LanguageClient): Disposable {
    return Disposable.from(
      // The server's call to refresh comes just before a status.
      onStatus(() => this.awaitsAnswer && this.refreshLater(client)),
      new Disposable(() => clearTimeout(this.repeat)),
    );
  }

  private get awaitsAnswer(): boolean {
    return this.asking > 0 || performance.now() - this.answeredAt < IN_TRANSIT_MS;
  }

  /** While the window waits for hints it ignores a call to refresh them, and would keep the older answer for good. */
  private refreshLater(client: LanguageClient): void {
    clearTimeout(this.repeat);
    this.repeat = setTimeout(() => {
      if (this.asking > 0) return this.refreshLater(client);
      const feature = client.getFeature(InlayHintRequest.method);
      const providers = new Set(workspace.textDocuments.map((document) => feature.getProvider(document)));
      for (const provider of providers) provider?.onDidChangeInlayHints.fire();
    }, IN_TRANSIT_MS);
  }
}
