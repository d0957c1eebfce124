import { window } from 'vscode';
import type { ExecuteCommandSignature } from 'vscode-languageclient/node';
import { FIX_ALL_COMMAND, STOP_COMMAND, type FixAllResult } from '../server/lsp/protocol.js';
import { currentNet } from './current-net.js';
import { allStatuses, statusOf } from './statuses.js';

/** Stands between VS Code and the server's commands, which need a document even when the palette names none. */
export async function executeCommand(
  command: string,
  args: unknown[],
  next: ExecuteCommandSignature,
): Promise<FixAllResult | undefined> {
  const named = args[0]?.toString();
  const uri = named ?? currentNet()?.uri.toString();
  if (command === STOP_COMMAND && !named && (!uri || statusOf(uri)?.state !== 'running')) {
    const running = allStatuses().filter(({ state }) => state === 'running');
    await Promise.all(running.map((status) => next(command, [status.uri])));
  } else if (!uri) {
    void window.showInformationMessage('Open a .pn file first.');
  } else {
    const result = await next(command, [uri, ...args.slice(1)]);
    if (command === FIX_ALL_COMMAND && result) explainNoEdit(result as FixAllResult);
    return result ?? undefined;
  }
  return undefined;
}

function explainNoEdit({ edited, edit, status }: FixAllResult): void {
  if (edited) return;
  let reason = status.state === 'ok' ? 'every guard is exact' : status.summary;
  if (edit) reason = 'the file changed meanwhile, or cannot be edited';
  void window.showInformationMessage(`No guard was changed: ${reason}.`);
}
