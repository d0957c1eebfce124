import * as vscode from 'vscode';
import type { FormatProblem } from '../../server/lsp/protocol.js';
import { columnOf } from '../tabs.js';
import { locationOf } from './messages.js';

/** Keeps the warnings of a conversion or generation in the Problems panel, until the source changes, or it and the output are closed. */
export class WarningList implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('pnguard output');
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.isAbout(document.uri)) this.clear();
    }),
    vscode.window.tabGroups.onDidChangeTabs(() => {
      if (!this.files.some(columnOf)) this.clear();
    }),
  );
  /** The source and what was made of it. */
  private files: readonly vscode.Uri[] = [];

  /** Replaces those of the last run. What the language server reports anyway is left out. */
  show(source: vscode.Uri, output: vscode.Uri, warnings: readonly FormatProblem[]): void {
    this.clear();
    this.files = [source, output];
    const entries = warnings.flatMap((warning): [vscode.Uri, vscode.Diagnostic[]][] => {
      const { uri, range } = locationOf(source, warning);
      if (vscode.languages.getDiagnostics(uri).some(({ message }) => message === warning.message)) return [];
      const diagnostic = new vscode.Diagnostic(range, warning.message, vscode.DiagnosticSeverity.Warning);
      return [[uri, [Object.assign(diagnostic, { source: 'pnguard', code: warning.code })]]];
    });
    this.collection.set(entries);
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.collection.dispose();
  }

  private isAbout(uri: vscode.Uri): boolean {
    return uri.toString() === this.files[0]?.toString() || this.collection.has(uri);
  }

  private clear(): void {
    this.collection.clear();
    this.files = [];
  }
}
