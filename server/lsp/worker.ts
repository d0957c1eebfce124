/** The thread that analyses one document. It lives as long as its caches are wanted. */
import { parentPort } from 'node:worker_threads';
import { startHelper } from '../api/threads/start-helper.js';
import { Analyser } from '../engine/analyser.js';
import { Cancelled, type Monitor } from '../engine/meter.js';
import type { Controller } from '../engine/results.js';
import { answerViewQuery } from '../view/answer.js';
import type { Job, JobMessage, JobResults, WorkerMessage } from './synthesis/worker-protocol.js';

const analyser = new Analyser(startHelper);

function post(message: WorkerMessage): void {
  parentPort!.postMessage(message);
}

function perform(job: Job, monitor: Monitor): JobResults[Job['kind']] {
  const { net, options } = job;
  if (job.kind === 'synthesize') {
    const onProvisional = (controller: Controller): void => post({ kind: 'provisional', controller });
    const synthesis = analyser.synthesize(net, options, monitor, onProvisional, job.families);
    return { synthesis, work: analyser.work };
  }
  if (job.kind === 'reasons') return analyser.reasons(net, options, job.request, monitor);
  const behaviour = job.synthesis.status === 'limit' ? undefined : analyser.behaviour(net, options, monitor);
  return answerViewQuery(job.query, { net, synthesis: job.synthesis, behaviour });
}

parentPort!.on('message', ({ job, cancelled }: JobMessage) => {
  const monitor: Monitor = {
    cancelled: () => Atomics.load(cancelled, 0) !== 0,
    progress: (progress) => post({ kind: 'progress', progress }),
  };
  try {
    post({ kind: 'done', result: perform(job, monitor) });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    post({ kind: 'cancelled' });
  }
});
