import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { FormatSource } from '../../server/lsp/protocol.js';
import { currentNet } from '../current-net.js';

const FOREIGN_EXTENSIONS = ['pnml', 'xml', 'tapn', 'pflow', 'net', 'ndr', 'lola'];

function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

function isForeign(uri: vscode.Uri): boolean {
  return FOREIGN_EXTENSIONS.includes(posix.extname(uri.path).slice(1).toLowerCase());
}

export function isPn(uri: vscode.Uri): boolean {
  return /\.pn$/i.test(uri.path) || (!isForeign(uri) && openDocument(uri)?.languageId === 'pn');
}

/** The file that a menu passed, else the net in view or behind the walkthrough, else one that the user picks. */
export async function chooseSource(given?: vscode.Uri | string): Promise<vscode.Uri | undefined> {
  if (given) return typeof given === 'string' ? vscode.Uri.parse(given) : given;
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const shown = (activeTextEditor ? [activeTextEditor] : visibleTextEditors).map(({ document }) => document.uri);
  const net = shown.find((uri) => isPn(uri) || isForeign(uri)) ?? (activeTextEditor ? undefined : currentNet()?.uri);
  if (net) return net;
  const filters = { 'Petri nets': ['pn', ...FOREIGN_EXTENSIONS] };
  return (await vscode.window.showOpenDialog({ title: 'Choose a net', filters }))?.[0];
}

/** Unsaved edits count. Otherwise the bytes are sent, since the editor does not heed an XML file's encoding. */
export async function readSource(uri: vscode.Uri): Promise<FormatSource> {
  const document = openDocument(uri);
  const bytes =
    document && (document.isDirty || document.isUntitled)
      ? Buffer.from(`\uFEFF${document.getText()}`)
      : Buffer.from(await vscode.workspace.fs.readFile(uri));
  return { uri: uri.toString(), content: bytes.toString('base64') };
}
