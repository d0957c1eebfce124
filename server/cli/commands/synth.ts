import type { Command } from 'commander';
import { synthesize, type SynthesisReply } from '../../api/commands/synthesize.js';
import type { NetFile } from '../../api/net-file.js';
import type { SynthesizeOptions } from '../../api/options.js';
import { loosenedSentences } from '../../diagnostics/loosened-guards.js';
import { inexactTransitions } from '../../diagnostics/rules/guards.js';
import { capitalised, counted } from '../../diagnostics/wording.js';
import type { Synthesis } from '../../engine/results.js';
import { effortOption, methodOption, withAnalysisOptions } from '../options.js';
import { guardTable } from '../output/guard-table.js';
import { progressMonitor } from '../output/progress.js';
import { styled, type Line } from '../output/terminal.js';
import { readNetFile } from '../read-net-file.js';
import { report, type Report } from '../report.js';

interface SynthFlags extends SynthesizeOptions {
  readonly write?: boolean;
}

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
  const input = await readNetFile(file, flags, { despiteStaleGuards: flags.write });
  if (!flags.write) {
    const reply = await synthesize(input, flags, progressMonitor());
    const writable = input.original && !flags.const && inexactTransitions(reply.synthesis.findings).length > 0;
    return reportOf(input, reply, writable ? styled('dim', 'Add --write to update the file.') : undefined);
  }

  const { writeGuards } = await import('../write-guards.js');
  const { reply, changed, stale, loosened } = await writeGuards(file, input, flags);
  const done = [
    ...(changed.length > 0 ? [`updated ${counted(changed.length, 'guard')}`] : []),
    ...(stale > 0 ? [`removed ${counted(stale, 'guard')} that named what is gone`] : []),
  ];
  const ending =
    done.length > 0
      ? [styled('green', capitalised(done.join(' and '))), ` in ${file}.`]
      : `${file} is unchanged${reply.status === 'ok' ? ': its guards are exact' : ''}.`;
  const { lines = [] } = reportOf(input, reply, ending);
  const warnings = loosenedSentences(loosened).map((sentence) => styled('yellow', sentence));
  return { ...reply, lines: [...lines, ...warnings], fields: { ...reply.fields, changed, loosened } };
}

function reportOf(input: NetFile, reply: SynthesisReply, ending?: Line): Report {
  const lines = linesOf(input, reply.synthesis);
  if (ending) lines.push(...(lines.length > 0 ? ['', ending] : [ending]));
  return { ...reply, lines };
}

function linesOf(input: NetFile, synthesis: Synthesis): Line[] {
  if (synthesis.status === 'ok') return guardTable(input, synthesis);
  if (synthesis.status !== 'limit' || synthesis.admissible === undefined) return [];
  const { admissible, provisional } = synthesis;
  return provisional ? guardTable(input, provisional) : [`${counted(admissible, 'admissible marking')}.`];
}
