import type { Command } from 'commander';
import type { SynthesizeOptions } from '../../api/options.js';
import { writeOutput } from '../files.js';
import { effortOption, withAnalysisOptions } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { readNetFile } from '../read-net-file.js';
import { report } from '../report.js';
import { sidecarOf } from '../sidecar-file.js';

interface ReportFlags extends SynthesizeOptions {
  readonly output?: string;
  readonly force?: boolean;
}

export function registerReport(program: Command): void {
  const command = program
    .command('report')
    .summary('write an HTML page for a design review')
    .description(
      'Write one self-contained page with the requirements, each guard with its reasons, ' +
        "what was verified, and the net's picture.",
    )
    .argument('<file>', 'a .pn file, or a PNML, TINA or LoLA file')
    .option('-o, --output <file>', 'write to this file instead of stdout')
    .option('--force', 'replace the output file if it exists')
    .addOption(effortOption());
  withAnalysisOptions(command).action(async (file: string, flags: ReportFlags) => {
    const { output } = flags;
    const { designReport } = await import('../../api/commands/report.js');
    const input = await readNetFile(file, flags);
    const { html, ...reply } = await designReport(input, { ...flags, layout: sidecarOf(file) }, progressMonitor());
    if (output === undefined) return report({ ...reply, fields: { ...reply.fields, html }, document: html });
    writeOutput(output, html, flags);
    report({ ...reply, fields: { ...reply.fields, output }, lines: [reply.summary, `Wrote ${output}.`] });
  });
}
