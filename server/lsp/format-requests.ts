import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { URI } from 'langium';
import { LSPErrorCodes, ResponseError, type CancellationToken, type Connection } from 'vscode-languageserver';
import { decodeText } from '../../language/encoding.js';
import { programOf, type Imported, type ImportResolver, type Program } from '../../language/program.js';
import { parseFile, type SourceFile } from '../../language/syntax/source-file.js';
import { STACK_MB } from '../api/threads/stack.js';
import type { Options } from '../engine/options.js';
import { identify } from '../formats/identify.js';
import {
  CONVERT,
  GENERATE,
  REPORT,
  type ConvertParams,
  type FormatResult,
  type FormatSource,
  type GenerateParams,
  type ReportParams,
} from './format-protocol.js';
import type { FormatJob, MonitorsResult, OpenedSource, PnTexts } from './format-worker.js';
import type { SettingsSource } from './settings.js';
import type { Workspace } from './workspace/services.js';

/** Serves conversion, code generation and reports, each in a thread of its own that ends with it. */
export function registerFormatRequests(
  connection: Connection,
  settings: SettingsSource,
  { documents }: Workspace,
): void {
  connection.onRequest(CONVERT, (convert: ConvertParams, token: CancellationToken) =>
    runInWorker({ convert, source: open(convert, documents.resolveImport) }, token),
  );
  connection.onRequest(GENERATE, async (generate: GenerateParams, token: CancellationToken) => {
    const { options } = await settings.settingsFor(generate.uri);
    return runInWorker({ generate, options, source: open(generate, documents.resolveImport) }, token);
  });
  connection.onRequest(REPORT, async (report: ReportParams, token: CancellationToken) => {
    const { options } = await settings.settingsFor(report.uri);
    return runInWorker({ report, options, source: open(report, documents.resolveImport) }, token);
  });
}

/** The monitor places of a document's text as it stands. */
export function findMonitors(program: Program, options: Options, token: CancellationToken): Promise<MonitorsResult> {
  return runInWorker({ monitors: gather(program.root, program.resolveImport), options }, token);
}

function open({ uri, content }: FormatSource, resolveImport: ImportResolver): OpenedSource {
  const location = URI.parse(uri);
  const fileName = location.path;
  const bytes = Buffer.from(content, 'base64');
  if (identify(bytes, location.scheme === 'untitled' ? '.pn' : fileName) !== 'pn') return { fileName, bytes };
  return { fileName, bytes, pn: gather(parseFile(decodeText(bytes).text, location.toString()), resolveImport) };
}

/** Only this thread knows the editor's unsaved text, so it gathers the imports. */
function gather(root: SourceFile, resolveImport: ImportResolver): PnTexts {
  const imports = new Map<string, Map<string, Imported>>();
  programOf(root, (path, from) => {
    const imported = resolveImport(path, from);
    const plain = 'reason' in imported ? imported : { file: imported.file, text: imported.text };
    imports.set(from, (imports.get(from) ?? new Map<string, Imported>()).set(path, plain));
    return imported;
  });
  return { file: root.file, text: root.text, imports };
}

async function runInWorker<Result = FormatResult>(job: FormatJob, token: CancellationToken): Promise<Result> {
  const worker = new Worker(join(__dirname, 'format-worker.cjs'), {
    workerData: job,
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  try {
    return await new Promise((resolve, reject) => {
      const cancel = (): void => reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.'));
      const fail = (cause: string): void => reject(new ResponseError(LSPErrorCodes.RequestFailed, cause));
      worker.once('message', resolve);
      worker.once('error', (error: Error) => fail(error.message));
      worker.once('exit', () => fail('The worker stopped without an answer.'));
      if (token.isCancellationRequested) cancel();
      else token.onCancellationRequested(cancel);
    });
  } finally {
    void worker.terminate();
  }
}
