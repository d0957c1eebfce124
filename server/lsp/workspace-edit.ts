import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { ClientSupport } from './client-support.js';

export interface FileEdits {
  readonly uri: string;
  /** Null for a file that the editor has not opened. */
  readonly version: number | null;
  readonly edits: TextEdit[];
}

/** Names the versions where the editor understands that, so that it refuses the edit after any other. */
export function workspaceEdit(files: readonly FileEdits[], { versionedEdits }: ClientSupport): WorkspaceEdit {
  return versionedEdits
    ? { documentChanges: files.map(({ uri, version, edits }) => ({ textDocument: { uri, version }, edits })) }
    : { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
}
