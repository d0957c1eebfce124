import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageRequest,
  type Connection,
  type ExecuteCommandParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { counted } from '../diagnostics/wording.js';
import type { ClientSupport } from './client-support.js';
import {
  APPLY_FIX_COMMAND,
  TELL_LOOSENED_COMMAND,
  type ApplyFixArguments,
  type CodeActions,
  type TellLoosenedArguments,
} from './code-actions.js';
import { findMonitors } from './format-requests.js';
import {
  FIX_ALL_COMMAND,
  INSERT_MONITORS_COMMAND,
  STOP_COMMAND,
  SYNTHESIZE_COMMAND,
  withoutLinks,
  type FixAllResult,
} from './protocol.js';
import { toLspEdits } from './ranges.js';
import type { Session } from './synthesis/session.js';
import type { Sessions } from './synthesis/sessions.js';
import { statusOf } from './synthesis/status.js';
import { workspaceEdit } from './workspace-edit.js';

const MOST_LOOSENED_SHOWN = 3;

/** The server's side of `workspace/executeCommand`. Every command takes a document's URI first. */
export class Commands {
  constructor(
    private readonly connection: Connection,
    private readonly support: ClientSupport,
    private readonly sessions: Sessions,
    private readonly actions: CodeActions,
  ) {}

  get names(): string[] {
    const names = [SYNTHESIZE_COMMAND, STOP_COMMAND, FIX_ALL_COMMAND, INSERT_MONITORS_COMMAND, TELL_LOOSENED_COMMAND];
    return this.support.codeActionLiterals ? names : [...names, APPLY_FIX_COMMAND];
  }

  async execute({
    command,
    arguments: args,
  }: Pick<ExecuteCommandParams, 'command' | 'arguments'>): Promise<FixAllResult | null> {
    const session = await this.sessions.whenConfigured(String(args?.[0]));
    if (!session) return null;
    if (command === FIX_ALL_COMMAND) return this.fixAll(session);
    if (command === SYNTHESIZE_COMMAND) session.synthesize();
    if (command === STOP_COMMAND) session.stop();
    if (command === INSERT_MONITORS_COMMAND) await this.insertMonitors(session);
    if (command === APPLY_FIX_COMMAND) await this.applyFix(session, args as ApplyFixArguments);
    if (command === TELL_LOOSENED_COMMAND) this.tellLoosened((args as TellLoosenedArguments)[1]);
    return null;
  }

  private async fixAll(session: Session): Promise<FixAllResult> {
    // Another run would most likely meet the same limit, and the guards found before it are exact.
    if (session.snapshot.interruption?.kind !== 'limit') session.synthesize();
    await session.settled();
    const status = statusOf(session);
    // Whoever stops the run, or closes the file, no longer wants the edit.
    const wanted = session.snapshot.interruption?.kind !== 'stopped' && this.sessions.get(status.uri) === session;
    const fix = wanted ? this.actions.fixAll(session) : undefined;
    if (!fix) return { edited: false, status };
    if (!(await this.apply('Fix all guards', fix.edit))) return { edited: false, status, ...fix };
    this.tellLoosened(fix.loosened);
    return { edited: true, status, loosened: fix.loosened };
  }

  private async insertMonitors(session: Session): Promise<void> {
    const { document, settings } = session;
    const { program, revision } = session.snapshot;
    const progress = await this.connection.window.createWorkDoneProgress();
    progress.begin('Finding monitor places', undefined, undefined, true);
    const result = await findMonitors(program, settings.options, progress.token)
      .catch((error: Error) => ({ refusal: error.message }))
      .finally(() => progress.done());
    if (progress.token.isCancellationRequested) return;
    if ('refusal' in result) return this.tell(MessageType.Error, `No monitor was inserted. ${result.refusal}`);
    if (result.edits.length === 0) return this.tell(MessageType.Info, 'This net needs no monitor.');

    const { uri, version } = document;
    const edit = workspaceEdit([{ uri, version, edits: toLspEdits(document, result.edits) }], this.support);
    const isCurrent = this.sessions.get(uri)?.snapshot.revision === revision;
    if (!isCurrent || !(await this.apply('Insert monitor places', edit))) {
      return this.tell(MessageType.Warning, 'No monitor was inserted: the net changed meanwhile, or cannot be edited.');
    }
    this.tell(
      MessageType.Info,
      `Inserted ${counted(result.count, 'monitor place')} at the end. The net needs no guard.`,
    );
    this.tellLoosened(result.warnings);
  }

  private async applyFix(session: Session, [, revision, edit, then]: ApplyFixArguments): Promise<void> {
    if (revision !== session.snapshot.revision) {
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The net has changed since this fix was offered.');
    }
    if ((await this.apply('Quick fix', edit)) && then) await this.execute(then);
  }

  private async apply(label: string, edit: WorkspaceEdit): Promise<boolean> {
    return this.support.applyEdit && (await this.connection.workspace.applyEdit({ label, edit })).applied;
  }

  private tellLoosened(loosened: readonly string[]): void {
    if (loosened.length === 0) return;
    for (const sentence of loosened) this.connection.console.warn(sentence);
    const hidden = loosened.length - MOST_LOOSENED_SHOWN;
    const more = hidden > 0 ? [`The output channel pnguard names ${counted(hidden, 'more guard')}.`] : [];
    this.tell(MessageType.Warning, [...loosened.slice(0, MOST_LOOSENED_SHOWN), ...more].join(' '));
  }

  private tell(type: MessageType, message: string): void {
    // Without a button, VS Code cuts the message to one line.
    const actions = type === MessageType.Info ? [] : [{ title: 'OK' }];
    const params = { type, message: withoutLinks(message), actions };
    this.connection.sendRequest(ShowMessageRequest.type, params).catch(() => undefined);
  }
}
