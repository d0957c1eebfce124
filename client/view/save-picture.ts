import { posix } from 'node:path';
import { Uri, window, workspace } from 'vscode';
import type { FromWebview } from './protocol.js';

/** Offers `buffer-graph.svg` beside `buffer.pn`. */
export async function savePicture(
  document: Uri,
  { subject, format, content }: Extract<FromWebview, { type: 'export' }>,
): Promise<void> {
  const name = `${posix.parse(document.path).name}-${subject}.${format}`;
  const folder = document.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(document, '..');
  const target = await window.showSaveDialog({
    defaultUri: folder && Uri.joinPath(folder, name),
    filters: { [format.toUpperCase()]: [format] },
  });
  if (target) await workspace.fs.writeFile(target, new TextEncoder().encode(content));
}
