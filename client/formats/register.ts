import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  CONVERT,
  GENERATE,
  REPORT,
  withoutLinks,
  type CodeOptions,
  type FormatResult,
  type FormatSource,
  type WritableFormat,
} from '../../server/lsp/protocol.js';
import { sidecarText } from '../view/sidecar-file.js';
import { insertGuards } from './insert-guards.js';
import { announce, explainRefusal } from './messages.js';
import { deliver } from './output.js';
import { answerQuestion, hasQuestion } from './questions.js';
import { chooseSource, isPn, readSource } from './source.js';
import { WarningList } from './warnings.js';

interface Output<Params> extends vscode.QuickPickItem {
  readonly params: Params;
  /** What replaces the source's extension. */
  readonly description: string;
}

const AS_PN: Output<WritableFormat> = { label: 'pnguard', description: '.pn', params: 'pn' };

const FORMATS: Output<WritableFormat>[] = [
  { label: 'PNML', description: '.pnml', params: 'pnml', detail: 'The standard format, with a drawing' },
  { label: 'TINA', description: '.net', params: 'tina', detail: 'Text, with read and inhibitor arcs' },
];

const TARGETS: Output<CodeOptions>[] = [
  { label: 'Structured Text', description: '.st', params: { target: 'st' }, detail: 'An IEC 61131-3 function block' },
  {
    label: 'PLCopen XML',
    description: '.plcopen.xml',
    params: { target: 'plcopen', dialect: 'beremiz' },
    detail: 'The same block, for Beremiz and OpenPLC',
  },
  {
    label: 'PLCopen XML for CODESYS',
    description: '.plcopen.xml',
    params: { target: 'plcopen', dialect: 'codesys' },
    detail: 'The same block, as CODESYS writes it',
  },
  { label: 'C', description: '.c', params: { target: 'c' }, detail: 'One C99 file without dependencies' },
];

interface Job {
  readonly uri: vscode.Uri;
  readonly extension: string;
  /** Shown while the server works. */
  readonly activity: string;
  readonly send: (source: FormatSource, token: vscode.CancellationToken) => Promise<FormatResult>;
}

export function registerFormatCommands(context: vscode.ExtensionContext, client: LanguageClient): void {
  const warnings = new WarningList();
  context.subscriptions.push(
    warnings,
    vscode.commands.registerCommand('pnguard.convert', async (given?: vscode.Uri | string) => {
      const uri = await chooseSource(given);
      if (!uri) return;
      const output = isPn(uri) ? await vscode.window.showQuickPick(FORMATS, { title: 'Convert the net to' }) : AS_PN;
      if (!output) return;
      const layout = await sidecarText(uri);
      const send: Job['send'] = (source, token) =>
        client.sendRequest(CONVERT, { ...source, format: output.params, layout }, token);
      await produce({ uri, extension: output.description, activity: 'Converting the net', send }, warnings);
    }),
    vscode.commands.registerCommand('pnguard.generate', async (given?: vscode.Uri | string) => {
      const uri = await chooseSource(given);
      if (!uri) return;
      const output = await vscode.window.showQuickPick(TARGETS, {
        title: 'Generate the controller as',
        ignoreFocusOut: true,
      });
      if (!output) return;
      const options = { ...output.params, ...codeSettings(uri) };
      const send: Job['send'] = (source, token) => client.sendRequest(GENERATE, { ...source, ...options }, token);
      await produce({ uri, extension: output.description, activity: 'Verifying the net', send }, warnings);
    }),
    vscode.commands.registerCommand('pnguard.report', async (given?: vscode.Uri | string) => {
      const uri = await chooseSource(given);
      if (!uri) return;
      const layout = await sidecarText(uri);
      const send: Job['send'] = (source, token) => client.sendRequest(REPORT, { ...source, layout }, token);
      await produce({ uri, extension: '.html', activity: 'Writing the report', send }, warnings);
    }),
  );
}

/** Settings and not questions, so that generating again gives the same pins. */
function codeSettings(uri: vscode.Uri): Partial<CodeOptions> {
  const { names, arbiter, load } = vscode.workspace.getConfiguration('pnguard.generate', uri);
  return {
    names: names === 'short' || names === 'clear' ? names : undefined,
    arbiter: arbiter === 'fair' ? arbiter : undefined,
    load: load === true,
  };
}

async function produce(job: Job, warningList: WarningList): Promise<void> {
  const { uri } = job;
  try {
    const result = await ask(job, { ...(await readSource(uri)), asksControl: true });
    if (!result) return;
    const mended = result.lacksGuards && (await insertGuards(uri));
    if (mended === 'inserted') return await produce(job, warningList);
    if (mended === 'declined') return;
    if (result.text === undefined) return void explainRefusal(uri, result);
    const output = await deliver(uri, job.extension, result.text, result.layout);
    if (!output) return;
    const warnings = result.problems.filter(({ severity }) => severity === 'warning');
    warningList.show(uri, output, warnings);
    void announce(result.summary, warnings);
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    void vscode.window.showErrorMessage(withoutLinks(`Nothing was written: ${cause}`));
  }
}

/** Undefined when the user cancels. */
async function ask(job: Job, source: FormatSource): Promise<FormatResult | undefined> {
  const progress = { title: job.activity, location: vscode.ProgressLocation.Notification, cancellable: true };
  const result = await vscode.window.withProgress(progress, (_, token) =>
    job.send(source, token).catch((error) => {
      if (!token.isCancellationRequested) throw error;
    }),
  );
  if (!result || !hasQuestion(result)) return result ?? undefined;
  const answered = await answerQuestion(source, result);
  return answered && ask(job, answered);
}
