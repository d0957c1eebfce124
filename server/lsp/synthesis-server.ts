import type { TextDocuments } from 'langium/lsp';
import {
  InlayHintRefreshRequest,
  LSPErrorCodes,
  ResponseError,
  type CodeLens,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { ParsedNet } from '../../language/parse.js';
import { clientSupport, type ClientSupport } from './client-support.js';
import { APPLY_FIX_COMMAND, CODE_ACTION_KINDS, CodeActions, type ApplyFixArguments } from './code-actions.js';
import { DiagnosticsPublisher } from './diagnostics-publisher.js';
import { diagnosticsOf } from './diagnostics.js';
import { registerFormatRequests } from './format-requests.js';
import { hintsIn, resolveHint } from './hints.js';
import {
  FIX_ALL_COMMAND,
  OPEN_VIEW_COMMAND,
  SHOWN,
  STATUS,
  STOP_COMMAND,
  SYNTHESIZE_COMMAND,
  type FixAllResult,
  type InitializationOptions,
  type ShownParams,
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
  private readonly publisher: DiagnosticsPublisher;
  private readonly support: ClientSupport;

  constructor(
    private readonly connection: Connection,
    params: InitializeParams,
    documents: TextDocuments<TextDocument>,
    parse: (document: TextDocument) => ParsedNet,
  ) {
    const { settings }: InitializationOptions = params.initializationOptions ?? {};
    this.support = clientSupport(params);
    this.settings = new SettingsSource(connection, params.capabilities, settings);
    this.publisher = new DiagnosticsPublisher(connection, (uri) => documents.get(uri));
    this.sessions = new Sessions(this.settings, parse);
    this.actions = new CodeActions(this.support);
    documents.onDidOpen(({ document }) => this.open(document));
    documents.onDidChangeContent(({ document }) => this.sessions.get(document.uri)?.edited());
    documents.onDidSave(({ document }) => this.sessions.get(document.uri)?.saved());
    documents.onDidClose(({ document }) => this.close(document));
    this.registerRequests();
  }

  get capabilities(): ServerCapabilities {
    const { codeActionLiterals, view } = this.support;
    const commands = [SYNTHESIZE_COMMAND, STOP_COMMAND, FIX_ALL_COMMAND];
    return {
      inlayHintProvider: { resolveProvider: true },
      codeActionProvider: codeActionLiterals ? { codeActionKinds: CODE_ACTION_KINDS } : true,
      codeLensProvider: view ? {} : undefined,
      executeCommandProvider: { commands: codeActionLiterals ? commands : [...commands, APPLY_FIX_COMMAND] },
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
      this.publisher.report(document.uri, diagnosticsOf(session));
      sendStatus();
    });
    session.on('progress', sendStatus);
    session.on('failure', ({ error }) => connection.console.error(`${document.uri}: ${error.stack ?? error.message}`));
    session.on('hints', () => {
      // An editor that fails to refresh still asks again after the next edit.
      if (this.support.hintRefresh) connection.sendRequest(InlayHintRefreshRequest.type).catch(() => undefined);
    });
  }

  private close({ uri }: TextDocument): void {
    this.sessions.close(uri);
    this.publisher.close(uri);
  }

  private registerRequests(): void {
    const { connection, sessions, support } = this;
    connection.languages.inlayHint.on(({ textDocument, range }) => {
      const session = sessions.get(textDocument.uri);
      return session ? hintsIn(session, range, support) : [];
    });
    connection.languages.inlayHint.resolve((hint) => resolveHint(hint, sessions));
    connection.onCodeAction(async (params) => {
      const session = await sessions.whenConfigured(params.textDocument.uri);
      return session ? this.actions.offer(session, params) : [];
    });
    connection.onCodeLens(({ textDocument }) => {
      const session = sessions.get(textDocument.uri);
      return session && support.view ? [viewLens(session)] : [];
    });
    connection.onExecuteCommand(async ({ command, arguments: args }) => {
      const session = await sessions.whenConfigured(String(args?.[0]));
      if (session && command === FIX_ALL_COMMAND) return this.fixAll(session);
      if (session && command === APPLY_FIX_COMMAND) return this.applyFix(session, args as ApplyFixArguments);
      if (command === SYNTHESIZE_COMMAND) session?.synthesize();
      if (command === STOP_COMMAND) session?.stop();
      return null;
    });
    connection.onNotification(SHOWN, ({ uri, shown }: ShownParams) => this.publisher.setShown(uri, shown));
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
    const edited = edit !== undefined && (await this.apply('Fix all guards', edit));
    return { edited, status, edit: edited ? undefined : edit };
  }

  private async applyFix(session: Session, [, revision, edit]: ApplyFixArguments): Promise<null> {
    if (revision !== session.snapshot.revision) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The net has changed since this fix was offered.');
    }
    await this.apply('Quick fix', edit);
    return null;
  }

  private async apply(label: string, edit: WorkspaceEdit): Promise<boolean> {
    return this.support.applyEdit && (await this.connection.workspace.applyEdit({ label, edit })).applied;
  }
}

/** Always on the first line, valid net or not, so that the text does not jump while it is typed. */
function viewLens({ document }: Session): CodeLens {
  return {
    range: rangeOf(document, { start: 0, end: 0 }),
    command: { title: 'Open graph and net', command: OPEN_VIEW_COMMAND, arguments: [document.uri] },
  };
}
