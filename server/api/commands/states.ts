import { countStates } from '../../engine/count-states.js';
import type { Monitor } from '../../engine/meter.js';
import type { StatesAnswer } from '../answers.js';
import { engineOptions } from '../engine-options.js';
import { noticesOf, type NetFile } from '../net-file.js';
import type { AnalysisOptions } from '../options.js';
import type { ReplyFor } from '../reply.js';

export function states(input: NetFile, options: AnalysisOptions, monitor: Monitor): ReplyFor<StatesAnswer> {
  const count = countStates(input.net, engineOptions(options), monitor);
  // Which transitions an import took as controllable has no bearing on a count.
  const notices = noticesOf(input, count, { bare: true }).filter(({ code }) => code !== 'import-summary');
  if (count.status === 'limit') return { status: 'limit', fields: {}, notices };
  const fields = { states: String(count.states), edges: String(count.edges), deadlocks: String(count.deadlocks) };
  return { status: 'ok', fields, notices };
}
