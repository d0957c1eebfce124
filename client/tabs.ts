import { TabInputText, TabInputTextDiff, window, type Disposable, type Tab, type Uri, type ViewColumn } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { SHOWN, type ShownParams } from '../server/lsp/protocol.js';
import { statusOf } from './statuses.js';

/** The column of a tab that shows the file, be it in front or not. */
export function columnOf(uri: Uri): ViewColumn | undefined {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  const showing = tabs.filter((tab) => fileOf(tab)?.toString() === uri.toString());
  return (showing.find(({ isActive }) => isActive) ?? showing[0])?.group.viewColumn;
}

/** VS Code keeps a document open for minutes after its last tab, if an extension has touched it. Its problems must go. */
export function reportTabs(client: LanguageClient): Disposable {
  return window.tabGroups.onDidChangeTabs(({ opened, closed }) => {
    for (const uri of [...opened, ...closed].map(fileOf)) {
      if (!uri || !client.isRunning() || !statusOf(uri)) continue;
      const params: ShownParams = { uri: uri.toString(), shown: columnOf(uri) !== undefined };
      void client.sendNotification(SHOWN, params);
    }
  });
}

function fileOf({ input }: Tab): Uri | undefined {
  if (input instanceof TabInputTextDiff) return input.modified;
  return input instanceof TabInputText ? input.uri : undefined;
}
