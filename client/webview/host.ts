/// <reference types="vscode-webview" />
import type { FromWebview, Request, Requests, SavedDocument, ToWebview, WebviewMessage } from '../view/protocol.js';
import type { Choices } from './choices.js';

export type Notification = Exclude<ToWebview, { type: 'reply' }>;

interface Saved extends SavedDocument {
  /** For each net that the panel has shown, the latest first. */
  readonly nets?: readonly Choices[];
}

const MOST_NETS = 20;

/** The webview's end of the line to the extension. */
export class Host {
  private readonly api = acquireVsCodeApi<Saved>();
  private readonly waiting = new Map<number, (result: never) => void>();
  /** A reply to the page before this one must match no request. */
  private lastId = Date.now() * 1000;

  constructor(readonly uri: string) {}

  listen(onNotification: (notification: Notification) => void): void {
    window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
      if (data.type !== 'reply') return onNotification(data);
      this.waiting.get(data.id)?.(data.result as never);
      this.waiting.delete(data.id);
    });
    this.send({ type: 'ready' });
  }

  send(message: WebviewMessage): void {
    this.api.postMessage({ ...message, uri: this.uri } satisfies FromWebview);
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result'] | undefined> {
    const id = ++this.lastId;
    this.send({ type: 'request', id, request: { method, params } as Request });
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  /** What `save` was given for each net, the latest first, even before a reload. */
  saved(): readonly Choices[] {
    return this.api.getState()?.nets ?? [];
  }

  save(choices: Choices): void {
    const others = this.saved().filter(({ uri }) => uri !== this.uri);
    this.api.setState({ uri: this.uri, nets: [choices, ...others].slice(0, MOST_NETS) });
  }
}
