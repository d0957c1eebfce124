import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { columnOf } from '../tabs.js';
import { sidecarUri } from '../view/sidecar-file.js';

const { fs } = vscode.workspace;

/** Saves `text` beside the source, with `layout` as its sidecar, and shows it. Gives its URI, unless the user chose not to. */
export async function deliver(
  source: vscode.Uri,
  extension: string,
  text: string,
  layout?: string,
): Promise<vscode.Uri | undefined> {
  const options = { viewColumn: columnOf(source), preview: false };
  if (!fs.isWritableFileSystem(source.scheme)) {
    const untitled = await vscode.workspace.openTextDocument({ content: text });
    await vscode.window.showTextDocument(untitled, options);
    return untitled.uri;
  }
  const destination = await chooseDestination(source.with({ path: source.path.replace(/(\.\w+)?$/, extension) }));
  if (!destination) return undefined;
  await writeAtomically(destination, text);
  if (layout !== undefined) {
    const warn = (): void =>
      void vscode.window.showWarningMessage(
        'The positions are not kept: their .layout file exists already, or cannot be written.',
      );
    await writeAtomically({ ...destination, uri: sidecarUri(destination.uri) }, layout).catch(warn);
  }
  // A document that an extension opens itself stays open for minutes after its tab is closed.
  await vscode.commands.executeCommand('vscode.open', destination.uri, options);
  return destination.uri;
}

interface Destination {
  readonly uri: vscode.Uri;
  readonly overwrite: boolean;
}

async function chooseDestination(uri: vscode.Uri): Promise<Destination | undefined> {
  const exists = await fs.stat(uri).then(
    () => true,
    () => false,
  );
  if (!exists) return { uri, overwrite: false };
  const question = `${posix.basename(uri.path)} exists already.`;
  const answer = await vscode.window.showWarningMessage(question, { modal: true }, 'Replace', 'Save As…');
  const chosen = answer === 'Save As…' ? await vscode.window.showSaveDialog({ defaultUri: uri }) : answer && uri;
  return chosen && { uri: chosen, overwrite: true };
}

async function writeAtomically({ uri, overwrite }: Destination, text: string): Promise<void> {
  const temporary = vscode.Uri.joinPath(uri, '..', `.pnguard-${randomUUID()}.tmp`);
  try {
    await fs.writeFile(temporary, Buffer.from(text));
    await fs.rename(temporary, uri, { overwrite });
  } catch (error) {
    await fs.delete(temporary).then(undefined, () => undefined);
    throw error;
  }
}
