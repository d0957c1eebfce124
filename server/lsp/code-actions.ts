import { setTimeout as pause } from 'node:timers/promises';
import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextEdit } from '../../language/editing/edits.js';
import type { Span } from '../../language/problem.js';
import { diagnose } from '../diagnostics/diagnose.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fixAllEdits, fixesFor } from '../diagnostics/fixes.js';
import { loosenedGuards, loosenedSentences } from '../diagnostics/loosened-guards.js';
import { inexactTransitions } from '../diagnostics/rules/guards.js';
import { statementOf } from './anchors.js';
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
/** A selection can hold hundreds. */
const MOST_DIAGNOSTICS_WITH_ACTIONS = 6;

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.Source, FIX_ALL_KIND];

/** Carries a fix to an editor that takes only commands for code actions. */
export const APPLY_FIX_COMMAND = 'pnguard.applyFix';
export type ApplyFixArguments = [uri: string, revision: number, edit: WorkspaceEdit, then: Command | null];

/** Follows the edit of Fix All, and tells which written guards it has loosened. */
export const TELL_LOOSENED_COMMAND = 'pnguard.tellLoosened';
export type TellLoosenedArguments = [uri: string, loosened: readonly string[]];

export interface FixAll {
  readonly edit: WorkspaceEdit;
  /** A sentence for each written guard that the edit loosens or removes. */
  readonly loosened: readonly string[];
}

/** Offers what fits the current text. The diagnostics that the editor sends along may be older, and are ignored. */
export class CodeActions {
  constructor(private readonly support: ClientSupport) {}

  /** `importers` are the open nets that import the document. Their fixes change their own files. */
  async offer(
    session: Session,
    importers: readonly Session[],
    { range, context: { only } }: CodeActionParams,
  ): Promise<(CodeAction | Command)[]> {
    const wanted = (kind: string): boolean => only?.some((prefix) => `${kind}.`.startsWith(`${prefix}.`)) ?? true;
    if (only?.some((kind) => kind.startsWith(CodeActionKind.SourceFixAll))) {
      session.saved();
      await Promise.race([session.settled(), pause(FIX_ALL_PATIENCE_MS, undefined, { ref: false })]);
    }
    const actions = wanted(CodeActionKind.QuickFix) ? this.quickFixes(session, spanOf(session.document, range)) : [];
    if (only && wanted(FIX_ALL_KIND)) actions.push(...this.fixAllAction(session, FIX_ALL_KIND));
    const status = statusOf(session);
    if (wanted(CodeActionKind.Source) && ['stale', 'stopped', 'failed'].includes(status.state) && !status.idle) {
      const command = { title: 'Synthesise guards', command: SYNTHESIZE_COMMAND, arguments: [session.document.uri] };
      actions.push({ title: command.title, kind: CodeActionKind.Source, command });
    }
    const ofImporters = wanted(CodeActionKind.QuickFix) ? importers : [];
    return [
      ...this.inForm(session, actions),
      ...ofImporters.flatMap((importer) => this.fixesIn(importer, session, range)),
    ];
  }

  /** Absent when no guard is known to be missing or wrong. */
  fixAll(session: Session): FixAll | undefined {
    const { snapshot } = session;
    const edits = fixAllEdits(snapshot);
    if (edits.length === 0) return undefined;
    return {
      edit: this.workspaceEdit(session, edits),
      loosened: loosenedSentences(loosenedGuards(snapshot)),
    };
  }

  private fixesIn(importer: Session, library: Session, range: Range): (CodeAction | Command)[] {
    const selected = { ...spanOf(library.document, range), file: library.snapshot.program.root.file };
    const actions = this.quickFixes(importer, selected);
    return this.inForm(
      importer,
      actions.map((action) => ({ ...action, title: `${importer.name}: ${action.title}` })),
    );
  }

