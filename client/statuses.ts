/** The server's last word on each document. A notification takes one handler only, so all listen here. */
import { Disposable, EventEmitter, workspace, type Event } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node';
import { STATUS, type StatusParams } from '../server/lsp/protocol.js';

const statuses = new Map<string, StatusParams>();
const changed = new EventEmitter<StatusParams>();

export const onStatus: Event<StatusParams> = changed.event;

export function statusOf(uri: { toString(): string }): StatusParams | undefined {
  return statuses.get(uri.toString());
}

export function allStatuses(): StatusParams[] {
  return [...statuses.values()];
}

export function trackStatuses(client: LanguageClient): Disposable {
  const record = (status: StatusParams): void => {
    statuses.set(status.uri, status);
    changed.fire(status);
  };
  return Disposable.from(
    client.onNotification(STATUS, (status: StatusParams) => {
      if (workspace.textDocuments.some(({ uri }) => uri.toString() === status.uri)) record(status);
    }),
    client.onDidChangeState(({ oldState }) => {
      if (oldState !== State.Running) return;
      for (const status of allStatuses()) record({ ...status, state: 'failed', summary: 'the server has stopped' });
    }),
    workspace.onDidCloseTextDocument(({ uri }) => statuses.delete(uri.toString())),
  );
}
