/**
 * A net of many places needs a deeper stack than the main thread has, so its command is run again on a worker. Small
 * nets are spared that thread's start. The worker leaves the terminal to the main thread.
 */
import { once } from 'node:events';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { STACK_MB } from '../api/threads/stack.js';
import { showProgress } from './output/progress.js';
import { report, type Report } from './report.js';

class StackTooShallow extends Error {}

/** What has been read so far, for the second run: a pipe gives its bytes only once. */
const filesRead: Map<string, Uint8Array> = isMainThread ? new Map() : workerData;

export function readOnce(file: string, read: () => Uint8Array): Uint8Array {
  const bytes = filesRead.get(file) ?? read();
  if (isMainThread) filesRead.set(file, bytes);
  return bytes;
}

/** Call it before anything is written, and before any work that would be a pity to do twice. */
export function requireDeepStack(): void {
  if (isMainThread) throw new StackTooShallow();
}

export function needsDeepStack(error: unknown): boolean {
  const overflowed = error instanceof RangeError && error.message.includes('call stack');
  return isMainThread && (error instanceof StackTooShallow || overflowed);
}

export async function runWithDeepStack(): Promise<void> {
  const options = { argv: process.argv.slice(2), workerData: filesRead, resourceLimits: { stackSizeMb: STACK_MB } };
  const worker = new Worker(__filename, options);
  worker.on('message', (message: string | Report) =>
    typeof message === 'string' ? showProgress(message) : report(message),
  );
  await once(worker, 'exit');
}
