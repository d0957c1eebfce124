import { readdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { URI } from 'langium';
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type { DocumentView } from '../document-view.js';

/** A path up to the cursor: its folders, then the part of a name. It never begins with the root or a scheme. */
const TYPED_PATH = /^\s*import\s*"((?:[^"/\\:]+\/)*)([^"/\\:]*)$/;

/** The nets and folders that can continue the path of an `import`. Undefined anywhere else. */
export function importPathsAt(view: DocumentView, offset: number): CompletionItem[] | undefined {
  const lineStart = view.document.offsetAt({ line: view.lineOf(offset), character: 0 });
  const typed = TYPED_PATH.exec(view.text.slice(lineStart, offset));
  if (!typed) return undefined;
  const [, folders, name] = typed;
  const { scheme, fsPath } = URI.parse(view.document.uri);
  const folder = resolve(dirname(fsPath), folders);
  const range = view.rangeOf({ start: offset - name.length, end: offset });
  try {
    return (scheme === 'file' ? readdirSync(folder, { withFileTypes: true }) : [])
      .filter((entry) => (entry.isDirectory() ? !entry.name.startsWith('.') : /\.pn$/i.test(entry.name)))
      .filter((entry) => resolve(folder, entry.name) !== fsPath)
      .map((entry) => ({
        label: entry.name,
        kind: entry.isDirectory() ? CompletionItemKind.Folder : CompletionItemKind.File,
        textEdit: { range, newText: entry.name },
      }));
  } catch {
    // The folder may be half typed.
    return [];
  }
}
