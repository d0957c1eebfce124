import type { Command } from 'commander';
import { encodeText } from '../../../language/encoding.js';
import { grouped } from '../../../language/problem.js';
import type { Monitored } from '../../api/answers.js';
import type { MonitorsOptions } from '../../api/options.js';
import type { ReplyFor } from '../../api/reply.js';
import { counted } from '../../diagnostics/wording.js';
import { effortOption, outputFormat, withAnalysisOptions } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { table } from '../output/table.js';
import { styled, type Line } from '../output/terminal.js';
import { readNetFile } from '../read-net-file.js';
import { report } from '../report.js';
import { sidecarOf, writeNetFile } from '../sidecar-file.js';

interface MonitorsFlags extends MonitorsOptions {
  readonly output?: string;
  readonly force?: boolean;
}

export function registerMonitors(program: Command): void {
  const command = program
    .command('monitors')
    .summary('find the controller as monitor places')
    .description(
      'Find few linear constraints that keep every requirement and hold back nothing else, ' +
        'and write each as a place of the net.',
    )
    .argument('<file>', "a .pn file, or another tool's net")
    .option('-o, --output <file>', 'the .pn, .pnml or .net file to write: the net with its monitors')
    .option('--force', 'replace the output file if it exists')
    .addOption(effortOption('fewer and simpler monitors'));
  withAnalysisOptions(command).action(async (file: string, flags: MonitorsFlags) => {
    const { output } = flags;
    const to = output === undefined ? undefined : outputFormat(output);
    const input = await readNetFile(file, flags);
    const { monitors } = await import('../../api/commands/monitors.js');
    const reply = await monitors(input, { ...flags, to, layout: sidecarOf(file) }, progressMonitor(), output);
    if (reply.status !== 'ok') return report(reply);
    const { text, layout, ...fields } = reply.fields;
    const lines = monitorLines(fields);
    if (output === undefined || text === undefined) return report({ ...reply, lines });
    const content = to === 'pn' && input.original ? encodeText(text, input.original.encoding) : text;
    const written = writeNetFile(output, content, layout, flags);
    const notices = [...reply.notices, ...written.notices];
    report({ ...reply, fields: { ...fields, ...written.fields }, notices, lines: [...lines, '', written.line] });
  });
}

function monitorLines({ admissible, monitors, least }: ReplyFor<Monitored>['fields']): Line[] {
  const needed = monitors.length > 0 ? counted(monitors.length, 'monitor') : 'no monitor needed';
  const summary = styled('green', `${counted(BigInt(admissible), 'admissible marking')}, ${needed}.`);
  if (monitors.length === 0) return [summary];
  const proof = least ? ' That number is proved least.' : ' Fewer may do; a higher --effort looks further.';
  const header = ['monitor', 'tokens', 'arcs', 'keeps'].map((title) => styled('dim', title));
  const rows = monitors.map(({ name, tokens, arcs, constraint }) => [
    name,
    grouped(tokens),
    grouped(arcs),
    styled('bold', constraint),
  ]);
  return [[summary, proof], '', ...table([header, ...rows], ['left', 'right', 'right'])];
}
