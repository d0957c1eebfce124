import type { TextDocuments } from 'langium/lsp';
import {
  InlayHintRefreshRequest,
  type CodeLens,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { ParsedNet } from '../../language/parse.js';
import { CODE_ACTION_KINDS, CodeActions } from './code-actions.js';
import { diagnosticsOf } from './diagnostics.js';
import { registerFormatRequests } from './format-requests.js';
import { hintsIn } from './hints.js';
import {
  FIX_ALL_COMMAND,
  OPEN_VIEW_COMMAND,
  STATUS,
  STOP_COMMAND,
  SYNTHESIZE_COMMAND,
  type FixAllResult,
  type InitializationOptions,
} from './protocol.js';
import { rangeOf } from './ranges.js';
import { SettingsSource } from './settings.js';
import type { Session } from './synthesis/session.js';
import { Sessions } from './synthesis/sessions.js';
import { statusOf } from './synthesis/status.js';
import { registerViewRequests } from './view-requests.js';

/** The synthesis side of the language server: diagnostics, hints, fixes, status and commands. */
export class SynthesisServer {
  readonly sessions: Sessions;
  private readonly settings: SettingsSource;
  private readonly actions: CodeActions;
  private readonly hasView: boolean;
  private readonly refreshesHints: boolean;

  constructor(
    private readonly connection: Connection,
    { capabilities, initializationOptions }: InitializeParams,
    documents: TextDocuments<TextDocument>,
    parse: (document: TextDocument) => ParsedNet,
  ) {
    const { settings, view }: InitializationOptions = initializationOptions ?? {};
    this.hasView = view === true;
    this.refreshesHints = capabilities.workspace?.inlayHint?.refreshSupport ?? false;
    this.settings = new SettingsSource(connection, capabilities, settings);
    this.sessions = new Sessions(this.settings, parse);
    this.actions = new CodeActions(capabilities, this.hasView);
    documents.onDidOpen(({ document }) => this.open(document));
    documents.onDidChangeContent(({ document }) => this.sessions.get(document.uri)?.edited());
    documents.onDidSave(({ document }) => this.sessions.get(document.uri)?.saved());
    documents.onDidClose(({ document }) => this.close(document));
    this.registerRequests();
  }

  get capabilities(): ServerCapabilities {
    return {
      inlayHintProvider: true,
      codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS },
      codeLensProvider: this.hasView ? {} : undefined,
      executeCommandProvider: { commands: [SYNTHESIZE_COMMAND, STOP_COMMAND, FIX_ALL_COMMAND] },
    };
  }

  initialized(): void {
    this.settings.watch(() => this.sessions.reconfigure());
  }

  private open(document: TextDocument): void {
    const { connection } = this;
    const session = this.sessions.open(document);
    const sendStatus = (): void => void connection.sendNotification(STATUS, statusOf(session));
    session.on('change', () => {
      const { uri, version } = document;
      void connection.sendDiagnostics({ uri, version, diagnostics: diagnosticsOf(session) });
      sendStatus();
    });
    session.on('progress', sendStatus);
    session.on('failure', ({ error }) => connection.console.error(`${document.uri}: ${error.stack ?? error.message}`));
    session.on('hints', () => {
      // An editor that fails to refresh still asks again after the next edit.
      if (this.refreshesHints) connection.sendRequest(InlayHintRefreshRequest.type).catch(() => undefined);
    });
  }

  private close({ uri }: TextDocument): void {
    this.sessions.close(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private registerRequests(): void {
    const { connection, sessions } = this;
    connection.languages.inlayHint.on(({ textDocument, range }) => {
      const session = sessions.get(textDocument.uri);
      return session ? hintsIn(session, range) : [];
    });
    connection.onCodeAction(async (params) => {
      const session = await sessions.whenConfigured(params.textDocument.uri);
      return session ? this.actions.offer(session, params) : [];
    });
    connection.onCodeLens(({ textDocument }) => {
      const session = sessions.get(textDocument.uri);
      return session && this.hasView ? [viewLens(session)] : [];
    });
    connection.onExecuteCommand(async ({ command, arguments: args }) => {
      const session = await sessions.whenConfigured(String(args?.[0]));
      if (session && command === FIX_ALL_COMMAND) return this.fixAll(session);
      if (command === SYNTHESIZE_COMMAND) session?.synthesize();
      if (command === STOP_COMMAND) session?.stop();
      return null;
    });
    registerFormatRequests(connection, this.settings);
    registerViewRequests(connection, sessions);
  }

  private async fixAll(session: Session): Promise<FixAllResult> {
    session.synthesize();
    await session.settled();
    const status = statusOf(session);
    // Whoever stops the run, or closes the file, no longer wants the edit.
    const wanted = status.state === 'ok' && this.sessions.get(status.uri) === session;
    const edit = wanted ? this.actions.fixAll(session) : undefined;
    const outcome = edit && (await this.connection.workspace.applyEdit({ label: 'Fix all guards', edit }));
    return { edited: outcome?.applied ?? false, status };
  }
}

/** Always on the first line, valid net or not, so that the text does not jump while it is typed. */
function viewLens({ document }: Session): CodeLens {
  return {
    range: rangeOf(document, { start: 0, end: 0 }),
    command: { title: 'Open graph and net', command: OPEN_VIEW_COMMAND, arguments: [document.uri] },
  };
}
