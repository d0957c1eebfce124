/** What the extension and the language server say to each other beyond standard LSP. */
import type { Range } from 'vscode-languageserver';

/** Notification, server to client: a document's synthesis changed state. */
export const STATUS = 'pnguard/status';

export interface StatusParams {
  readonly uri: string;
  /** The document version that this is about. */
  readonly version: number;
  /** `stale`: the net changed since the last result. `stopped`: cancelled, or at a limit. `failed`: the worker died. */
  readonly state: 'running' | 'ok' | 'unsynthesizable' | 'invalid' | 'stale' | 'stopped' | 'failed';
  /** For the status bar: "10 markings, 1 guard". */
  readonly summary: string;
}

/** Request: the source ranges of a document's places and transitions; null while it is invalid. */
export const ELEMENTS = 'pnguard/elements';

export interface ElementsParams {
  readonly uri: string;
}

export interface SourceElement {
  readonly kind: 'place' | 'transition';
  readonly name: string;
  /** The name in its declaration. */
  readonly selection: Range;
  /** The whole declaration, and each reference. */
  readonly ranges: readonly Range[];
}
