import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { FormatProblem, FormatResult } from '../../server/lsp/protocol.js';

const GO_TO_LINE = 'Go to Line';
const MOST_WARNINGS_SHOWN = 3;

export async function explainRefusal(source: vscode.Uri, { summary, problems }: FormatResult): Promise<void> {
  const error = problems.find(({ severity }) => severity === 'error') ?? problems[0];
  const where = `${posix.basename(source.path)}, line ${error.line}`;
  const message = `${summary ?? 'Nothing was written.'} ${where}: ${error.message.split('\n')[0]}`;
  if (await vscode.window.showErrorMessage(asPlainText(message), GO_TO_LINE)) await reveal(source, error);
}

export async function announce(source: vscode.Uri, { summary = '', problems }: FormatResult): Promise<void> {
  const warnings = problems.filter(({ severity }) => severity === 'warning');
  if (warnings.length === 0) return void (summary && vscode.window.showInformationMessage(asPlainText(summary)));
  const shown = warnings.slice(0, MOST_WARNINGS_SHOWN).map(({ message }) => message.split('\n')[0]);
  const more = warnings.length > shown.length ? [`There are ${warnings.length} warnings in all.`] : [];
  const message = asPlainText([summary, ...shown, ...more].join(' ').trim());
  // Without a button, a notification is cut to one line.
  const answer = await vscode.window.showWarningMessage(message, warnings[0].line > 1 ? GO_TO_LINE : 'OK');
  if (answer === GO_TO_LINE) await reveal(source, warnings[0]);
}

/** Notifications turn `[text](command:…)` into a link, and messages quote the user's file. */
function asPlainText(message: string): string {
  return message.replaceAll('](', '] (');
}

async function reveal(source: vscode.Uri, { line, column }: FormatProblem): Promise<void> {
  const position = new vscode.Position(line - 1, column - 1);
  await vscode.window.showTextDocument(source, { selection: new vscode.Range(position, position) });
}
