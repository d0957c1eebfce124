/** Helpers for suites, which run in the extension host. */
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';

/** Polls until `probe` gives something truthy, and gives that. */
export async function until(what, probe) {
  const deadline = Date.now() + 180_000;
  for (;;) {
    const value = await probe();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await pause(50);
  }
}

export function workspaceFile(name) {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
}

/** Opens a file of the workspace, which holds the nets of test/models; with `text`, writes it first. */
export async function openFile(name, text) {
  if (text !== undefined) await vscode.workspace.fs.writeFile(workspaceFile(name), Buffer.from(text));
  return vscode.window.showTextDocument(workspaceFile(name));
}
