import { ViewColumn, window, workspace, type Disposable, type TextDocument, type TextEditor, type Uri } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { ELEMENTS, type SourceElement } from '../../server/lsp/protocol.js';
import { elementsAt } from './elements-at.js';
import type { Element } from './messages.js';

/** Long enough that typing asks the server nothing. */
const CURSOR_DELAY_MS = 120;

/** Goes from an element to its text, and from the cursor to its elements. */
export class SourceLink implements Disposable {
  private readonly subscription: Disposable;
  private timer: NodeJS.Timeout | undefined;
  private known: { document: TextDocument; version: number; elements: Promise<SourceElement[] | null> } | undefined;

  constructor(
    private readonly uri: Uri,
    private readonly client: LanguageClient,
    private readonly onCursor: (elements: Element[]) => void,
  ) {
    this.subscription = window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (!this.shows(textEditor)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.followCursor(textEditor), CURSOR_DELAY_MS);
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscription.dispose();
  }

  async followCursor(editor = this.visibleEditor()): Promise<void> {
    if (editor) this.onCursor(elementsAt(await this.elementsOf(editor.document), editor.selection.start));
  }

  /** Never opens the text over the panel, which is in `panelColumn`. */
  async reveal({ kind, name }: Element, panelColumn: ViewColumn | undefined): Promise<void> {
    const document = await workspace.openTextDocument(this.uri);
    const element = (await this.elementsOf(document)).find((each) => each.kind === kind && each.name === name);
    if (!element) return;
    const elsewhere = panelColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    await window.showTextDocument(document, {
      viewColumn: this.visibleEditor()?.viewColumn ?? elsewhere,
      preserveFocus: true,
      selection: this.client.protocol2CodeConverter.asRange(element.selection),
    });
  }

  private shows(editor: TextEditor): boolean {
    return editor.document.uri.toString() === this.uri.toString();
  }

  private visibleEditor(): TextEditor | undefined {
    return window.visibleTextEditors.find((editor) => this.shows(editor));
  }

  /** None while the text has errors or the server is away. */
  private async elementsOf(document: TextDocument): Promise<SourceElement[]> {
    if (this.known?.document !== document || this.known.version !== document.version) {
      const request = this.client.sendRequest<SourceElement[] | null>(ELEMENTS, { uri: this.uri.toString() });
      this.known = { document, version: document.version, elements: request.catch(() => null) };
    }
    const elements = await this.known.elements;
    if (!elements) this.known = undefined;
    return elements ?? [];
  }
}
