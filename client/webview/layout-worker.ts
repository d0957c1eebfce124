import { layOut } from '../../drawing/layout.js';
import type { LayoutReply, LayoutRequest } from './layouter.js';

// Where ELK finds no document it takes the worker's messages for itself, and offers no function to call.
Object.assign(self, { document: {} });
const elk = import('elkjs/lib/elk.bundled.js').then(({ default: Elk }) => new Elk());

self.onmessage = async ({ data: { id, skeleton } }: MessageEvent<LayoutRequest>) => {
  const reply: LayoutReply = await elk
    .then((loaded) => layOut(skeleton, loaded))
    .then(
      (layout) => ({ id, layout }),
      (error: unknown) => ({ id, error: String(error) }),
    );
  self.postMessage(reply);
};