  private inForm({ document, snapshot }: Session, actions: CodeAction[]): (CodeAction | Command)[] {
    if (this.support.codeActionLiterals) return actions;
    return actions.flatMap(({ title, edit, command }) => {
      if (!edit) return command ?? [];
      const args: ApplyFixArguments = [document.uri, snapshot.revision, edit, command ?? null];
      return this.support.applyEdit ? { title, command: APPLY_FIX_COMMAND, arguments: args } : [];
    });
  }

  private fixAllAction(session: Session, kind: string): CodeAction[] {
    const { edit, loosened = [] } = this.fixAll(session) ?? {};
    const args: TellLoosenedArguments = [session.document.uri, loosened];
    const tell = { title: 'Tell what was loosened', command: TELL_LOOSENED_COMMAND, arguments: args };
    return edit ? [{ title: FIX_ALL_TITLE, kind, edit, command: loosened.length > 0 ? tell : undefined }] : [];
  }

  private quickFixes(session: Session, selected: Span): CodeAction[] {
    const { snapshot } = session;
    const all = diagnose(snapshot);
    const here = all.filter(({ span, finding }) => {
      // The hint stands at the end of a statement, and the diagnostic at its start or in another file: either will do.
      const statement = finding && 'transition' in finding && statementOf(snapshot.parsed, finding.transition);
      return touches(span, selected) || (statement && touches(statement, selected));
    });
    const offered = here.slice(0, MOST_DIAGNOSTICS_WITH_ACTIONS);
    const actions = offered.flatMap((diagnostic) => this.fixesOf(session, diagnostic, selected));
    const isAtStaleGuard = snapshot.parsed.staleGuards?.some((guard) => touches(guard, selected));
    if (isAtStaleGuard || (inexactIn(here).length > 0 && inexactIn(all).length > 1)) {
      const diagnostics = actions[0]?.diagnostics;
      actions.push(
        ...this.fixAllAction(session, CodeActionKind.QuickFix).map((action) => ({ ...action, diagnostics })),
      );
    }
    if (this.support.view) {
      actions.push(...offered.flatMap((diagnostic) => replayAction(session, diagnostic, offered, selected)));
    }
    // A guard that is both unsafe and restrictive has the same fix twice.
    return [...new Map(actions.map((action) => [JSON.stringify([action.title, action.edit]), action])).values()];
  }

  private fixesOf(session: Session, diagnostic: Diagnostic, selected: Span): CodeAction[] {
    return fixesFor(diagnostic, session.snapshot).map(({ title, edits, preferred }) => ({
      ...quickFixFor(session, diagnostic, selected),
      title,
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
  return inexactTransitions(diagnostics.flatMap(({ alike }) => alike ?? []));
}

/** An action can name only a diagnostic of the file that it is offered in. */
function quickFixFor({ snapshot }: Session, diagnostic: Diagnostic, selected: Span): Omit<CodeAction, 'title'> {
  const diagnostics = diagnostic.span.file === selected.file ? [toLspDiagnostic(snapshot.program, diagnostic)] : [];
  return { kind: CodeActionKind.QuickFix, diagnostics };
}

function replayAction(
  session: Session,
  diagnostic: Diagnostic,
  offered: readonly Diagnostic[],
  selected: Span,
): CodeAction[] {
  const trace = diagnostic.witness?.trace;
  if (!trace?.length) return [];
  const rivals = offered.filter(({ witness }) => witness?.trace.length);
  const { finding, code } = diagnostic;
  const sameCode = rivals.filter((rival) => rival.code === code).length > 1;
  const subject =
    sameCode && finding && 'transition' in finding
      ? session.snapshot.parsed.net!.transitions[finding.transition].name
      : code;
  const title = rivals.length > 1 ? `Replay the trace of ${subject} in the view` : 'Replay the trace in the view';
  const command = { title, command: REPLAY_TRACE_COMMAND, arguments: [session.document.uri, trace] };
  return [{ ...quickFixFor(session, diagnostic, selected), title, command }];
}
