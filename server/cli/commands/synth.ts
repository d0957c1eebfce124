import type { Command } from 'commander';
import { conditionSize } from '../../../language/model/condition.js';
import type { Net } from '../../../language/model/net.js';
import { printCondition, printName } from '../../../language/print.js';
import { grouped } from '../../../language/problem.js';
import { inexactTransitions } from '../../diagnostics/rules/guards.js';
import { counted, guardRemarks, transitionNames } from '../../diagnostics/wording.js';
import { Analyser } from '../../engine/analyser.js';
import type { Controller, Guard, Synthesis } from '../../engine/results.js';
import { loadNet, noticesOf, type NetFile } from '../net-file.js';
import { effortOption, engineOptions, methodOption, withAnalysisOptions, type AnalysisFlags } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { table } from '../output/table.js';
import { styled, type Line } from '../output/terminal.js';
import { report, type Report } from '../report.js';

interface SynthFlags extends AnalysisFlags {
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
  const analyser = new Analyser();
  const synthesize = (net: Net): Synthesis => analyser.synthesize(net, engineOptions(flags), progressMonitor());
  const input = await loadNet(file, flags);
  if (!flags.write) {
    const synthesis = synthesize(input.net);
    const writable = input.original && !flags.const && inexactTransitions(synthesis.findings).length > 0;
    const result = synthesisReport(input, synthesis);
    return writable ? endingWith(result, styled('dim', 'Add --write to update the file.')) : result;
  }

  const { writeGuards } = await import('../write-guards.js');
  const { output, synthesis, changed } = writeGuards(input, flags.const, synthesize);
  const result = synthesisReport(output, synthesis);
  return endingWith(
    { ...result, fields: { ...result.fields, changed } },
    changed.length > 0
      ? [styled('green', `Updated ${counted(changed.length, 'guard')}`), ` in ${file}.`]
      : `${file} is unchanged${synthesis.status === 'ok' ? ': its guards are exact' : ''}.`,
  );
}

function endingWith(result: Report, line: Line): Report {
  return { ...result, lines: result.lines ? [...result.lines, '', line] : [line] };
}

export function synthesisReport(input: NetFile, synthesis: Synthesis): Report {
  const { net } = input;
  const common = { status: synthesis.status, notices: noticesOf(input, synthesis) };
  switch (synthesis.status) {
    case 'limit':
      return common;
    case 'unsynthesizable':
      return { ...common, fields: { trace: transitionNames(net, synthesis.trace) } };
    case 'ok':
      return {
        ...common,
        fields: { admissible: synthesis.admissible, guards: synthesis.guards.map((guard) => guardJson(net, guard)) },
        lines: controllerLines(net, synthesis),
      };
  }
}

function guardJson(net: Net, { transition, condition, critical, sound, ...guard }: Guard): object {
  return {
    transition: net.transitions[transition].name,
    guard: printCondition(condition, net),
    critical,
    sound,
    size: conditionSize(condition),
    minimalAmong: guard.minimalAmong,
    paperUsesUpperBounds: guard.paperUsesUpperBounds,
    paperTooLong: guard.paperTooLong === true,
  };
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
