/**
 * VS Code shows a hint for a moment after an edit, and a double click then applies it where the text used to be.
 * Nothing tells an extension of the click, so it takes two measures to keep such an edit out of the file.
 */
import {
  CancellationError,
  Disposable,
  Range,
  TextEditorSelectionChangeKind,
  window,
  workspace,
  WorkspaceEdit,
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

/** The second: while it waits for new hints, VS Code applies an old one unresolved. That edit is taken back at once. */
export class StaleEditUndoer {
  private readonly answers = new WeakMap<TextDocument, Set<Answer>>();
  /** The document that was last clicked in, for as long as it is unchanged. */
  private clicked: { document: TextDocument; text: string } | undefined;

  record(document: TextDocument, answer: Answer): void {
    const answers = this.answers.get(document) ?? new Set();
    const replaced = [...answers].filter(({ version }) => version < answer.version);
    setTimeout(() => replaced.forEach((each) => answers.delete(each)), LINGERING_MS);
    this.answers.set(document, answers.add(answer));
  }

  watch(): Disposable {
    return Disposable.from(
      window.onDidChangeTextEditorSelection(({ kind, textEditor: { document } }) => {
        if (kind !== TextEditorSelectionChangeKind.Mouse || !this.answers.has(document)) return;
        this.clicked = { document, text: document.getText() };
      }),
      workspace.onDidChangeTextDocument((event) => {
        if (event.document !== this.clicked?.document || event.contentChanges.length === 0) return;
        const { text } = this.clicked;
        this.clicked = undefined;
        if (event.reason === undefined && this.isStale(event)) void workspace.applyEdit(inverseOf(event, text));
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

/** Not the command `undo`, which acts on whatever has the focus by then. */
function inverseOf({ document, contentChanges }: TextDocumentChangeEvent, before: string): WorkspaceEdit {
  const start = Math.min(...contentChanges.map(({ rangeOffset }) => rangeOffset));
  const end = Math.max(...contentChanges.map(({ rangeOffset, rangeLength }) => rangeOffset + rangeLength));
  const growth = document.getText().length - before.length;
  const range = new Range(document.positionAt(start), document.positionAt(end + growth));
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, range, before.slice(start, end));
  return edit;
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
