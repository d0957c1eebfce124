/** The thread that does the library's work. */
import { parentPort } from 'node:worker_threads';
import { progressPhrase } from '../../diagnostics/wording.js';
import type { Monitor } from '../../engine/meter.js';
import { check } from '../commands/check.js';
import { convert } from '../commands/convert.js';
import { generate } from '../commands/generate.js';
import { states } from '../commands/states.js';
import { synthesize } from '../commands/synthesize.js';
import { loadNet } from '../net-file.js';
import type { ConvertOptions, GenerateOptions } from '../options.js';
import { answerJson, invalidReply, type Reply } from '../reply.js';
import type { Job, WorkerMessage } from './protocol.js';

function post(message: WorkerMessage): void {
  parentPort!.postMessage(message);
}

const monitor: Monitor = {
  progress(progress) {
    const { phase, markings, guards } = progress;
    const counts = { ...(markings !== undefined && { markings: String(markings) }), ...(guards && { guards }) };
    post({ kind: 'progress', progress: { phase, message: progressPhrase(progress), ...counts } });
  },
};

async function perform({ command, source, options }: Job): Promise<Reply> {
  if (command === 'convert') return convert(source, options as ConvertOptions);
  const analyse = { synthesize, check, states, generate }[command];
  return analyse(await loadNet(source, options), options as GenerateOptions, monitor);
}

parentPort!.on('message', async (job: Job) => {
  post({ kind: 'answer', json: answerJson(await perform(job).catch(invalidReply)) });
});
