import { Option, type Command } from 'commander';
import type { GenerateOptions } from '../../api/options.js';
import { ARBITERS, DIALECTS, NAMINGS, TARGETS } from '../../formats/targets.js';
import { writeOutput } from '../files.js';
import { withAnalysisOptions } from '../options.js';
import { progressMonitor } from '../output/progress.js';
import { readNetFile } from '../read-net-file.js';
import { report } from '../report.js';

interface GenerateFlags extends GenerateOptions {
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
    .addOption(
      new Option('--dialect <name>', 'the tool that is to import the PLCopen XML; beremiz by default').choices(
        DIALECTS,
      ),
    )
    .addOption(
      new Option(
        '--names <style>',
        'clear names keep indices, signs and units; short by default, unless the net has units',
      ).choices(NAMINGS),
    )
    .addOption(
      new Option('--arbiter <rule>', 'grant the first declared request (the default), or let none starve').choices(
        ARBITERS,
      ),
    )
    .option('--load', 'let the program load a marking')
    .option('-o, --output <file>', 'write to this file instead of stdout')
    .option('--force', 'replace the output file if it exists');
  withAnalysisOptions(command).action(async (file: string, flags: GenerateFlags) => {
    const { output } = flags;
    const { generate } = await import('../../api/commands/generate.js');
    const reply = generate(await readNetFile(file, flags), flags, progressMonitor());
    if (reply.status !== 'ok') return report(reply);
    const { code, ...fields } = reply.fields;
    if (output === undefined) return report({ ...reply, document: code });
    writeOutput(output, code, flags);
    report({ ...reply, fields: { ...fields, output }, lines: [reply.summary, `Wrote ${output}.`] });
  });
}
