import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { STACK_MB } from '../../api/threads/stack.js';
import type { Ending, Job, JobMessage, JobResults, Report, WorkerMessage } from './worker-protocol.js';

/** How long a cancelled job may go on before its worker is ended, and the caches with it. */
const CANCEL_GRACE_MS = 5000;
/** The engine meters its own tables. This much more is for the objects that it does not meter. */
const HEAP_MARGIN_MB = 256;

export interface Failure {
  readonly kind: 'failed';
  readonly outOfMemory: boolean;
  readonly error: Error;
}

export type Outcome<Result> = Ending<Result> | Failure;

interface Task extends JobMessage {
  readonly onReport?: (report: Report) => void;
  readonly settle: (outcome: Outcome<unknown>) => void;
}

/** Runs jobs in order on one worker thread, and starts another thread whenever that one is lost. */
export class WorkerHost {
  /** When a job was last given. */
  lastUsed = performance.now();
  private thread: { worker: Worker; memoryMb: number } | undefined;
  /** The first is running. */
  private readonly tasks: Task[] = [];
  private graceTimer: NodeJS.Timeout | undefined;

  get idle(): boolean {
    return this.thread !== undefined && this.tasks.length === 0;
  }

  /** Never rejects. A cancelled job reports nothing more. */
  run<J extends Job>(job: J, onReport?: (report: Report) => void): Promise<Outcome<JobResults[J['kind']]>> {
    this.lastUsed = performance.now();
    return new Promise((resolve) => {
      const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      this.tasks.push({ job, cancelled, onReport, settle: resolve as Task['settle'] });
      if (this.tasks.length === 1) this.startNext();
    });
  }

  /** Cancels every job given so far. The caches survive, unless the worker does not answer. */
  cancel(): void {
    for (const task of this.tasks) task.settle({ kind: 'cancelled' });
    this.tasks.splice(1);
    if (this.tasks.length === 0) return;
    Atomics.store(this.tasks[0].cancelled, 0, 1);
    this.graceTimer ??= setTimeout(() => {
      this.endThread();
      this.finish({ kind: 'cancelled' });
    }, CANCEL_GRACE_MS);
  }

  /** Cancels every job and frees the thread. A later job starts a new one. */
  release(): void {
    this.cancel();
    this.endThread();
    this.finish({ kind: 'cancelled' });
  }

  /** Starts the thread, if need be. Call it early to spare a job the wait. */
  prepare(memoryMb: number): Worker {
    if (this.thread?.memoryMb === memoryMb) return this.thread.worker;
    this.endThread();
    const resourceLimits = { maxOldGenerationSizeMb: memoryMb + HEAP_MARGIN_MB, stackSizeMb: STACK_MB };
    const worker = new Worker(join(__dirname, 'worker.cjs'), { resourceLimits });
    this.thread = { worker, memoryMb };
    const isCurrent = (): boolean => this.thread?.worker === worker;
    worker.on('message', (message: WorkerMessage) => isCurrent() && this.receive(message));
    worker.on('error', (error: Error) => isCurrent() && this.fail(error));
    worker.on('exit', (code) => isCurrent() && this.fail(new Error(`the worker exited with code ${code}`)));
    return worker;
  }

  private receive(message: WorkerMessage): void {
    if (message.kind === 'done' || message.kind === 'cancelled') this.finish(message);
    else if (this.graceTimer === undefined) this.tasks[0]?.onReport?.(message);
  }

  private fail(error: NodeJS.ErrnoException): void {
    this.endThread();
    const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed/i.test(error.message);
    this.finish({ kind: 'failed', outOfMemory, error });
  }

  private finish(outcome: Outcome<unknown>): void {
    clearTimeout(this.graceTimer);
    this.graceTimer = undefined;
    this.tasks.shift()?.settle(outcome);
    this.startNext();
  }

  private startNext(): void {
    if (this.tasks.length === 0) return;
    const { job, cancelled } = this.tasks[0];
    try {
      this.prepare(job.options.limits.memoryMb).postMessage({ job, cancelled } satisfies JobMessage);
    } catch (error) {
      this.fail(error as Error);
    }
  }

  private endThread(): void {
    void this.thread?.worker.terminate();
    this.thread = undefined;
  }
}
