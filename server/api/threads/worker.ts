/** The thread that does the library's work. */
import { parentPort } from 'node:worker_threads';
import { progressPhrase } from '../../diagnostics/wording.js';
import type { Monitor } from '../../engine/meter.js';
import { check } from '../commands/check.js';
import { convert } from '../commands/convert.js';
import { generate } from '../commands/generate.js';
import { monitors } from '../commands/monitors.js';
import { states } from '../commands/states.js';
import { synthesize } from '../commands/synthesize.js';
import { loadNet } from '../net-file.js';
import type { ConvertOptions, GenerateOptions } from '../options.js';
import { answerJson, invalidReply, type Reply } from '../reply.js';
import { resolverOf, type WantedImports } from './imports.js';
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

async function perform({ command, file, bytes, imports, options }: Job, wanted: WantedImports): Promise<Reply> {
  const source = { file, bytes, resolveImport: imports && resolverOf(imports, wanted, file) };
  if (command === 'convert') return convert(source, options as ConvertOptions);
  const analyse = { synthesize, check, states, monitors, generate }[command];
  return analyse(await loadNet(source, options), options as GenerateOptions, monitor);
}

parentPort!.on('message', async (job: Job) => {
  const wanted: WantedImports = new Map();
  const reply = await perform(job, wanted).catch(invalidReply);
  post(wanted.size > 0 ? { kind: 'imports', wanted } : { kind: 'answer', json: answerJson(reply) });
});
