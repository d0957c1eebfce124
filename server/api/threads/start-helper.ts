import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { HELPER_MEMORY_MB, type Handover, type Helper } from '../../engine/guards/helper.js';
import type { GuardJob } from '../../engine/guards/net-guards.js';

/** Starts `helper.ts` on a second core. The search does without a helper that fails, so no failure is passed on. */
export function startHelper(job: GuardJob): Helper | undefined {
  if (availableParallelism() < 2) return undefined;
  const { port1: inbox, port2: port } = new MessageChannel();
  let worker: Worker;
  try {
    worker = new Worker(join(__dirname, 'helper.cjs'), {
      workerData: { job, port },
      transferList: [port],
      resourceLimits: { maxOldGenerationSizeMb: HELPER_MEMORY_MB / 2 },
    });
  } catch {
    inbox.close();
    return undefined;
  }
  worker.on('error', () => {}).unref();
  return {
    collect() {
      const handovers: Handover[] = [];
      for (let received; (received = receiveMessageOnPort(inbox));) handovers.push(received.message);
      return handovers;
    },
    stop() {
      inbox.close();
      void worker.terminate();
    },
  };
}
