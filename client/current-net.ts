import { window, type Disposable, type TextDocument, type TextEditor } from 'vscode';
import { columnOf } from './tabs.js';

let lastActive: TextDocument | undefined;

/** The net that a command is about: the active one, else a visible one, else the last active one that has a tab. */
export function currentNet(): TextDocument | undefined {
  const visible = window.visibleTextEditors.filter(showsNet).map(({ document }) => document);
  if (showsNet(window.activeTextEditor)) return window.activeTextEditor!.document;
  if (lastActive && visible.includes(lastActive)) return lastActive;
  return visible[0] ?? (lastActive && columnOf(lastActive.uri) ? lastActive : undefined);
}

export function trackCurrentNet(): Disposable {
  const remember = (editor: TextEditor | undefined): void => {
    if (showsNet(editor)) lastActive = editor!.document;
  };
  remember(window.activeTextEditor);
  return window.onDidChangeActiveTextEditor(remember);
}

function showsNet(editor: TextEditor | undefined): boolean {
  return editor?.document.languageId === 'pn';
}
