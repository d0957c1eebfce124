import { Disposable, workspace } from 'vscode';
import { InlayHintRequest, type LanguageClient } from 'vscode-languageclient/node';
import { onStatus } from '../statuses.js';

/** Longer than an answer takes from here to the window. */
const IN_TRANSIT_MS = 300;

/** While the window waits for hints it ignores a call to refresh them, and would keep the older answer for good. */
export class RefreshRepeater {
  private asking = 0;
  private answeredAt = -Infinity;
  private timer: NodeJS.Timeout | undefined;

  async during<Answer>(request: () => Answer): Promise<Awaited<Answer>> {
    this.asking++;
    try {
      return await request();
    } finally {
      this.asking--;
      this.answeredAt = performance.now();
    }
  }

  watch(client: LanguageClient): Disposable {
    return Disposable.from(
      // The server's call to refresh comes just before a status.
      onStatus(() => {
        if (this.asking > 0 || performance.now() - this.answeredAt < IN_TRANSIT_MS) this.repeatLater(client);
      }),
      new Disposable(() => clearTimeout(this.timer)),
    );
  }

  private repeatLater(client: LanguageClient): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      if (this.asking > 0) return this.repeatLater(client);
      const feature = client.getFeature(InlayHintRequest.method);
      const providers = new Set(workspace.textDocuments.map((document) => feature.getProvider(document)));
      for (const provider of providers) provider?.onDidChangeInlayHints.fire();
    }, IN_TRANSIT_MS);
  }
}
