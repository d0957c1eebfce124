import type { TextEdit } from '../../../language/editing/edits.js';
import type { Net } from '../../../language/model/net.js';
import { printCondition } from '../../../language/printing/print.js';
import { obstacleMessage } from '../../diagnostics/monitors.js';
import { namedMarking, transitionNames } from '../../diagnostics/wording.js';
import { Meter, type Monitor } from '../../engine/meter.js';
import { comparison } from '../../engine/monitors/constraint.js';
import { designMonitors, type MonitorObstacle } from '../../engine/monitors/design.js';
import type { MonitorPlace } from '../../engine/monitors/monitor-place.js';
import { verifyMonitors } from '../../engine/monitors/verify-monitors.js';
import { orStopped } from '../../engine/stopped.js';
import type * as answers from '../answers.js';
import { engineOptions } from '../engine-options.js';
import { controlledFile } from '../monitors/controlled-file.js';
import { monitorNames } from '../monitors/monitor-text.js';
import { noControllerFields } from '../named-reasons.js';
import { noticesOf, type NetFile } from '../net-file.js';
import type { MonitorsOptions } from '../options.js';
import { refuseOtherConstants } from '../other-constants.js';
import type { Notice, ReplyFor } from '../reply.js';

export type MonitorsReply = ReplyFor<answers.MonitorsAnswer> & {
  /** With `to: 'pn'`: what turns a .pn input into `text`. */
  readonly edits?: readonly TextEdit[];
};

/** `output` is where a .pn text will be saved, if not where the input is. */
export async function monitors(
  input: NetFile,
  options: MonitorsOptions,
  monitor: Monitor,
  output?: string,
): Promise<MonitorsReply> {
  const { net, parsed } = input;
  if (options.to === 'pn') refuseOtherConstants(input, options, 'A .pn output', 'monitors');
  const settings = engineOptions(options);
  const meter = new Meter(settings.limits, monitor);
  const { outcome, admissible } = designMonitors(net, (count) => monitorNames(count, parsed), settings, meter);
  if (outcome.status === 'limit') {
    return { status: 'limit', fields: { admissible: admissible?.toString() }, notices: noticesOf(input, outcome) };
  }
  if (outcome.status === 'unsynthesizable') {
    return {
      status: 'unsynthesizable',
      fields: noControllerFields(parsed, outcome),
      notices: noticesOf(input, outcome),
    };
  }
  const known = { admissible: String(admissible) };
  if (outcome.status !== 'ok') return obstacleReply(input, outcome, known);

  const written = await controlledFile(input, outcome, options, output);
  const stopped = orStopped(meter, () =>
    verifyMonitors(written.net, net, outcome.monitors, admissible!, settings.engine, meter),
  );
  if (stopped) {
    const unlocated = { ...input, parsed: { problems: [], net: written.net } };
    return { status: 'limit', fields: known, notices: noticesOf(unlocated, stopped) };
  }
  const found = outcome.monitors.map((each) => namedMonitor(net, each));
  return {
    status: 'ok',
    fields: { ...known, monitors: found, least: outcome.least, text: written.text, layout: written.layout },
    notices: [...noticesOf(input), ...written.notices],
    edits: written.edits,
  };
}

function namedMonitor(net: Net, monitor: MonitorPlace): answers.MonitorPlace {
  const { place, terms, bound, parts } = monitor;
  const alternatives = [...parts.values()].flatMap((part) => part.alternatives);
  return {
    name: place.name,
    weights: Object.fromEntries(terms.map(({ place, weight }) => [net.places[place].name, weight])),
    bound,
    constraint: printCondition(comparison(monitor), net),
    tokens: place.initial,
    arcs: alternatives.flatMap(({ inputs, outputs }) => [...inputs, ...outputs]).length,
  };
}

function obstacleReply(input: NetFile, obstacle: MonitorObstacle, known: { admissible: string }): MonitorsReply {
  const { net, file } = input;
  const told = (code: string, witness?: answers.Witness): Notice[] => [
    ...noticesOf(input),
    { code, severity: 'error', message: obstacleMessage(net, obstacle), file, witness },
  ];
  if (obstacle.status !== 'inseparable') return { status: 'limit', fields: known, notices: told('limit') };
  const witness = { marking: namedMarking(net, obstacle.marking), trace: transitionNames(net, obstacle.trace) };
  const between = obstacle.between.map((marking) => namedMarking(net, marking));
  return { status: 'inseparable', fields: { ...known, ...witness, between }, notices: told('inseparable', witness) };
}
