import {
  DidChangeWatchedFilesNotification,
  InlayHintRefreshRequest,
  SemanticTokensRefreshRequest,
  type CodeLens,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { clientSupport, type ClientSupport } from './client-support.js';
import { CODE_ACTION_KINDS, CodeActions } from './code-actions.js';
import { Commands } from './commands.js';
import { DiagnosticsPublisher } from './diagnostics-publisher.js';
import { diagnosticsOf } from './diagnostics.js';
import type { Findings } from './features/hover.js';
import { registerFormatRequests } from './format-requests.js';
import { hintsIn, resolveHint } from './hints.js';
import { OPEN_VIEW_COMMAND, SHOWN, STATUS, type InitializationOptions, type ShownParams } from './protocol.js';
import { rangeOf } from './ranges.js';
import { reasonsInForce } from './reasons.js';
import { SettingsSource } from './settings.js';
import type { Session } from './synthesis/session.js';
import { Sessions } from './synthesis/sessions.js';
import { statusOf } from './synthesis/status.js';
import { registerViewRequests } from './view-requests.js';
import type { Workspace } from './workspace/services.js';

/** The synthesis side of the language server: diagnostics, hints, fixes, status and commands. */
export class SynthesisServer {
  readonly sessions: Sessions;
  private readonly support: ClientSupport;
  private readonly settings: SettingsSource;
  private readonly actions: CodeActions;
  private readonly commands: Commands;
  private readonly publisher: DiagnosticsPublisher;

  constructor(
    private readonly connection: Connection,
    params: InitializeParams,
    private readonly workspace: Workspace,
  ) {
    const { texts, documents } = workspace;
    const { settings }: InitializationOptions = params.initializationOptions ?? {};
    this.support = clientSupport(params);
    this.settings = new SettingsSource(connection, params.capabilities, settings);
    this.publisher = new DiagnosticsPublisher(connection, (uri) => texts.get(uri));
    this.sessions = new Sessions(this.settings, (text) => documents.programOf(documents.ofText(text)));
    this.actions = new CodeActions(this.support);
    this.commands = new Commands(connection, this.support, this.sessions, this.actions);
    this.followFiles();
    this.registerRequests();
  }

  get capabilities(): ServerCapabilities {
    const { codeActionLiterals, view } = this.support;
    return {
      inlayHintProvider: { resolveProvider: true },
      codeActionProvider: codeActionLiterals ? { codeActionKinds: CODE_ACTION_KINDS } : true,
      codeLensProvider: view ? {} : undefined,
      executeCommandProvider: { commands: this.commands.names },
    };
  }

  initialized(): void {
    const { connection } = this;
    this.settings.watch(() => this.sessions.reconfigure());
    if (!this.support.fileWatching) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*.pn' }] })
      .catch(() => connection.console.warn('The editor declined to report changes of files.'));
  }

  findingsOf(uri: string): Findings | undefined {
    const session = this.sessions.get(uri);
    if (!session) return undefined;
    return { synthesis: session.snapshot.answer, reasonsFor: (guard) => reasonsInForce(session, guard, this.support) };
  }

  private followFiles(): void {
    const { connection, sessions } = this;
    const { texts } = this.workspace;
    const withImporters = (uri: string): Session[] => [sessions.get(uri) ?? [], sessions.importing(uri)].flat();
    texts.onDidOpen(({ document }) => this.open(document));
    texts.onDidChangeContent(({ document }) => withImporters(document.uri).forEach((session) => session.edited()));
    texts.onDidSave(({ document }) => withImporters(document.uri).forEach((session) => session.saved()));
    texts.onDidClose(({ document: { uri } }) => {
      sessions.close(uri);
      this.publisher.close(uri);
      // Its unsaved text is gone.
      for (const session of sessions.importing(uri)) session.importChanged();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const closed = changes.filter(({ uri }) => !texts.get(uri));
      for (const session of new Set(closed.flatMap(({ uri }) => sessions.importing(uri)))) session.importChanged();
    });
  }

  private open(document: TextDocument): void {
    const { connection } = this;
    const session = this.sessions.open(document);
    const sendStatus = (): void => void connection.sendNotification(STATUS, statusOf(session));
    session.on('change', () => {
      this.publisher.report(document.uri, diagnosticsOf(session));
      sendStatus();
    });
    session.on('progress', sendStatus);
    session.on('failure', ({ error }) => connection.console.error(`${document.uri}: ${error.stack ?? error.message}`));
    session.on('hints', () => this.refreshHints());
    session.on('imports', () => {
      this.refreshHints();
      if (this.support.colourRefresh) connection.sendRequest(SemanticTokensRefreshRequest.type).catch(() => undefined);
    });
  }

  /** An editor that fails to refresh still asks again after the next edit. */
  private refreshHints(): void {
    if (this.support.hintRefresh) this.connection.sendRequest(InlayHintRefreshRequest.type).catch(() => undefined);
  }

  private registerRequests(): void {
    const { connection, sessions, support } = this;
    connection.languages.inlayHint.on(({ textDocument, range }) => {
      const session = sessions.get(textDocument.uri);
      return session ? hintsIn(session, range, support) : [];
    });
    // An editor goes on showing a hint for a moment after an edit, and resolves it before it applies it.
    connection.languages.inlayHint.resolve((hint) => resolveHint(hint, sessions, support));
    connection.onCodeAction(async (params) => {
      const { uri } = params.textDocument;
      const session = await sessions.whenConfigured(uri);
      return session ? this.actions.offer(session, sessions.importing(uri), params) : [];
    });
    connection.onCodeLens(({ textDocument }) => {
      const session = sessions.get(textDocument.uri);
      return session && support.view ? [viewLens(session)] : [];
    });
    connection.onExecuteCommand((params) => this.commands.execute(params));
    connection.onNotification(SHOWN, ({ uri, shown }: ShownParams) => this.publisher.setShown(uri, shown));
    registerFormatRequests(connection, this.settings, this.workspace);
    registerViewRequests(connection, sessions);
  }
}

/** Always on the first line, valid net or not, so that the text does not jump while it is typed. */
function viewLens({ document }: Session): CodeLens {
  return {
    range: rangeOf(document, { start: 0, end: 0 }),
    command: { title: 'Open graph and net', command: OPEN_VIEW_COMMAND, arguments: [document.uri] },
  };
}
