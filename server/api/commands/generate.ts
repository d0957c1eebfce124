import { transitionNames } from '../../diagnostics/wording.js';
import type { Monitor } from '../../engine/meter.js';
import { generateController } from '../../formats/generate.js';
import type { GenerateAnswer } from '../answers.js';
import { engineOptions } from '../engine-options.js';
import { noticesOf, type NetFile } from '../net-file.js';
import type { GenerateOptions } from '../options.js';
import { invalidRequest, type Notice, type ReplyFor } from '../reply.js';

/** `summary` says what was verified, or why there is no code. */
export function generate(
  input: NetFile,
  options: GenerateOptions,
  monitor: Monitor,
): ReplyFor<GenerateAnswer> & { readonly summary: string } {
  const { file, net } = input;
  const { target, dialect } = options;
  if (dialect && target !== 'plcopen') throw invalidRequest('usage', "Only the target 'plcopen' has a dialect.");
  const { check, code, summary } = generateController(net, file ?? 'net', options, engineOptions(options), monitor);
  const notices = noticesOf(input, check);
  if (code !== undefined) return { status: 'ok', fields: { target, code }, notices, summary };
  const refused: Notice = { code: 'generate-unverified', severity: 'error', message: summary, file };
  const common = { notices: [...notices, refused], summary };
  if (check.status === 'limit') return { ...common, status: 'limit', fields: {} };
  return { ...common, status: 'violated', fields: { trace: check.trace && transitionNames(net, check.trace) } };
}
