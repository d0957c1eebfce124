import { Option, type Command } from 'commander';
import { transitionNames } from '../../diagnostics/wording.js';
import { TARGETS, type Target } from '../../formats/targets.js';
import { writeOutput } from '../files.js';
import { loadNet, noticesOf } from '../net-file.js';
import { engineOptions, withAnalysisOptions, type AnalysisFlags } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { report } from '../report.js';

interface GenerateFlags extends AnalysisFlags {
  readonly target: Target;
  readonly output?: string;
  readonly force?: boolean;
}

export function registerGenerate(program: Command): void {
  const command = program
    .command('generate')
    .summary('write the controller as PLC or C code')
    .description('Verify the net with its written guards, then write the code that enforces them.')
    .argument('<file>', 'a .pn file, or a PNML, TINA or LoLA file')
    .addOption(
      new Option('--target <name>', 'Structured Text, C99 or PLCopen XML').choices(TARGETS).makeOptionMandatory(),
    )
    .option('-o, --output <file>', 'write to this file instead of stdout')
    .option('--force', 'replace the output file if it exists');
  withAnalysisOptions(command).action(async (file: string, flags: GenerateFlags) => {
    const { target, output } = flags;
    const input = await loadNet(file, flags);
    const { generateController } = await import('../../formats/generate.js');
    const { check, code, summary } = generateController(
      input.net,
      file,
      target,
      engineOptions(flags),
      progressMonitor(),
    );
    const notices = noticesOf(input, check);
    if (code === undefined) {
      const trace = check.status === 'violated' && check.trace ? transitionNames(input.net, check.trace) : undefined;
      // As a notice it goes to stderr, and stays out of a file that stdout is sent to.
      const refused = { code: 'generate-unverified', severity: 'error', message: summary, file } as const;
      return report({ status: check.status, fields: { trace }, notices: [...notices, refused] });
    }
    if (output === undefined) return report({ status: 'ok', fields: { target, code }, notices, document: code });
    writeOutput(output, code, flags);
    report({ status: 'ok', fields: { target, output }, notices, lines: [summary, `Wrote ${output}.`] });
  });
}
