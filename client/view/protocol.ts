/** What the extension and its webview say to each other. Everything is JSON, and goes by name. */
import type { Placement, Position } from '../../drawing/sidecar.js';
import type { ConditionResult, SourceElement, StatusParams, ViewQuery, ViewResult } from '../../server/lsp/protocol.js';

export type Element = Pick<SourceElement, 'kind' | 'name'>;
export type Status = Pick<StatusParams, 'state' | 'summary'>;

/** What the webview asks of the language server, through the extension. */
export interface Requests {
  readonly view: { readonly params: ViewQuery; readonly result: ViewResult };
  /** Reads the text of the find box as a `.pn` condition. */
  readonly condition: { readonly params: string; readonly result: ConditionResult };
}

export type Request = {
  [Method in keyof Requests]: { readonly method: Method; readonly params: Requests[Method]['params'] };
}[keyof Requests];

/** The panel goes from net to net, so each message says which one its page shows. */
export type FromWebview = SavedDocument & WebviewMessage;

export type WebviewMessage =
  /** The page has loaded, for the first time or again. The extension sends nothing before this. */
  | { readonly type: 'ready' }
  /** Always gets one `reply` with the same `id`. */
  | { readonly type: 'request'; readonly id: number; readonly request: Request }
  /** Select the element's declaration in the editor, leaving the focus where it is. */
  | { readonly type: 'reveal'; readonly element: Element }
  /** The user has dragged a node: put these into the sidecar. */
  | { readonly type: 'move'; readonly positions: readonly Position[] }
  /** Ask the user whether to delete the sidecar. */
  | { readonly type: 'forgetPositions' }
  /** Ask the user where to save a picture. */
  | {
      readonly type: 'export';
      readonly subject: 'graph' | 'net';
      readonly format: 'svg' | 'dot';
      readonly content: string;
    };

export type ToWebview =
  /** The answer to `ready`: all that the first picture depends on. `status` is absent before the server's first word. */
  | {
      readonly type: 'open';
      readonly status?: Status;
      readonly cursor: readonly Element[];
      readonly placement: Placement;
    }
  /** The sidecar has changed, and not by a `move`. */
  | { readonly type: 'placement'; readonly placement: Placement }
  /** `result` is absent when the request failed. */
  | { readonly type: 'reply'; readonly id: number; readonly result?: Requests[keyof Requests]['result'] }
  /** The synthesis changed state; what the webview shows may be out of date. */
  | { readonly type: 'status'; readonly status: Status }
  /** What the editor's cursor is on: several instances for a family, none between statements. */
  | { readonly type: 'cursor'; readonly elements: readonly Element[] }
  /** Load a trace into the token game, at its start. */
  | { readonly type: 'replay'; readonly trace: readonly string[] };

/** The part of the webview's saved state that the extension reads, to restore the panel after a reload. */
export interface SavedDocument {
  readonly uri: string;
}
