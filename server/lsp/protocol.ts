/** What the extension and the language server say to each other beyond standard LSP. */
import type { Location, WorkspaceEdit } from 'vscode-languageserver';
import type { Condition } from '../../language/model/condition.js';
import type { Work } from '../engine/meter.js';
import type { ViewAnswer, ViewQuery } from '../view/queries.js';

export * from './format-protocol.js';
export type * from '../view/queries.js';

export interface InitializationOptions {
  /** The section `pnguard`, for editors that send no configuration. */
  readonly settings?: unknown;
  /** The editor has the two commands of the view, so the server may offer them. */
  readonly view?: boolean;
}

/** Commands of the server. Each takes a document's URI. */
export const SYNTHESIZE_COMMAND = 'pnguard.synthesize';
export const STOP_COMMAND = 'pnguard.stop';
/** Adds the controller as monitor places, in one edit, and tells the user how it went. */
export const INSERT_MONITORS_COMMAND = 'pnguard.insertMonitors';
/** Synthesises if need be, edits the document, and answers with a `FixAllResult`. */
export const FIX_ALL_COMMAND = 'pnguard.fixAll';

export interface FixAllResult {
  readonly edited: boolean;
  readonly status: StatusParams;
  /** The edit, if it was not applied: the editor refused it, or does not declare `workspace/applyEdit`. */
  readonly edit?: WorkspaceEdit;
  /** A sentence for each written guard that the edit loosens or removes. */
  readonly loosened?: readonly string[];
}

/** VS Code's notifications turn `[text](command:…)` into a link, and messages quote the user's file. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}

/** Notification, client to server: the last tab of a document was closed, or it has one again. */
export const SHOWN = 'pnguard/shown';

export interface ShownParams {
  readonly uri: string;
  readonly shown: boolean;
}

/** Commands of the view. Each takes a document's URI, and the second also the names of the transitions to fire. */
export const OPEN_VIEW_COMMAND = 'pnguard.openView';
export const REPLAY_TRACE_COMMAND = 'pnguard.replayTrace';

/** Notification, server to client: a document's synthesis changed state. It follows the diagnostics that go with it. */
export const STATUS = 'pnguard/status';

export interface StatusParams {
  readonly uri: string;
  /** The document version that this is about. */
  readonly version: number;
  /** `stale`: the net changed since the last result. `stopped`: cancelled, or at a limit. `failed`: the worker died. */
  readonly state: 'running' | 'ok' | 'unsynthesizable' | 'invalid' | 'stale' | 'stopped' | 'failed';
  /** For the status bar: "10 markings, 1 guard". */
  readonly summary: string;
  /** On `stopped`: the net is unbounded or met a limit, and a diagnostic says more. */
  readonly atLimit?: boolean;
  /** On `stale`: there is nothing to synthesise, as in a library or an empty file. */
  readonly idle?: boolean;
  /** With a controller: the transitions whose guard is not exact. One that is both counts as unsafe. */
  readonly inexact?: { readonly missing: number; readonly unsafe: number; readonly restrictive: number };
  /** What the document's worker had computed, as opposed to reused, when its last run finished. */
  readonly work?: WorkDone;
}

export type WorkDone = Readonly<Work & { minimisations: number }>;

/** Request: the source ranges of a document's places and transitions; null while it is invalid. */
export const ELEMENTS = 'pnguard/elements';

export interface ElementsParams {
  readonly uri: string;
}

export interface SourceElement {
  readonly kind: 'place' | 'transition';
  readonly name: string;
  /** The name in its declaration. */
  readonly selection: Location;
  /** The whole declaration, and each reference. These and `selection` may be in imported files. */
  readonly ranges: readonly Location[];
}

/** Request: a question of the view about a document's solved net. */
export const VIEW = 'pnguard/view';

export interface ViewParams {
  readonly uri: string;
  readonly query: ViewQuery;
}

export interface ViewResult extends Pick<StatusParams, 'version' | 'state' | 'summary'> {
  /** Absent while there is no result for the net as it stands: ask again after the next status. */
  readonly answer?: ViewAnswer;
}

/** Request: reads a `.pn` expression over a document's places and constants. */
export const CONDITION = 'pnguard/condition';

export interface ConditionParams {
  readonly uri: string;
  readonly text: string;
}

export type ConditionResult = { readonly condition: Condition } | { readonly error: string };
