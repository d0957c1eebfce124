import type { Layout, Skeleton } from '../../drawing/layout/skeleton.js';

export interface LayoutRequest {
  readonly id: number;
  readonly skeleton: Skeleton;
}

export type LayoutReply = { readonly id: number } & ({ readonly layout: Layout } | { readonly error: string });

/** A layout that has run for this long is ended when a newer one is wanted; a younger one is cheaper to wait for. */
const PATIENCE_MS = 1500;

let script: Promise<string> | undefined;

function workerScript(): Promise<string> {
  return (script ??= fetch(document.body.dataset.layoutWorker!)
    .then((response) => response.blob())
    .then((blob) => URL.createObjectURL(new Blob([blob], { type: 'text/javascript' }))));
}

/** Lays figures out in a web worker. The promise of a layout that was overtaken never settles. */
export class Layouter {
  private worker: Promise<Worker> | undefined;
  private busySince: number | undefined;
  private lastId = 0;

  /** Loading ELK takes longer than most layouts, so it starts while the server is still working. */
  warmUp(): Promise<Worker> {
    return (this.worker ??= workerScript().then((url) => new Worker(url)));
  }

  async layOut(skeleton: Skeleton): Promise<Layout> {
    if (this.busySince !== undefined && performance.now() - this.busySince > PATIENCE_MS) {
      void this.worker?.then((worker) => worker.terminate());
      this.worker = this.busySince = undefined;
    }
    this.busySince ??= performance.now();
    const request: LayoutRequest = { id: ++this.lastId, skeleton };
    const worker = await this.warmUp();
    return new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => reject(message);
      worker.onmessage = ({ data }: MessageEvent<LayoutReply>) => {
        if (data.id !== request.id) return;
        this.busySince = undefined;
        if ('layout' in data) resolve(data.layout);
        else reject(data.error);
      };
      worker.postMessage(request);
    });
  }
}
