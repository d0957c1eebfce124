import { posix } from 'node:path';
import * as vscode from 'vscode';
import { withoutLinks, type FormatProblem, type FormatResult } from '../../server/lsp/protocol.js';

const GO_TO_LINE = 'Go to Line';
const SHOW_WARNINGS = 'Show Warnings';

export async function explainRefusal(source: vscode.Uri, { summary, problems }: FormatResult): Promise<void> {
  const error = problems.find(({ severity }) => severity === 'error') ?? problems[0];
  const { uri, range } = locationOf(source, error);
  const where = `${posix.basename(uri.path)}, line ${error.line}`;
  const message = `${summary ?? 'Nothing was written.'} ${where}: ${headline(error)}`;
  if (await vscode.window.showErrorMessage(withoutLinks(message), GO_TO_LINE)) {
    await vscode.commands.executeCommand('vscode.open', uri, { selection: range });
  }
}

/** The Problems panel has the warnings in full. */
export async function announce(summary = '', warnings: readonly FormatProblem[]): Promise<void> {
  if (warnings.length === 0) return void (summary && vscode.window.showInformationMessage(withoutLinks(summary)));
  const count = warnings.length > 1 ? `There are ${warnings.length} warnings. The first:` : '';
  const message = [summary, count, headline(warnings[0])].filter(Boolean).join(' ');
  if (await vscode.window.showWarningMessage(withoutLinks(message), SHOW_WARNINGS)) {
    await vscode.commands.executeCommand('workbench.actions.view.problems');
  }
}

export function locationOf(source: vscode.Uri, problem: FormatProblem): vscode.Location {
  const { uri, line, column, endLine = line, endColumn = column } = problem;
  const range = new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
  return new vscode.Location(uri ? vscode.Uri.parse(uri) : source, range);
}

function headline({ message }: FormatProblem): string {
  return message.split('\n')[0];
}
