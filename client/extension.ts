import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { REPLAY_TRACE_COMMAND, type InitializationOptions } from '../server/lsp/protocol.js';
import { trackCurrentNet } from './current-net.js';
import { registerFormatCommands } from './formats/register.js';
import { registerHints } from './hints/register.js';
import { registerNewFromExample } from './new-from-example.js';
import { registerStatusBar } from './status-bar.js';
import { trackStatuses } from './statuses.js';
import { executeCommand } from './synthesis-commands.js';
import { reportTabs } from './tabs.js';
import { registerNetView } from './view/register.js';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
  client = new LanguageClient('pnguard', 'pnguard', server, {
    // Not the old side of a diff, whose problems would only be noise.
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'pn' })),
    initializationOptions: { view: true } satisfies InitializationOptions,
    markdown: { isTrusted: { enabledCommands: [REPLAY_TRACE_COMMAND] } },
    middleware: { executeCommand },
  });
  context.subscriptions.push(
    trackCurrentNet(),
    trackStatuses(client),
    registerHints(client),
    reportTabs(client),
    registerStatusBar(),
    registerNewFromExample(context),
  );
  registerFormatCommands(context, client);
  registerNetView(context, client);
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
