import type { Command } from 'commander';
import type { Net } from '../../../language/model/net.js';
import { printName } from '../../../language/printing/print.js';
import { familiesOf, synthesisReply } from '../../api/commands/synthesize.js';
import { engineOptions } from '../../api/engine-options.js';
import { noticesOf } from '../../api/net-file.js';
import type { AnalysisOptions } from '../../api/options.js';
import { invalidRequest } from '../../api/reply.js';
import { quoted } from '../../diagnostics/wording.js';
import { Analyser } from '../../engine/analyser.js';
import { explainPaper } from '../../engine/guards/explanation.js';
import { Meter } from '../../engine/meter.js';
import { markingSetOf } from '../../engine/sets/diagram-set.js';
import { orStopped } from '../../engine/stopped.js';
import { effortOption, withAnalysisOptions } from '../options.js';
import { explanationJson } from '../output/explanation-json.js';
import { explanationLines, MOST_BORDER_SHOWN, type Account } from '../output/explanation-lines.js';
import { progressMonitor } from '../output/progress.js';
import { readNetFile } from '../read-net-file.js';
import { report, type Report } from '../report.js';

const MOST_NAMES_OFFERED = 12;

export function registerExplain(program: Command): void {
  const command = program
    .command('explain')
    .summary('show how a guard comes about')
    .description(
      "Show the steps of Dideban and Alla's method for one transition: its critical and sound markings, " +
        "their over-states and the cover table; then the paper's guard beside the shortest one found, " +
        'and the reason for each clause of that.',
    )
    .argument('<file>', 'a .pn file, or a PNML, TINA or LoLA file')
    .argument('<transition>', "a controllable transition, such as t1 or 'load[2]'")
    .addOption(effortOption());
  withAnalysisOptions(command).action(async (file: string, name: string, flags: AnalysisOptions) =>
    report(await explain(file, name, flags)),
  );
}

async function explain(file: string, name: string, flags: AnalysisOptions): Promise<Report> {
  const input = await readNetFile(file, flags);
  const { net } = input;
  const transition = controllableNamed(net, name, file);
  const options = engineOptions(flags);
  const meter = new Meter(options.limits);
  const analyser = new Analyser();
  const synthesis = analyser.synthesize(net, options, progressMonitor(), undefined, await familiesOf(input, flags));
  if (synthesis.status !== 'ok') return synthesisReply(input, synthesis);
  const guards = synthesis.guards.filter((guard) => guard.transition === transition);
  const reasoned = analyser.reasons(net, options, { guards }, progressMonitor());
  if ('status' in reasoned) return synthesisReply(input, reasoned);
  const behaviour = analyser.behaviour(net, options);
  if ('status' in behaviour) return synthesisReply(input, behaviour);

  const account = orStopped(meter, (): Account => {
    const critical = markingSetOf(behaviour.diagram({ critical: transition }));
    const sound = markingSetOf(behaviour.diagram({ sound: transition }));
    return {
      net,
      parsed: input.parsed,
      transition,
      admissible: synthesis.admissible,
      border: { shown: behaviour.list('border', MOST_BORDER_SHOWN), count: behaviour.count('border') },
      steps: explainPaper({ critical, sound }, meter),
      best: reasoned[0],
    };
  });
  if ('status' in account) return synthesisReply(input, account);
  return {
    status: 'ok',
    fields: explanationJson(account),
    notices: noticesOf(input),
    lines: explanationLines(account),
  };
}

function controllableNamed(net: Net, name: string, file: string): number {
  const spaceless = (text: string): string => text.replaceAll(' ', '');
  const exact = net.transitions.findIndex((each) => each.name === name || printName(each) === name);
  const index =
    exact >= 0 ? exact : net.transitions.findIndex((each) => each.instance && spaceless(each.name) === spaceless(name));
  const found = net.transitions[index];
  if (found?.controllable) return index;

  const controllable = net.transitions.filter((each) => each.controllable);
  const instances = controllable.filter((each) => each.instance?.family === name);
  const offered = (instances.length > 0 ? instances : controllable).map((each) => each.name);
  const list = offered.slice(0, MOST_NAMES_OFFERED).join(', ') + (offered.length > MOST_NAMES_OFFERED ? ', ...' : '.');
  const headline = found
    ? `${quoted(found)} is uncontrollable, so it has no guard to explain.`
    : instances.length > 0
      ? `'${name}' is a family of transitions.`
      : `The net has no transition '${name}'.`;
  throw invalidRequest('usage', offered.length > 0 ? `${headline}\nChoose one of: ${list}` : headline, file);
}
