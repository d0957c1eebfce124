import { Disposable } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { RefreshRepeater } from './lost-refresh.js';
import { resolveInlayHint, StaleEditUndoer } from './stale-edits.js';

/** Keeps the hints on the screen in step with the server, where VS Code does not. */
export function registerHints(client: LanguageClient): Disposable {
  const repeater = new RefreshRepeater();
  const undoer = new StaleEditUndoer();
  client.middleware.resolveInlayHint = resolveInlayHint;
  client.middleware.provideInlayHints = async (document, range, token, next) => {
    const { version } = document;
    const hints = await repeater.during(() => next(document, range, token));
    if (hints) undoer.record(document, { version, hints });
    return hints;
  };
  return Disposable.from(repeater.watch(client), undoer.watch());
}
