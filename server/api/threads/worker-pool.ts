import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { STACK_MB } from './stack.js';

/** A thread that has been idle this long is ended, to give its memory back. */
const IDLE_MS = 5000;

/** Lends out worker threads, at most one for each core. An idle thread does not keep the process alive. */
export class WorkerPool {
  private readonly size = availableParallelism();
  private readonly idle = new Map<Worker, NodeJS.Timeout>();
  private readonly waiting = new Set<(worker: Worker) => void>();
  private lent = 0;

  /** Calls `use` once a thread is free, perhaps at once. It must then `release` or `discard` that thread. */
  request(use: (worker: Worker) => void): void {
    this.waiting.add(use);
    this.serve();
  }

  withdraw(use: (worker: Worker) => void): void {
    this.waiting.delete(use);
  }

  release(worker: Worker): void {
    worker.unref();
    this.idle.set(worker, setTimeout(() => this.end(worker), IDLE_MS).unref());
    this.lent--;
    this.serve();
  }

  /** Stops the thread, whatever it is doing. */
  discard(worker: Worker): void {
    this.end(worker);
    this.lent--;
    // One signal may abort many calls, and those that still wait need no thread.
    queueMicrotask(() => this.serve());
  }

  private serve(): void {
    for (const use of this.waiting) {
      if (this.lent === this.size) return;
      const [worker = this.start()] = this.idle.keys();
      this.leaveIdle(worker);
      worker.ref();
      this.waiting.delete(use);
      this.lent++;
      use(worker);
    }
  }

  private start(): Worker {
    // The caller's own flags, such as --input-type or --import, are not meant for this thread.
    const options = { execArgv: [], resourceLimits: { stackSizeMb: STACK_MB } };
    const worker = new Worker(join(__dirname, 'library-worker.cjs'), options);
    return worker.on('error', () => this.leaveIdle(worker));
  }

  private end(worker: Worker): void {
    this.leaveIdle(worker);
    void worker.terminate();
  }

  private leaveIdle(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }
}
