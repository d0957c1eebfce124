import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  CONVERT,
  GENERATE,
  type FormatResult,
  type FormatSource,
  type Target,
  type WritableFormat,
} from '../../server/lsp/protocol.js';
import { insertGuards } from './insert-guards.js';
import { deliver } from './output.js';
import { announce, explainRefusal } from './messages.js';
import { chooseSource, isPn, readSource } from './source.js';

interface Output<T> extends vscode.QuickPickItem {
  readonly kindOfFile: T;
  /** What replaces the source's extension. */
  readonly description: string;
}

const AS_PN: Output<WritableFormat> = { label: 'pnguard', description: '.pn', kindOfFile: 'pn' };

const FORMATS: Output<WritableFormat>[] = [
  { label: 'PNML', description: '.pnml', kindOfFile: 'pnml', detail: 'The standard format, with a drawing' },
  { label: 'TINA', description: '.net', kindOfFile: 'tina', detail: 'Text, with read and inhibitor arcs' },
];

const TARGETS: Output<Target>[] = [
  { label: 'Structured Text', description: '.st', kindOfFile: 'st', detail: 'An IEC 61131-3 function block' },
  { label: 'PLCopen XML', description: '.plcopen.xml', kindOfFile: 'plcopen', detail: 'The same block, to import' },
  { label: 'C', description: '.c', kindOfFile: 'c', detail: 'One C99 file without dependencies' },
];

export function registerFormatCommands(context: vscode.ExtensionContext, client: LanguageClient): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('pnguard.convert', async (given?: vscode.Uri | string) => {
      const uri = await chooseSource(given);
      if (!uri) return;
      const output = isPn(uri) ? await vscode.window.showQuickPick(FORMATS, { title: 'Convert the net to' }) : AS_PN;
      if (!output) return;
      await produce(uri, output, 'Converting the net', (source, token) =>
        client.sendRequest(CONVERT, { ...source, format: output.kindOfFile }, token),
      );
    }),
    vscode.commands.registerCommand('pnguard.generate', async (given?: vscode.Uri | string) => {
      const uri = await chooseSource(given);
      if (!uri) return;
      const output = await vscode.window.showQuickPick(TARGETS, { title: 'Generate the controller as' });
      if (!output) return;
      await produce(uri, output, 'Verifying the net', (source, token) =>
        client.sendRequest(GENERATE, { ...source, target: output.kindOfFile }, token),
      );
    }),
  );
}

type Send = (source: FormatSource, token: vscode.CancellationToken) => Promise<FormatResult>;

async function produce(uri: vscode.Uri, output: Output<unknown>, title: string, send: Send): Promise<void> {
  try {
    const result = await ask(await readSource(uri), title, send);
    if (!result) return;
    if (result.lacksGuards && isPn(uri)) {
      const outcome = await insertGuards(uri);
      if (outcome === 'inserted') return produce(uri, output, title, send);
      if (outcome === 'declined') return;
    }
    if (result.text === undefined) return void explainRefusal(uri, result);
    if (await deliver(uri, output.description, result.text)) void announce(uri, result);
  } catch (error) {
    void vscode.window.showErrorMessage(`Nothing was written: ${error instanceof Error ? error.message : error}`);
  }
}

/** Undefined when the user cancels. */
async function ask(source: FormatSource, title: string, send: Send): Promise<FormatResult | undefined> {
  const progress = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  const result = await vscode.window.withProgress(progress, (_, token) =>
    send(source, token).catch((error) => {
      if (!token.isCancellationRequested) throw error;
    }),
  );
  if (!result?.nets) return result ?? undefined;
  const choice = await vscode.window.showQuickPick(
    result.nets.map(({ number, id, name, selector }) => ({
      label: name || `Net ${number}`,
      description: id,
      selector,
    })),
    { title: 'The file holds several nets. Which one?' },
  );
  return choice && ask({ ...source, net: choice.selector }, title, send);
}
