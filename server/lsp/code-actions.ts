import { setTimeout as pause } from 'node:timers/promises';
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextEdit } from '../../language/edits.js';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fixAllEdits, fixesFor } from '../diagnostics/fixes.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import type { ClientSupport } from './client-support.js';
import { toLspDiagnostic } from './diagnostics.js';
import { REPLAY_TRACE_COMMAND, SYNTHESIZE_COMMAND } from './protocol.js';
import { spanOf, toLspEdits, touches } from './ranges.js';
import type { Session } from './synthesis/session.js';
import { statusOf } from './synthesis/status.js';
import { workspaceEdit } from './workspace-edit.js';

const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.pnguard`;
const FIX_ALL_TITLE = 'Fix all guards in the file';
/** Editors ask for `source.fixAll` just before they save, and hold the save meanwhile. */
const FIX_ALL_PATIENCE_MS = 1500;
/** One line of a family can have hundreds. */
const MOST_DIAGNOSTICS_WITH_ACTIONS = 6;

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.Source, FIX_ALL_KIND];

/** Carries a fix to an editor that takes only commands for code actions. */
export const APPLY_FIX_COMMAND = 'pnguard.applyFix';
export type ApplyFixArguments = [uri: string, revision: number, edit: WorkspaceEdit];

/** Offers what fits the current text. The diagnostics that the editor sends along may be older, and are ignored. */
export class CodeActions {
  constructor(private readonly support: ClientSupport) {}

  async offer(session: Session, params: CodeActionParams): Promise<CodeAction[] | Command[]> {
    const actions = await this.actions(session, params);
    return this.support.codeActionLiterals ? actions : actions.flatMap((action) => this.asCommand(session, action));
  }

  /** Absent when no guard is known to be missing or wrong. */
  fixAll(session: Session): WorkspaceEdit | undefined {
    const edits = fixAllEdits(session.snapshot);
    return edits.length > 0 ? this.workspaceEdit(session, edits) : undefined;
  }

  private asCommand({ document, snapshot }: Session, { title, edit, command }: CodeAction): Command[] {
    if (!edit) return command ? [command] : [];
    const args: ApplyFixArguments = [document.uri, snapshot.revision, edit];
    return this.support.applyEdit ? [{ title, command: APPLY_FIX_COMMAND, arguments: args }] : [];
  }

  private async actions(session: Session, { range, context: { only } }: CodeActionParams): Promise<CodeAction[]> {
    const wanted = (kind: string): boolean => only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
    if (only?.some((kind) => kind.startsWith(CodeActionKind.SourceFixAll))) {
      session.saved();
      await Promise.race([session.settled(), pause(FIX_ALL_PATIENCE_MS, undefined, { ref: false })]);
    }
    const actions = wanted(CodeActionKind.QuickFix) ? this.quickFixes(session, range) : [];
    const edit = only && wanted(FIX_ALL_KIND) ? this.fixAll(session) : undefined;
    if (edit) actions.push({ title: FIX_ALL_TITLE, kind: FIX_ALL_KIND, edit });
    if (wanted(CodeActionKind.Source) && ['stale', 'stopped', 'failed'].includes(statusOf(session).state)) {
      const command = { title: 'Synthesise guards', command: SYNTHESIZE_COMMAND, arguments: [session.document.uri] };
      actions.push({ title: command.title, kind: CodeActionKind.Source, command });
    }
    return actions;
  }

  private quickFixes(session: Session, range: CodeActionParams['range']): CodeAction[] {
    const { document, snapshot } = session;
    const selected = spanOf(document, range);
    const transitions = snapshot.parsed.source?.transitions ?? [];
    const all = diagnose(snapshot);
    const here = all.filter(({ span, finding }) => {
      // The hint stands at the end of the statement, and the diagnostic at its start: either will do.
      const statement = finding && 'transition' in finding && transitions[finding.transition].statement;
      return touches(span, selected) || (statement && touches(statement, selected));
    });
    const offered = here.slice(0, MOST_DIAGNOSTICS_WITH_ACTIONS);
    const actions = offered.flatMap((diagnostic) => this.fixesOf(session, diagnostic));
    if (inexactIn(here).length > 0 && inexactIn(all).length > 1) {
      const diagnostics = actions[0]?.diagnostics;
      actions.push({ title: FIX_ALL_TITLE, kind: CodeActionKind.QuickFix, diagnostics, edit: this.fixAll(session) });
    }
    if (this.support.view) actions.push(...offered.flatMap((diagnostic) => replayAction(session, diagnostic, offered)));
    // A guard that is both unsafe and restrictive has the same fix twice.
    return [...new Map(actions.map((action) => [JSON.stringify([action.title, action.edit]), action])).values()];
  }

  private fixesOf(session: Session, diagnostic: Diagnostic): CodeAction[] {
    return fixesFor(diagnostic, session.snapshot).map(({ title, edits, preferred }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toLspDiagnostic(session.document, diagnostic)],
      isPreferred: preferred,
      edit: this.workspaceEdit(session, edits),
    }));
  }

  private workspaceEdit({ document }: Session, textEdits: readonly TextEdit[]): WorkspaceEdit {
    const { uri, version } = document;
    return workspaceEdit([{ uri, version, edits: toLspEdits(document, textEdits) }], this.support);
  }
}

function inexactIn(diagnostics: readonly Diagnostic[]): number[] {
  return inexactTransitions(diagnostics.flatMap(({ finding }) => finding ?? []));
}

function replayAction({ document }: Session, diagnostic: Diagnostic, offered: readonly Diagnostic[]): CodeAction[] {
  const trace = diagnostic.witness?.trace;
  if (!trace?.length) return [];
  const rivals = offered.filter(({ witness }) => witness?.trace.length);
  const title =
    rivals.length > 1 ? `Replay the trace of ${diagnostic.code} in the view` : 'Replay the trace in the view';
  return [
    {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toLspDiagnostic(document, diagnostic)],
      command: { title, command: REPLAY_TRACE_COMMAND, arguments: [document.uri, trace] },
    },
  ];
}
