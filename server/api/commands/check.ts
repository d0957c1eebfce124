import { transitionNames } from '../../diagnostics/wording.js';
import { Analyser } from '../../engine/analyser.js';
import type { Monitor } from '../../engine/meter.js';
import type { CheckAnswer } from '../answers.js';
import { engineOptions } from '../engine-options.js';
import { noticesOf, type NetFile } from '../net-file.js';
import type { AnalysisOptions } from '../options.js';
import type { ReplyFor } from '../reply.js';

export function check(input: NetFile, options: AnalysisOptions, monitor: Monitor): ReplyFor<CheckAnswer> {
  const verdict = new Analyser().check(input.net, engineOptions(options), monitor);
  const notices = noticesOf(input, verdict);
  if (verdict.status === 'limit') return { status: 'limit', fields: {}, notices };
  const fields = {
    reachable: verdict.reachable?.toString(),
    admissible: verdict.admissible?.toString(),
    trace: verdict.trace && transitionNames(input.net, verdict.trace),
  };
  return { status: verdict.status, fields, notices };
}
