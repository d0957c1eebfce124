import type { Command } from 'commander';
import type { Net } from '../../../language/model/net.js';
import { printCondition, printName } from '../../../language/print.js';
import { grouped } from '../../../language/problem.js';
import { synthesize, type SynthesisReply } from '../../api/commands/synthesize.js';
import type { SynthesizeOptions } from '../../api/options.js';
import { inexactTransitions } from '../../diagnostics/rules/guards.js';
import { counted, guardRemarks } from '../../diagnostics/wording.js';
import type { Controller } from '../../engine/results.js';
import { effortOption, methodOption, withAnalysisOptions } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { table } from '../output/table.js';
import { styled, type Line } from '../output/terminal.js';
import { readNetFile } from '../read-net-file.js';
import { report, type Report } from '../report.js';

interface SynthFlags extends SynthesizeOptions {
  readonly write?: boolean;
}

const NOTE_MARKS = '*†‡§¶';

export function registerSynth(program: Command): void {
  const command = program
    .command('synth')
    .summary('find the guards that a net needs')
    .description(
      'Find a short guard for each controllable transition that needs one, ' +
        'so that every requirement holds and nothing else is held back.',
    )
    .argument('<file>', 'a .pn file, or a PNML, TINA or LoLA file')
    .option('--write', 'add, replace or remove the guards in the file that are not exact')
    .addOption(methodOption())
    .addOption(effortOption());
  withAnalysisOptions(command).action(async (file: string, flags: SynthFlags) => report(await synth(file, flags)));
}

async function synth(file: string, flags: SynthFlags): Promise<Report> {
  const input = await readNetFile(file, flags);
  if (!flags.write) {
    const reply = await synthesize(input, flags, progressMonitor());
    const writable = input.original && !flags.const && inexactTransitions(reply.synthesis.findings).length > 0;
    return reportOf(input.net, reply, writable ? styled('dim', 'Add --write to update the file.') : undefined);
  }

  const { writeGuards } = await import('../write-guards.js');
  const { reply, changed, loosened } = await writeGuards(file, input, flags);
  const ending =
    changed.length > 0
      ? [styled('green', `Updated ${counted(changed.length, 'guard')}`), ` in ${file}.`]
      : `${file} is unchanged${reply.status === 'ok' ? ': its guards are exact' : ''}.`;
  const { lines = [] } = reportOf(input.net, reply, ending);
  const warnings = loosened.map(({ message }) => styled('yellow', message));
  return { ...reply, lines: [...lines, ...warnings], fields: { ...reply.fields, changed, loosened } };
}

function reportOf(net: Net, reply: SynthesisReply, ending?: Line): Report {
  const lines = reply.synthesis.status === 'ok' ? controllerLines(net, reply.synthesis) : [];
  if (ending) lines.push(...(lines.length > 0 ? ['', ending] : [ending]));
  return { ...reply, lines };
}

function controllerLines(net: Net, { admissible, guards }: Controller): Line[] {
  const needed = guards.length > 0 ? counted(guards.length, 'guard') : 'no guard needed';
  const summary = styled('green', `${counted(admissible, 'admissible marking')}, ${needed}.`);
  if (guards.length === 0) return [summary];
  // Sorted, so that the note on minimality has the same mark in every table.
  const notes = [...new Set(guards.flatMap(guardRemarks))].sort();
  const markOf = (note: string): string => NOTE_MARKS[notes.indexOf(note) % NOTE_MARKS.length];
  const header = ['transition', 'critical', 'sound', 'guard'].map((title) => styled('dim', title));
  const rows = guards.map((guard) => [
    [printName(net.transitions[guard.transition]), ...guardRemarks(guard).map(markOf)].join(' '),
    grouped(guard.critical),
    grouped(guard.sound),
    styled('bold', printCondition(guard.condition, net)),
  ]);
  const footnotes = notes.map((note) => styled('dim', `${markOf(note)} ${note}`));
  return [
    summary,
    '',
    ...table([header, ...rows], ['left', 'right', 'right']),
    ...(notes.length > 0 ? ['', ...footnotes] : []),
  ];
}
