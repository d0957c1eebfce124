import { transitionNames } from '../../diagnostics/wording.js';
import { Analyser } from '../../engine/analyser.js';
import type { Monitor } from '../../engine/meter.js';
import { isScanFinding } from '../../engine/scan/scan-checks.js';
import type { CheckAnswer } from '../answers.js';
import { engineOptions } from '../engine-options.js';
import { noticesOf, type NetFile } from '../net-file.js';
import type { CheckOptions } from '../options.js';
import type { ReplyFor } from '../reply.js';

export function check(input: NetFile, options: CheckOptions, monitor: Monitor): ReplyFor<CheckAnswer> {
  const scan = options.scan || options.strictScan;
  const verdict = new Analyser().check(input.net, { ...engineOptions(options), scan }, monitor);
  const notices = noticesOf(input, verdict);
  if (verdict.status === 'limit') return { status: 'limit', fields: {}, notices };
  const fields = {
    reachable: verdict.reachable?.toString(),
    admissible: verdict.admissible?.toString(),
    trace: verdict.trace && transitionNames(input.net, verdict.trace),
  };
  const ofScan = notices.filter(isScanFinding);
  const { witness } = ofScan.find((notice) => notice.witness) ?? {};
  if (witness && options.strictScan)
    return { status: 'violated', fields: { ...fields, trace: witness.trace }, notices };
  if (ofScan.some(({ code }) => code === 'scan-unfinished')) return { status: 'limit', fields: {}, notices };
  return { status: verdict.status, fields, notices };
}
