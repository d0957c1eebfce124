/** The engine is synchronous, so a call runs on another thread: the caller's stays free, and an abort can end it. */
import { addAbortListener } from 'node:events';
import { isUint8Array } from 'node:util/types';
import type { Worker } from 'node:worker_threads';
import type { Answer } from '../answers.js';
import { checkOptions, type CommandName } from '../option-rules.js';
import type { CallOptions, Content } from '../options.js';
import { answerJson, invalidReply, invalidRequest } from '../reply.js';
import { askCaller, type GivenImports, type WantedImports } from './imports.js';
import { WorkerPool } from './worker-pool.js';
import type { Ending, Job, WorkerMessage } from './protocol.js';

const pool = new WorkerPool();

export async function call<A extends Answer>(command: CommandName, text: Content, given: CallOptions = {}): Promise<A> {
  try {
    checkOptions(command, given);
    const { file, signal, onProgress, resolveImport, ...options } = given;
    const imports: GivenImports | undefined = resolveImport && new Map();
    // A copy, since the job may wait for a thread while the caller reuses its objects.
    const job: Job = { command, file, bytes: bytesOf(text), imports, options: structuredClone(options) };
    const gather = (wanted: WantedImports): Promise<unknown> =>
      Promise.all(
        [...wanted].map(async ([name, from]) => imports!.set(name, await askCaller(resolveImport!, name, from))),
      );
    for (;;) {
      signal?.throwIfAborted();
      const ending = await run(job, { signal, onProgress });
      if (ending.kind === 'answer') return JSON.parse(ending.json);
      await untilAborted(gather(ending.wanted), signal);
    }
  } catch (error) {
    return JSON.parse(answerJson(invalidReply(error)));
  }
}

function bytesOf(text: unknown): Uint8Array {
  if (isUint8Array(text)) return new Uint8Array(text);
  if (typeof text !== 'string') throw invalidRequest('usage', 'The text must be a string or a Uint8Array.');
  // The byte-order mark outranks any encoding that the text declares.
  return new TextEncoder().encode(text.startsWith('\ufeff') ? text : `\ufeff${text}`);
}

function untilAborted(task: Promise<unknown>, signal: AbortSignal | undefined): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const aborting = signal && addAbortListener(signal, resolve);
    task.then(resolve, reject).finally(() => aborting?.[Symbol.dispose]());
  });
}

function run(job: Job, { signal, onProgress }: CallOptions): Promise<Ending> {
  return new Promise((resolve, reject) => {
    let thread: Worker | undefined;
    const aborting = signal && addAbortListener(signal, () => fail(signal.reason));
    pool.request(start);

    function start(worker: Worker): void {
      thread = worker;
      worker.on('message', receive).on('error', fail).on('exit', lose);
      worker.postMessage(job);
    }

    function receive(message: WorkerMessage): void {
      if (message.kind !== 'progress') {
        pool.release(detach()!);
        return resolve(message);
      }
      try {
        onProgress?.(message.progress);
      } catch (error) {
        fail(error);
      }
    }

    function lose(): void {
      fail(new Error('The thread stopped without an answer.'));
    }

    function fail(error: unknown): void {
      pool.withdraw(start);
      const worker = detach();
      if (worker) pool.discard(worker);
      reject(error);
    }

    function detach(): Worker | undefined {
      aborting?.[Symbol.dispose]();
      const worker = thread?.off('message', receive).off('error', fail).off('exit', lose);
      thread = undefined;
      return worker;
    }
  });
}
