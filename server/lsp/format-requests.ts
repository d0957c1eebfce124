import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken, type Connection } from 'vscode-languageserver';
import { CONVERT, GENERATE, type ConvertParams, type FormatResult, type GenerateParams } from './format-protocol.js';
import type { FormatJob } from './format-worker.js';
import type { SettingsSource } from './settings.js';
import { STACK_MB } from './synthesis/worker-host.js';

/** Serves conversion and code generation, each in a thread of its own that ends with it. */
export function registerFormatRequests(connection: Connection, settings: SettingsSource): void {
  connection.onRequest(CONVERT, (convert: ConvertParams, token: CancellationToken) => runInWorker({ convert }, token));
  connection.onRequest(GENERATE, async (generate: GenerateParams, token: CancellationToken) =>
    runInWorker({ generate, options: (await settings.settingsFor(generate.uri)).options }, token),
  );
}

async function runInWorker(job: FormatJob, token: CancellationToken): Promise<FormatResult> {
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
