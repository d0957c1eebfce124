/**
 * VS Code shows a hint for a moment after an edit, and a double click then applies it where the text used to be.
 * Nothing tells an extension of the click, so it takes two measures to keep such an edit out of the file.
 */
import {
  CancellationError,
  commands,
  Disposable,
  TextEditorSelectionChangeKind,
  window,
  workspace,
  type InlayHint,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextEdit,
} from 'vscode';
import type { Middleware } from 'vscode-languageclient/node';

/** How long a hint may still be on the screen after the answer that replaces it. */
const LINGERING_MS = 2000;

/**
 * The first: VS Code resolves a hint before it applies it, but only until that has succeeded, and pointing at it is
 * enough. So a hint that still holds stays unresolved, unless its tooltip has grown, and the server is asked again on
 * the click.
 */
export const resolveInlayHint: Middleware['resolveInlayHint'] = async (hint, token, next) => {
  const resolved = await next(hint, token);
  if (token.isCancellationRequested) throw new CancellationError();
  if (!resolved?.textEdits?.length) return { ...hint, textEdits: [] };
  if (tooltipOf(resolved) === tooltipOf(hint)) throw new CancellationError();
  return resolved;
};

function tooltipOf({ tooltip }: InlayHint): string | undefined {
  return typeof tooltip === 'object' ? tooltip.value : tooltip;
}

interface Answer {
  readonly version: number;
  readonly hints: readonly InlayHint[];
}

/** The second: while it waits for new hints, VS Code applies an old one unresolved. That edit is undone at once. */
export class StaleEditUndoer {
  private readonly answers = new WeakMap<TextDocument, Set<Answer>>();
  private clicked: TextDocument | undefined;

  record(document: TextDocument, answer: Answer): void {
    const answers = this.answers.get(document) ?? new Set();
    const replaced = [...answers].filter(({ version }) => version < answer.version);
    setTimeout(() => replaced.forEach((each) => answers.delete(each)), LINGERING_MS);
    this.answers.set(document, answers.add(answer));
  }

  watch(): Disposable {
    return Disposable.from(
      window.onDidChangeTextEditorSelection(({ kind, textEditor }) => {
        this.clicked = kind === TextEditorSelectionChangeKind.Mouse ? textEditor.document : undefined;
      }),
      workspace.onDidChangeTextDocument((event) => {
        if (event.document !== this.clicked || event.contentChanges.length === 0) return;
        this.clicked = undefined;
        if (event.reason === undefined && this.isStale(event)) void commands.executeCommand('undo');
      }),
    );
  }

  private isStale(event: TextDocumentChangeEvent): boolean {
    const answers = [...(this.answers.get(event.document) ?? [])];
    const sources = answers.flatMap(({ version, hints }) =>
      hints.flatMap(({ textEdits = [] }) => (insertsTheSame(event, textEdits) ? { version, textEdits } : [])),
    );
    const fits = ({ range }: TextEdit): boolean => event.contentChanges.some((change) => change.range.contains(range));
    const before = event.document.version - 1;
    const fresh = sources.some(({ version, textEdits }) => version === before && textEdits.every(fits));
    return !fresh && sources.some(({ version }) => version < before);
  }
}

/** By their texts alone: VS Code moves an edit that is past the end of its line, and may join those that touch. */
function insertsTheSame({ contentChanges }: TextDocumentChangeEvent, edits: readonly TextEdit[]): boolean {
  const inserted = contentChanges.map(({ text }) => text).join('');
  return (
    inserted !== '' &&
    edits.every(({ newText }) => inserted.includes(newText)) &&
    inserted.length === totalLength(edits)
  );
}

function totalLength(edits: readonly TextEdit[]): number {
  return edits.reduce((sum, { newText }) => sum + newText.length, 0);
}
