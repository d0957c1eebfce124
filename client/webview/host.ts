/// <reference types="vscode-webview" />
import type { FromWebview, Request, Requests, ToWebview } from '../view/messages.js';
import type { Choices } from './choices.js';

export type Notification = Exclude<ToWebview, { type: 'reply' }>;

/** The webview's end of the line to the extension. */
export class Host {
  private readonly api = acquireVsCodeApi<Choices>();
  private readonly waiting = new Map<number, (result: never) => void>();
  private lastId = 0;

  listen(onNotification: (notification: Notification) => void): void {
    window.addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
      if (data.type !== 'reply') return onNotification(data);
      this.waiting.get(data.id)?.(data.result as never);
      this.waiting.delete(data.id);
    });
    this.send({ type: 'ready' });
  }

  send(message: FromWebview): void {
    this.api.postMessage(message);
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
  ): Promise<Requests[Method]['result'] | undefined> {
    const id = ++this.lastId;
    this.send({ type: 'request', id, request: { method, params } as Request });
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  /** What `save` was last given, even before a reload. */
  saved(): Choices | undefined {
    return this.api.getState();
  }

  save(choices: Choices): void {
    this.api.setState(choices);
  }
}
