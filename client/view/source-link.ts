import { Disposable, Uri, ViewColumn, window, workspace, type TextEditor } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { ELEMENTS, type SourceElement } from '../../server/lsp/protocol.js';
import { onStatus } from '../statuses.js';
import { columnOf } from '../tabs.js';
import { elementsAt } from './elements-at.js';
import type { Element } from './protocol.js';

/** Long enough that typing asks the server nothing. */
const CURSOR_DELAY_MS = 120;

/** Null while the text has errors or the server is away. */
export function elementsOf(net: Uri, client: LanguageClient): Promise<SourceElement[] | null> {
  return client.sendRequest<SourceElement[] | null>(ELEMENTS, { uri: net.toString() }).catch(() => null);
}

/** Goes from an element to its text and from the cursor to its elements, in the net's file and in those it imports. */
export class SourceLink implements Disposable {
  private readonly subscriptions: Disposable;
  private timer: NodeJS.Timeout | undefined;
  private known: Promise<SourceElement[] | null> | undefined;

  constructor(
    private readonly uri: Uri,
    private readonly client: LanguageClient,
    onCursor: (elements: Element[]) => void,
  ) {
    this.subscriptions = Disposable.from(
      workspace.onDidChangeTextDocument(({ document }) => document.languageId === 'pn' && (this.known = undefined)),
      onStatus(() => (this.known = undefined)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document.languageId !== 'pn') return;
        clearTimeout(this.timer);
        this.timer = setTimeout(async () => onCursor(await this.atCursor(textEditor)), CURSOR_DELAY_MS);
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  /** What the view opens around: the transitions whose statement holds the cursor, even if it is on one of their places. */
  async atOpening(): Promise<Element[]> {
    const editor = editorOf(this.uri);
    if (!editor) return [];
    const transitions = await this.atCursor(editor, 'transition');
    return transitions.length > 0 ? transitions : this.atCursor(editor);
  }

  /** Never opens the text over the panel, which is in `panelColumn`. */
  async reveal({ kind, name }: Element, panelColumn: ViewColumn | undefined): Promise<void> {
    await workspace.openTextDocument(this.uri);
    const element = (await this.elements()).find((each) => each.kind === kind && each.name === name);
    if (!element) return;
    const { uri, range } = this.client.protocol2CodeConverter.asLocation(element.selection);
    const columns = [editorOf(uri)?.viewColumn, columnOf(this.uri), ViewColumn.One, ViewColumn.Two];
    const viewColumn = columns.find((column) => column !== undefined && column !== panelColumn);
    await window.showTextDocument(uri, { viewColumn, preserveFocus: true, selection: range, preview: false });
  }

  private async atCursor({ document, selection }: TextEditor, only?: Element['kind']): Promise<Element[]> {
    const elements = (await this.elements()).filter(({ kind }) => kind === (only ?? kind));
    return elementsAt(elements, document.uri.toString(), selection.start);
  }

  /** With their files spelt as the editor spells them. */
  private async elements(): Promise<SourceElement[]> {
    const elements = await (this.known ??= elementsOf(this.uri, this.client).then((all) => all && all.map(respelt)));
    if (!elements) this.known = undefined;
    return elements ?? [];
  }
}

function respelt(element: SourceElement): SourceElement {
  return { ...element, ranges: element.ranges.map(({ uri, range }) => ({ uri: Uri.parse(uri).toString(), range })) };
}

function editorOf(uri: Uri): TextEditor | undefined {
  return window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
}
