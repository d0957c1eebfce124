import { posix } from 'node:path';
import * as vscode from 'vscode';
import { FIX_ALL_COMMAND, type FixAllResult } from '../../server/lsp/protocol.js';
import { statusOf } from '../statuses.js';
import { columnOf } from '../tabs.js';

const ACCEPT = 'Insert Guards and Generate';

/** Offers to write the exact guards into a net that does not pass with its own. */
export async function insertGuards(uri: vscode.Uri): Promise<'inserted' | 'declined' | 'impossible'> {
  const status = statusOf(uri);
  if (status?.atLimit && !status.inexact) return 'impossible';
  const question = `${posix.basename(uri.path)} does not keep its requirements with the guards that it has.`;
  const detail = 'pnguard can insert the missing guards, correct the wrong ones, and then generate the code.';
  if (!(await vscode.window.showWarningMessage(question, { modal: true, detail }, ACCEPT))) return 'declined';
  await vscode.window.showTextDocument(uri, { viewColumn: columnOf(uri) });
  const result = await vscode.commands.executeCommand<FixAllResult | undefined>(FIX_ALL_COMMAND, uri);
  return result?.edited ? 'inserted' : 'impossible';
}
